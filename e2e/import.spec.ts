import { readFileSync } from 'node:fs';
import { expect, test } from './fixture';
import { button } from './support';

const NAMES = ['unknown-weight-column.csv', 'dense-3x3.csv', 'orlib-two-problems.txt', 'dense-4x4.csv'];
const FILES = Object.fromEntries(
  NAMES.map((name) => [name, readFileSync(`core/formats/testing/awkward/${name}`)]),
);

test('each imported file has its own controls and words', async ({ workbench, page }) => {
  await workbench.open('Instances');
  await workbench.choose(() => button(page, 'Import…').click(), FILES);
  const [columns, small, problems, large] = NAMES.map((name) => page.getByRole('region', { name }));
  await expect(button(page, 'Import 4 instances')).toBeEnabled();
  await expect(columns).toContainText('which column holds the weights?');
  await expect(small).toContainText('Use “Format: bare triples” for the other reading');
  await expect(page.getByRole('dialog')).not.toContainText('--');
  await workbench.photograph('import');

  await columns.getByLabel('Weights').selectOption('coupling_strength');
  await expect(columns).toContainText('3 spins, 3 couplers');
  await small.getByLabel('Sense').selectOption('Maximise');
  await expect(problems.getByLabel('Problem').locator(':checked')).toHaveText('All 2');
  await expect(large.getByLabel('Sense').locator(':checked')).toHaveText('Minimise (as found)');
  await small.getByRole('button', { name: 'Use these settings for 1 similar file' }).click();
  await expect(large.getByLabel('Sense').locator(':checked')).toHaveText('Maximise');
  await large.getByLabel('Sense').selectOption('Minimise');
  await workbench.photograph('import-settled');
  await button(page, 'Import 5 instances').click();
  await expect(page.getByRole('link', { name: /^orlib-two-problems-2/ })).toBeVisible();
  await expect(page.getByRole('dialog')).toBeHidden();

  const stored = (name) =>
    JSON.parse(readFileSync(`${workbench.workspace}/instances/${name}.sgs.json`, 'utf8'));
  expect(stored('unknown-weight-column').couplers.map((coupler) => coupler[2])).toEqual([-5, 2, 4]);
  expect([stored('dense-3x3').maximise, stored('dense-4x4').maximise]).toEqual([true, false]);
  expect(stored('orlib-two-problems-2').labels).toHaveLength(2);
});
