import { startFrom, subgraphs } from './editor-board';
import { expect, test } from './fixture';
import { button } from './support';

test('a poor collection is improved, and the winner opens in the editor', async ({ workbench }) => {
  let page = await workbench.open('Collections');
  // Whole cells that do not touch, although the limit allows trees.
  await startFrom(page, 'Whole cells', 'Chimera', 5);
  await page.getByLabel('Time to search').selectOption('for ten minutes');
  await button(page, 'Improve').click();
  const rows = () => page.getByRole('region', { name: 'Leaderboard' }).locator('tbody tr');
  const leader = async () => Number.parseFloat(await rows().first().getByRole('cell').nth(3).innerText());
  await expect.poll(leader, { timeout: 90_000 }).toBeGreaterThan(2.5);
  await workbench.photograph('improve-searching');

  // The search is the workspace's, and is still there after a restart.
  page = await workbench.restart();
  await workbench.open('Collections');
  await button(page, 'Show the leaderboard').click();
  await expect(page.getByText('no fresh disorder has confirmed')).toBeVisible();
  await button(page, 'Search further').click();

  await page.waitForTimeout(1500);
  await button(page, 'Finish early').click();
  await expect(page.getByText(/Candidate \d+ is .*× faster than "cells"/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByText(/disorders that the search never saw/)).toBeVisible();
  await workbench.photograph('improve-done');

  await button(page, 'Open the winner').click();
  await expect(page.getByLabel('Collection name')).toHaveValue(/^cells improved \d+$/);
  await expect(subgraphs(page).first()).toContainText('treewidth 1');
  await expect(button(page, 'Try it')).toBeEnabled();
});
