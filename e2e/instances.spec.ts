import { expect, test } from './fixture';
import { button, EXACT, exactFile, parseCsv } from './support';

test('an instance is proved, shown, exported, renamed, and deleted with undo', async ({
  workbench,
  page,
}) => {
  const file = 'c3-gaussian-fields.coo';
  await workbench.photograph('start');
  await workbench.open('Instances');
  await workbench.choose(() => button(page, 'Import…').click(), { [file]: exactFile(file) });
  await button(page, 'Import 1 instance').click();
  await button(page, 'Prove the ground state').click();
  await expect(page.getByText('proven', { exact: true })).toBeVisible();
  await page.getByRole('radio', { name: 'Best state' }).check();
  await expect(page.getByText(/\d+ frustrated/)).toBeVisible();
  await workbench.photograph('instance');

  // The exported state has the ground energy in the exported instance.
  const rows = parseCsv(await workbench.saved(() => button(page, 'Best state as CSV').click()));
  const spins = new Map(rows.map(({ label, value }) => [label, value]));
  const lines = String(await workbench.saved(() => button(page, 'Instance').click())).split('\n');
  const terms = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(' ').map(Number));
  const energy = terms.reduce(
    (sum, [i, j, weight]) => sum + weight * spins.get(i) * (i === j ? 1 : spins.get(j)),
    0,
  );
  expect(energy).toBeCloseTo(EXACT[file].groundEnergy, 8);

  const name = '<b>=1+1 ../up';
  await button(page, 'Rename').click();
  await page.getByRole('dialog').getByRole('textbox').fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name })).toBeVisible();
  await button(page, 'Delete').click();
  await expect(page.getByText('No instances yet')).toBeVisible();
  await button(page, 'Undo').click();
  await expect(page.getByText('proven', { exact: true })).toBeVisible();

  await button(page, 'Generate…').click();
  await page.getByLabel('Sizes').fill('4 8');
  await page.getByLabel('Disorders').fill('3');
  await button(page, 'Generate').click();
  await expect(page.getByRole('link', { name: /^c[48]-range7/ })).toHaveCount(6);
});
