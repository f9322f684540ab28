import { readdirSync } from 'node:fs';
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

test('every screen has its place in the manual, whose links and pictures all work', async ({
  workbench,
  page,
}) => {
  const titles = await page.getByRole('navigation').getByRole('link').allInnerTexts();
  for (const title of titles.map((each) => each.trim()).filter((each) => each !== 'Help')) {
    await workbench.open(title);
    await page.getByRole('link', { name: 'Help on this screen' }).click();
    await expect(
      page.getByRole('article').getByRole('heading', { name: title, exact: true }),
    ).toBeInViewport();
  }
  await workbench.photograph('manual');

  const [places, links] = [new Set<string>(), new Set<string>()];
  const pages = await page
    .locator('[aria-label=Contents] a:not(.section)')
    .evaluateAll((all) => all.map(({ hash }) => hash));
  expect(pages).toHaveLength(
    1 + readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md')).length,
  );
  for (const hash of pages) {
    await page.locator(`[aria-label=Contents] a[href="${hash}"]`).click();
    await expect(page.locator('[aria-label=Contents] [aria-current]')).toHaveAttribute('href', hash);
    const found = await page.getByRole('article').evaluate(async (article) => {
      await Promise.all([...article.querySelectorAll('img')].map((picture) => picture.decode()));
      return {
        anchors: [...article.querySelectorAll('[data-anchor]')].map(({ dataset }) => dataset.anchor),
        links: [...article.querySelectorAll('a[href^="#"]')].map(({ hash }) => decodeURIComponent(hash)),
      };
    });
    for (const end of ['', ...found.anchors.map((anchor) => `#${anchor}`)])
      places.add(decodeURIComponent(hash) + end);
    for (const link of found.links) links.add(link);
  }
  expect([...links].filter((link) => !places.has(link))).toEqual([]);
});

test('a failure covers nothing, and is gone with the screen that it happened on', async ({
  workbench,
  page,
}) => {
  await workbench.open('Collections');
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByLabel('Find a command').fill('import a collection');
  await workbench.choose(() => page.getByRole('button', { name: /Import a collection/ }).click(), {
    'torn.json': '{',
  });
  const alert = page.getByRole('region', { name: 'Messages' }).getByRole('alert');
  await expect(alert).toContainText('torn.json');
  const [message, board] = [await alert.boundingBox(), await page.locator('canvas').first().boundingBox()];
  expect(message.y).toBeGreaterThanOrEqual(board.y + board.height);
  await workbench.open('Runs');
  await expect(alert).toBeHidden();
});
