import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chimera } from '../core/collections/testing/boards';
import { boardOn, H } from './editor-board';
import { expect, test } from './fixture';
import { button, chooseMethods, EXACT, exactFile, parseCsv, sgs } from './support';

const FILES = ['c4-range7-half', 'c3-range7-half', 'c3-range1'];
const timeless = (rows) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => !key.includes('seconds'))));
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

test('import, draw, configure, run, kill the host, resume, chart and export', async ({ workbench }) => {
  test.setTimeout(240_000);
  let page = await workbench.open('Instances');

  await test.step('import, with one bad file among the good', async () => {
    await workbench.choose(() => button(page, 'Import…').click(), {
      ...Object.fromEntries(FILES.map((name) => [`${name}.coo`, exactFile(`${name}.coo`)])),
      'torn.coo': '# vartype=SPIN\n0 1 1\n1 2 oops\n',
    });
    await expect(page.getByRole('region', { name: FILES[0] })).toContainText('Chimera');
    await expect(page.getByRole('dialog')).toContainText(/line 3.*oops/i);
    await workbench.photograph('import');
    await button(page, 'Import 3 instances').click();
    await expect(page.getByRole('heading', { name: FILES[0] })).toBeVisible();
  });

  await test.step('draw a comb with a gap in one tooth', async () => {
    await workbench.open('Collections');
    await button(page, 'New…').click();
    await page.getByRole('button', { name: "The paper's TW1" }).click();
    const board = boardOn(page, chimera(8));
    await board.click([0, 4, H]);
    await expect(board.size).toContainText('72/128');
    await page.getByLabel('Collection name').fill('bare');
    await page.keyboard.press('ControlOrMeta+s');
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  });

  const alone = join(workbench.workspace, '..', 'undisturbed');
  await test.step('configure', async () => {
    await workbench.open('New run');
    await page.getByLabel('Name', { exact: true }).fill('story');
    await page.getByLabel('Sizes').fill('5, x');
    await expect(button(page, 'Start run')).toBeDisabled();
    await expect(page.getByLabel('Sizes')).toHaveAttribute('aria-invalid', 'true');
    await page.getByLabel('Sizes').fill('5, 6');
    await page.getByLabel('Disorders').fill('8');
    await page.getByLabel('Hits').fill('500');
    await button(page, 'Add more instances').click();
    await button(page, 'All').click();
    await chooseMethods(page, ['gs-tw1', 'gs:bare', 'pt-tw1']);
    await expect(page.getByText('57 trials')).toBeVisible();
    await workbench.photograph('new-run');
    const file = await workbench.saved(() =>
      page.getByRole('button', { name: /^Save as an experiment/ }).click(),
    );
    writeFileSync(join(workbench.workspace, 'story.json'), file);
    await button(page, 'Start run').click();
  });

  await test.step('kill the host in mid-run, and resume', async () => {
    await workbench.open('Runs');
    const card = () => page.getByRole('article', { name: 'story' });
    await expect(card()).toContainText(/\b([3-9]|[1-4]\d) of 57/);
    page = await workbench.restart('SIGKILL');
    await expect(page.getByText('The run story was interrupted')).toBeVisible();
    await workbench.open('Runs');
    await expect(card()).toContainText(/\b([3-9]|[1-5]\d) of 57/);
    await workbench.photograph('runs');
    await button(page, 'Resume it').click();
    await expect(card()).toContainText('Done', { timeout: 100_000 });
    await button(card(), 'Results').click();
  });

  await expect(page.getByRole('region', { name: 'Verdict' })).toHaveText(/^(?!.*Unfinished).*GS-TW1/s);
  await workbench.photograph('results');
  const plotted = parseCsv(await workbench.saved(() => button(page, 'CSV').click()));

  await test.step('export the figure in each format', async () => {
    const figure = async (format: string) => {
      await button(page, 'Figure…').click();
      await page.getByLabel('Format').selectOption({ label: format });
      await page.getByLabel('Width').fill('127');
      await expect(page.getByAltText('The figure as it will be saved')).toBeVisible();
      if (format === 'PNG') await page.getByLabel('Resolution').fill('200');
      return workbench.saved(() => button(page, 'Save').click());
    };
    // 127 mm are five inches.
    expect((await figure('PNG')).readUInt32BE(16)).toBe(1000);
    const svg = String(await figure('SVG'));
    expect(svg).toContain('PT-TW1');
    expect(svg).not.toContain('<image');
    const pdf = (await figure('PDF')).toString('latin1');
    expect(pdf).toMatch(/^%PDF.*MediaBox \[0 0 360 /s);
    expect(pdf).not.toContain('/Subtype /Image');
  });

  await test.step('the exported numbers are right, and those of an undisturbed run', async () => {
    await button(page, 'Trials').click();
    const trials = parseCsv(await workbench.saved(() => button(page, 'CSV').click()));
    for (const name of FILES) {
      const energies = trials.filter(({ instance }) => instance === name).map(({ energy }) => energy);
      expect(energies).toEqual(Array(3).fill(EXACT[`${name}.coo`].groundEnergy));
    }
    const times = trials.filter(({ size, method }) => size === 6 && method === 'pt-tw1');
    const point = plotted.find(
      ({ series, label }) => series.startsWith('PT-TW1') && label === times[0].group,
    );
    expect(Object.values(point)).toContainEqual(expect.closeTo(mean(times.map((row) => row.tts_seconds)), 9));

    sgs('run', join(workbench.workspace, 'story.json'), '--workspace', alone, '--workers', '2');
    expect(timeless(trials)).toEqual(
      timeless(parseCsv(sgs('export', 'story', '--workspace', alone, '-o', '-'))),
    );
  });

  await button(page, 'Export everything').click();
  const folder = (await page.getByText(/^Exported to /).innerText()).replace('Exported to ', '');
  expect(readdirSync(folder, { recursive: true })).toEqual(
    expect.arrayContaining(['trials.csv', 'summary.csv', join('figures', 'scaling.pdf')]),
  );
});
