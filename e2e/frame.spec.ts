import { expect, test } from './fixture';

test('a command is found in the palette, and the theme that it sets is remembered', async ({ page }) => {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByLabel('Find a command').fill('theme');
  await page.keyboard.press('Enter');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a page says that its host has gone, and reconnects when it is back', async ({
  workbench,
  page,
  shell,
}) => {
  test.skip(shell === 'electron', 'The window of the desktop shell ends with its host.');
  await workbench.stop('SIGKILL');
  await expect(page.getByText('The workbench does not answer')).toBeVisible();
  await workbench.start();
  await expect(page.getByText('The workbench does not answer')).toBeHidden();
});
