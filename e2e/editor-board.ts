import type { Page } from '@playwright/test';
import { traitsOf, vertexAt, type Board } from '../core/collections/board';
import { boardLayout } from '../renderer/editor/picture/layout';
import { toPixel, viewportOn } from '../renderer/editor/picture/view';
import { expect, type Workbench } from './fixture';
import { button, sgs } from './support';

/** A vertex as x, y and then its slot in the cell, or its layer on a lattice. */
export type Spot = [x: number, y: number, third?: number];
export const [H, V] = [0, 1];

/** Works the editor's board with the real mouse, while the whole graph is in view. */
export function boardOn(page: Page, board: Board) {
  const stage = page.getByRole('application');
  const layout = boardLayout(board);
  const pixelOf = async ([x, y, third = 0]: Spot): Promise<[number, number]> => {
    const box = (await stage.boundingBox())!;
    const place =
      traitsOf(board.kind).slots > 1 ? { cell: [x, y, 0], slot: third } : { cell: [x, y, third], slot: 0 };
    const { left, top } = toPixel(viewportOn(layout.bounds, box), layout.centres[vertexAt(board, place)]);
    return [box.x + left, box.y + top];
  };
  return {
    stage,
    pixelOf,
    size: page.getByRole('group', { name: 'Size', exact: true }),
    width: page.getByRole('group', { name: 'Treewidth' }),
    hover: async (spot: Spot) => page.mouse.move(...(await pixelOf(spot))),
    click: async (spot: Spot) => page.mouse.click(...(await pixelOf(spot))),
    async drag(from: Spot, to: Spot, { steps = 3, button: which = 'left' as 'left' | 'right' } = {}) {
      await page.mouse.move(...(await pixelOf(from)));
      await page.mouse.down({ button: which });
      await page.mouse.move(...(await pixelOf(to)), { steps });
      await page.mouse.up({ button: which });
    },
  };
}

export const subgraphs = (page: Page) => page.getByRole('listbox', { name: 'Subgraphs' }).getByRole('option');
export const generated = (options: string) => sgs('generate', ...options.split(' '), '-o', '-');

export async function press(page: Page, keys: string) {
  for (const key of keys.split(' ')) await page.keyboard.press(key);
}

export async function importInstances(workbench: Workbench, files: Record<string, Buffer>) {
  const page = await workbench.open('Race');
  await workbench.choose(() => button(page, 'Import…').click(), files);
  await page.getByRole('button', { name: /^Import \d instance/ }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function startFrom(page: Page, starter: string, graph: string, side: number) {
  await button(page, 'New…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Graph').selectOption(graph);
  for (const box of await dialog.getByRole('spinbutton').all()) await box.fill(String(side));
  await dialog.getByRole('button', { name: starter }).click();
}
