import { expect, test } from './fixture';
import { button } from './support';

test('the form follows its choices, and Extend raises only what it can', async ({ workbench, page }) => {
  await workbench.open('New run');
  await workbench.photograph('new-run');
  await page.getByLabel('Kind').selectOption({ label: 'Binder ratio' });
  await expect(button(page, 'Remove GS-TW1')).toBeHidden();
  await button(page, 'Remove PT-TW1').click();
  await page.getByLabel('Graph').selectOption({ label: 'Cubic lattice' });
  await page.getByLabel('Couplings').selectOption({ label: 'Gaussian' });
  await expect(page.getByLabel('Scale')).toHaveValue('1');
  await expect(page.getByLabel('Periodic')).toBeChecked();
  await page.getByRole('radio', { name: 'T', exact: true }).check();
  await page.getByRole('radio', { name: 'Range' }).check();
  const fields = {
    Sizes: '3 4',
    Disorders: '8',
    From: '0.6',
    To: '1.3',
    Count: '8',
    Steps: '50',
    'Most steps': '100',
  };
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await expect(page.getByText('T = 0.6 0.7 0.8 0.9 1 1.1 1.2 1.3')).toBeVisible();
  await workbench.photograph('new-run-range');
  await button(page, 'Start run').click();
  await expect(page.getByText('Done', { exact: true })).toBeVisible({ timeout: 60_000 });
  await button(page, 'Collapse').click();
  await page.getByLabel('Critical temperature').fill('0.95');
  await page.getByLabel('Exponent ν').fill('2.4');
  await expect(page.getByText('Drawn with Tc = 0.95 and ν = 2.4')).toBeVisible();
  await workbench.photograph('collapse');

  await workbench.open('Runs');
  await button(page, 'Extend').click();
  for (const label of ['Kind', 'Steps', 'Graph', 'Scale', 'From'])
    await expect(page.getByLabel(label, { exact: true })).toBeDisabled();
  await page.getByLabel('Most steps').fill('200');
  await workbench.photograph('extend');
  await button(page, 'Extend run').click();
  await button(page, 'Comparison').click();
  await expect(page.getByRole('table')).toContainText('≥ 200');
});
