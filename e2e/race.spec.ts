import { expect, test } from './fixture';
import { EXACT, exactFile, parseCsv } from './support';

test('five methods race on an imported instance, and reach its ground energy', async ({
  workbench,
  page,
}) => {
  const { groundEnergy } = EXACT['c4-range7-half.coo'];
  await workbench.open('Race');
  await workbench.choose(() => page.getByRole('button', { name: 'Import…' }).click(), {
    'glass.coo': exactFile('c4-range7-half.coo'),
  });
  await page.getByRole('button', { name: 'Import 1 instance' }).click();
  await page.getByLabel('Add a method').selectOption('gr');
  await page.getByRole('button', { name: 'Settings of GR' }).click();
  await page.getByLabel('Parents').fill('4');
  await workbench.photograph('method-settings');
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByText('with its own settings')).toBeVisible();
  await page.getByRole('spinbutton', { name: 'CPU time' }).fill('0.2');
  await page.getByRole('button', { name: 'Start race' }).click();

  const standings = page.getByRole('region', { name: 'Standings' });
  for (const method of ['PT-TW0', 'PT-TW1', 'GS-TW1', 'GS-TW2', 'GR']) {
    await expect(standings.getByRole('row', { name: method })).toContainText(String(groundEnergy));
  }
  await expect(page.getByRole('button', { name: 'Start race' })).toBeEnabled();
  await workbench.photograph('race');

  const chart = page.getByRole('region', { name: 'Energy against time on glass' });
  await chart.getByRole('button', { name: 'PT-TW0' }).click();
  const rows = parseCsv(await workbench.saved(() => chart.getByRole('button', { name: 'CSV' }).click()));
  expect([...new Set(rows.map(({ series }) => series))]).toEqual(['PT-TW1', 'GS-TW1', 'GS-TW2', 'GR']);
  const trace = rows.filter(({ series }) => series === 'GS-TW1');
  expect(trace.map(({ energy }) => energy)).toEqual(trace.map(({ energy }) => energy).sort((a, b) => b - a));
  expect(trace.at(-1).energy).toBe(groundEnergy);
  expect(trace.at(-1).seconds).toBeGreaterThanOrEqual(0.2);

  const box = (await chart.getByRole('img').boundingBox())!;
  await page.mouse.move(box.x + 200, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 400, box.y + 200);
  await page.mouse.up();
  await chart.getByRole('button', { name: 'Reset zoom' }).click();

  await page.getByRole('spinbutton', { name: 'CPU time' }).fill('600');
  await page.getByRole('button', { name: 'Start race' }).click();
  await expect(standings.getByRole('row', { name: 'GS-TW1' })).toContainText(String(groundEnergy));
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page.getByRole('button', { name: 'Start race' })).toBeEnabled();
  await expect(standings.getByRole('row', { name: 'GS-TW1' })).toContainText(String(groundEnergy));
});
