import { expect, test } from './fixture';

test('the installation checks itself, in whichever shell it runs', async ({ page, workbench }) => {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByLabel('Find a command').fill('Check this installation');
  await page.keyboard.press('Enter');
  const dialog = page.getByRole('dialog', { name: 'Check this installation' });
  await expect(dialog).toContainText('This installation works.');
  await expect(dialog).toContainText('--no-liftoff');
  await dialog.getByRole('button', { name: 'Copy the report' }).click();
  await expect(dialog.getByRole('button', { name: 'Copied' })).toBeVisible();
  await workbench.photograph('doctor');
});
