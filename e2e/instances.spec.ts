import { expect, test } from './fixture';
import { button, EXACT, exactFile, parseCsv } from './support';

/** Of the spins, by their labels, in a file of lines `i j weight`. */
function energyIn(file: Buffer, spins: Map<number, number>) {
  const lines = String(file).split('\n');
  const terms = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(' ').map(Number));
  return terms.reduce((sum, [i, j, weight]) => sum + weight * spins.get(i) * (i === j ? 1 : spins.get(j)), 0);
}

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
  const instance = await workbench.saved(() => button(page, 'Instance').click());
  expect(energyIn(instance, spins)).toBeCloseTo(EXACT[file].groundEnergy, 8);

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

test('an imported instance is solved, its state exported, and states of the user evaluated', async ({
  workbench,
  page,
}) => {
  const file = 'c4-range7-half.coo';
  const { groundEnergy } = EXACT[file];
  await workbench.open('Instances');
  await workbench.choose(() => button(page, 'Import…').click(), { [file]: exactFile(file) });
  await button(page, 'Import 1 instance').click();
  await page.getByRole('spinbutton', { name: 'Time' }).fill('600');
  await button(page, 'Solve').click();
  await expect(page.getByRole('region', { name: /^Energy against time/ })).toBeVisible();
  await expect(page.getByText(`${groundEnergy} so far`)).toBeVisible();
  await workbench.photograph('solving');
  await button(page, 'Stop').click();
  await expect(page.getByText(/\d+ frustrated/)).toBeVisible();
  await expect(page.getByRole('region', { name: 'Best energy' })).toContainText(String(groundEnergy));
  await workbench.photograph('solved');

  const exported = await workbench.saved(() => button(page, 'Best state as CSV').click());
  const spins = new Map(parseCsv(exported).map(({ label, value }) => [label, value]));
  expect(energyIn(exactFile(file), spins)).toBe(groundEnergy);

  const up = new Map([...spins.keys()].map((label) => [label, 1]));
  const rows = [spins.keys(), up.values(), spins.values()].map((cells) => `${[...cells].join()}\n`);
  await workbench.choose(() => button(page, 'Evaluate a file of states…').click(), {
    'mine.csv': Buffer.from(rows.join('')),
  });
  await expect(page.getByRole('radio', { name: 'Your state' })).toBeChecked();
  await page
    .getByLabel('State to draw')
    .selectOption({ label: `${energyIn(exactFile(file), up)} (state 1)` });
  await workbench.photograph('own-states');
  const saved = parseCsv(await workbench.saved(() => button(page, 'With energies as CSV').click()));
  expect(saved.map(({ energy }) => energy)).toEqual([energyIn(exactFile(file), up), groundEnergy]);
});
