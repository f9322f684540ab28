import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type Workbench } from './fixture';
import { button, sgs } from './support';

/** Runs a small experiment from the command line, in the workspace that the application has open. */
function run({ workspace }: Workbench, name: string, settings: object) {
  const file = join(workspace, '..', `${name}.json`);
  const instances = { chimera: [1, 2, 3], range: 7, scale: 0.5, count: 4 };
  writeFileSync(file, JSON.stringify({ version: 1, name, kind: 'tts', instances, hits: 3, ...settings }));
  sgs('run', file, '--workspace', workspace, '--workers', '1');
}

test('a figure is edited and its run renamed, and after a crash both exports have the edits', async ({
  workbench,
}) => {
  run(workbench, 'times', { methods: ['gs-tw1', 'pt-tw1'] });
  let page = await workbench.open('Results');
  await button(page, 'Figure…').click();
  const preview = page.getByAltText('The figure as it will be saved');
  const before = await preview.getAttribute('src');
  await page.getByRole('radio', { name: 'Two columns' }).check();
  await page.getByLabel('y label').fill('Wait <& see> for $\\tau_0$');
  await page.getByLabel('x to').fill('much');
  await expect(page.getByLabel('x to')).toHaveAttribute('aria-invalid', 'true');
  await page.getByLabel('x to').fill('200');
  await page.getByLabel('Name of PT-TW1').fill('Tempering on trees');
  await page.getByLabel('Colour of PT-TW1').fill('#123456');
  await page.getByLabel('Marker of PT-TW1').selectOption({ label: 'Triangle' });
  await expect(page.getByLabel('Marker of GS-TW1')).not.toHaveValue('triangle');
  await expect(preview).not.toHaveAttribute('src', before);
  await workbench.photograph('figure');
  await workbench.audit();
  await page.keyboard.press('Escape');

  await button(page, 'Rename…').click();
  await page.getByLabel('Name', { exact: true }).fill('For the paper');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Run', { exact: true })).toContainText('For the paper');

  page = await workbench.restart('SIGKILL');
  await page.getByRole('button', { name: /^Commands/ }).click();
  await page.getByLabel('Find a command').fill('for the paper');
  await expect(page.getByRole('button', { name: 'Run For the paper' })).toBeVisible();
  await page.keyboard.press('Enter');
  await button(page, 'Figure…').click();
  await page.getByLabel('Format').selectOption('SVG');
  const svg = String(await workbench.saved(() => button(page, 'Save').click()));
  for (const edit of [
    'width="178mm"',
    'Wait &lt;&amp; see&gt; for',
    '>Tempering on trees<',
    '>200<',
    '"#123456"',
  ])
    expect(svg).toContain(edit);
  expect(svg).toMatch(/font-style="italic">τ</);

  const exported = (...options: string[]) => {
    const file = join(workbench.workspace, 'figure.svg');
    sgs('export', 'For the paper', '--workspace', workbench.workspace, '-o', file, ...options);
    return readFileSync(file, 'utf8');
  };
  const withoutIds = (text: string) => text.replace(/cl_\w+/g, '');
  expect(withoutIds(exported())).toBe(withoutIds(svg));
  expect(exported('--no-edits', '--preset', 'one-column')).toMatch(/^(?!.*Tempering).*width="86mm"/s);

  await test.step('its table sorts, and it is found among the runs', async () => {
    await button(page, 'Trials').click();
    await button(page, 'Spins').dblclick();
    await expect(page.getByRole('row').nth(1)).toContainText('72');
    await workbench.photograph('trials');
    await workbench.open('Runs');
    await page.getByLabel('Search runs').fill('paper pt-tw1');
    await expect(page.getByRole('article')).toHaveCount(1);
    await page.getByLabel('Search runs').fill('paper pt-tw0');
    await expect(page.getByText('No run matches')).toBeVisible();
  });
});
