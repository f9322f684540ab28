import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chimera, cubic, square } from '../core/collections/testing/boards';
import { boardOn, generated, H, importInstances, press, startFrom, subgraphs, V } from './editor-board';
import { expect, test } from './fixture';
import { button, chooseMethods, exactFile } from './support';

test('a drawn comb becomes 32 trees, survives a restart, and reaches a ground state', async ({
  workbench,
}) => {
  let page = await workbench.open('Collections');
  const board = boardOn(page, chimera(8));
  await button(page, 'Rectangle').click();
  // The rectangle starts beside the board.
  const { x, y } = (await board.stage.boundingBox())!;
  await page.mouse.move(x + 4, y + 4);
  await page.mouse.down();
  await page.mouse.move(...(await board.pixelOf([7, 7, V])), { steps: 3 });
  await page.mouse.up();
  await expect(board.size).toContainText('128/128');
  await expect(board.width).toContainText('treewidth bound');
  await button(page, 'Whole columns').click();
  await page.getByRole('radio', { name: 'H', exact: true }).check();
  for (const x of [1, 3, 5, 7]) await board.click([x, 3, H]);
  await button(page, 'Brush').click();
  await board.drag([1, 0, H], [7, 0, H], { steps: 1 });
  await expect(board.size).toHaveText(/100\/128\s*78\.1%/);
  await expect(board.width).toHaveText('1 treewidth');
  await expect(page.getByText('28 big vertices are in no subgraph')).toBeVisible();
  await expect(button(page, 'Try it')).toBeDisabled();

  await board.hover([3, 4, H]);
  await expect(page.getByText('H(3, 4) would break the limit of 1')).toBeVisible();
  await workbench.photograph('editor-comb');
  await board.click([3, 4, H]);
  await expect(board.width).toHaveText('2 treewidth');
  await expect(page.getByRole('alert')).toContainText('A cycle of 14 big vertices');
  await workbench.photograph('editor-cycle');
  await press(page, 'ControlOrMeta+z');
  await expect(board.width).toHaveText('1 treewidth');
  await expect(page.getByRole('alert')).toBeHidden();
  await press(page, 'l');
  await board.click([3, 4, H]);
  await expect(page.getByText('The lock keeps the treewidth within 1')).toBeVisible();
  await expect(board.size).toContainText('100/128');

  await button(page, 'Images…').click();
  await button(page, 'Add images').click();
  await expect(subgraphs(page)).toHaveText(Array(32).fill(/100\/128 · treewidth 1/));
  await expect(page.getByText('It covers every vertex and edge.')).toBeVisible();
  await page.getByLabel('Collection name').fill('comb');
  await press(page, 'ControlOrMeta+s');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  page = await workbench.restart();
  await workbench.open('Collections');
  await button(page, 'Open…').click();
  await page.getByRole('list', { name: 'Saved' }).getByRole('button', { name: /^comb/ }).click();
  await expect(subgraphs(page)).toHaveCount(32);

  // `sgs exact` proves that the ground energy of this disorder is -3961.
  await importInstances(workbench, { 'c8.coo': generated('--chimera 8 --range 7 --seed 1') });
  await chooseMethods(page, ['gs:comb', 'pt:comb']);
  await page.getByLabel('CPU time').fill('0.5');
  await button(page, 'Start race').click();
  const standings = page.getByRole('region', { name: 'Standings' });
  await expect(standings.getByRole('row', { name: 'comb' })).toHaveText([/3,?961/, /3,?961/]);
});

test('the keyboard draws a comb, which as a pattern fits every size and survives a crash', async ({
  workbench,
}) => {
  let page = await workbench.open('Collections');
  let board = boardOn(page, chimera(8));
  await board.stage.focus();
  await press(page, 'r');
  await page.keyboard.down('Shift');
  await press(page, `End ${'ArrowDown '.repeat(7).trim()}`);
  await page.keyboard.up('Shift');
  await expect(board.size).toContainText('128/128');
  await press(page, `c s ${'Space ArrowLeft ArrowLeft '.repeat(4)}w Enter`);
  await expect(board.size).toContainText('100/128');

  await page.getByLabel('Rows', { exact: true }).fill('12');
  await expect(page.getByText('was drawn on 8 x 8 cells, and cannot be used on 12 x 8')).toBeVisible();
  await button(page, 'Back to its size').click();
  await press(page, 'm');
  await expect(page.getByLabel('Tile columns')).toHaveValue('2');
  await expect(page.getByLabel('Number of rows that occur once')).toHaveValue('1');
  await expect(page.getByText('placement 8 of 32')).toBeVisible();
  await expect(page.getByText('It has no problems at any of these sizes.')).toBeVisible();
  await button(page, 'C12').click();
  await expect(board.size).toContainText('222/288');
  await workbench.photograph('editor-pattern');

  // One click takes a big vertex out of every repeat of the tile.
  await press(page, 'b');
  await boardOn(page, chimera(12)).click([0, 0, H]);
  await expect(board.size).toContainText('156/288');

  const drafts = join(workbench.workspace, 'collections', 'drafts');
  const kept = () =>
    readdirSync(drafts).map((file) => (file.endsWith('.json') ? readFileSync(join(drafts, file)) : ''));
  await expect.poll(() => kept().join()).toMatch(/"tile": \[\s*"\|\|"/);
  page = await workbench.restart('SIGKILL');
  await workbench.open('Collections');
  board = boardOn(page, chimera(12));
  await expect(board.size).toContainText('156/288');
  await press(page, 'g');
  await expect(board.size).toContainText('222/288');
});

test('a collection is tried against a rival, and goes out and comes back as files', async ({
  workbench,
  page,
}) => {
  await workbench.open('Collections');
  await startFrom(page, "The paper's TW1", 'Chimera', 5);
  await page.getByLabel('Rival').selectOption('against tw0');
  await button(page, 'Try it').click();
  await expect(page.getByText(/× faster than tw0/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('radio', { name: 'Changes' })).toBeChecked();
  await workbench.photograph('editor-try');

  await page.getByRole('radio', { name: 'Subgraph' }).check();
  await page.getByLabel('Collection name').fill('<a & b>');
  await button(page, 'Export…').click();
  await workbench.photograph('editor-export');
  const svg = String(await workbench.saved(() => button(page, 'SVG').click()));
  const held = await page.evaluate((text) => {
    const figure = new DOMParser().parseFromString(text, 'image/svg+xml');
    const [edges, vertices] = [...figure.querySelectorAll('g')].slice(-2).map((g) => g.children.length);
    return { title: figure.querySelector('title')?.textContent, edges, vertices };
  }, svg);
  expect(held).toEqual({ title: '<a & b>', edges: 41, vertices: 42 });
  const png = await workbench.saved(() => button(page, 'PNG').click());
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2032]);
  const json = String(await workbench.saved(() => button(page, 'Collection as JSON').click()));
  await press(page, 'Escape');

  const bringIn = (text: string) =>
    workbench.choose(() => button(page, 'Import a file…').click(), { 'mine.json': text });
  await button(page, 'Open…').click();
  await bringIn(json.replace('"+|"', '"+?"'));
  await expect(page.getByText(/mine\.json.*line \d+.*"\?" is not one of the marks/)).toBeAttached();
  await bringIn(json.replace('"+|"', '"-|"'));
  await expect(boardOn(page, chimera(5)).size).toContainText('30/50');
});

test('lattices are drawn on, and an instance shows its automatic collection', async ({ workbench, page }) => {
  await importInstances(workbench, {
    'dead.coo': exactFile('c3-dead-spins.coo'),
    'pegasus.coo': generated('--pegasus 3 --range 1 --seed 1'),
  });
  await workbench.open('Collections');
  await page.getByLabel('Show an instance').selectOption('dead');
  await expect(boardOn(page, chimera(3)).size).toContainText('0/18');
  await expect(page.getByText(/^\w+ dead\.$/)).toBeVisible();

  await startFrom(page, 'A blank drawing', 'Square lattice', 6);
  const flat = boardOn(page, square(6));
  await flat.drag([0, 2], [5, 2]);
  await expect(flat.width).toHaveText('1 treewidth');
  await page.getByLabel('Periodic boundaries').check();
  await expect(page.getByRole('alert')).toContainText('A cycle of 6 spins');
  await flat.drag([0, 2], [1, 2], { button: 'right' });
  await expect(flat.size).toContainText('4/36');
  await button(page, 'Complete to a cover').click();
  await expect(page.getByText('It covers every vertex and edge.')).toBeVisible();

  await startFrom(page, 'A blank drawing', 'Cubic lattice', 4);
  const solid = boardOn(page, cubic(4));
  await button(page, 'Rectangle').click();
  await solid.drag([0, 0, 1], [1, 1, 2]);
  await expect(solid.size).toContainText('8/64');
  await expect(solid.width).toHaveText('3 treewidth');
  await page.getByLabel('Width limit').selectOption('Limit 3: in spins');
  await button(page, 'Grow').click();
  await expect(solid.size).toContainText(/[45]\d\/64/);
  await workbench.photograph('editor-cubic');

  await page.getByLabel('Show an instance').selectOption('pegasus');
  await button(page, 'Its automatic collection').click();
  await page.getByRole('combobox', { name: 'Collection' }).selectOption('tw2: treewidth 2 in spins');
  await expect(solid.width).toHaveText('2 treewidth');
  await expect(page.getByRole('region', { name: 'Collection' })).toContainText('128/128');
  await workbench.photograph('editor-automatic');
});
