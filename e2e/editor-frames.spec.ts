import { chimera } from '../core/collections/testing/boards';
import { boardOn, H } from './editor-board';
import { expect, test } from './fixture';

test.skip(!process.env.SGS_FRAMES, 'A benchmark, not a test: set SGS_FRAMES=1 to run it.');

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(1);

for (const side of [16, 32]) {
  for (const width of [1, 2]) {
    test(`painting on C${side}, treewidth ${width}`, async ({ workbench, page }) => {
      await workbench.open('Collections');
      await page.getByRole('button', { name: 'New…' }).click();
      for (const label of ['Rows', 'Columns'])
        await page.getByRole('dialog').getByLabel(label).fill(`${side}`);
      await page.getByRole('button', { name: `The paper's TW${width}` }).click();
      await page.getByRole('button', { name: 'Expand to drawings' }).click();
      await expect(page.getByText('It covers every vertex and edge.')).toBeVisible();

      const board = boardOn(page, chimera(side));
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable', { timeDomain: 'threadTicks' });
      const busy = async () =>
        1000 *
        (await session.send('Performance.getMetrics')).metrics.find((m) => m.name === 'TaskDuration').value;
      const frame = () =>
        page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

      // Erases along three rows, one big vertex at each move, with the rest of the comb in view.
      const times: number[] = [];
      const gaps: number[] = [];
      for (const y of [0, 2, 4]) {
        const path = await Promise.all([...Array(side).keys()].map((x) => board.pixelOf([x, y, y ? 1 : H])));
        await page.mouse.move(...path[0]);
        await page.mouse.down();
        await frame();
        for (const pixel of path.slice(1)) {
          const [before, start] = [await busy(), performance.now()];
          await page.mouse.move(...pixel);
          await frame();
          gaps.push(performance.now() - start);
          times.push((await busy()) - before);
        }
        await page.mouse.up();
        await page.keyboard.press('ControlOrMeta+z');
        await page.waitForTimeout(500);
      }
      console.log(
        `C${side}, treewidth ${width}: ${quantile(times, 0.5)} ms of the page's thread a move ` +
          `(95th percentile ${quantile(times, 0.95)}), ${quantile(gaps, 0.5)} ms from the move to the end of its frame`,
      );
    });
  }
}
