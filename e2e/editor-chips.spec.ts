import { execFileSync } from 'node:child_process';
import { generalBoard } from '../core/collections/board';
import { boardOfSide } from '../core/collections/testing/boards';
import { boardOn, generated, importInstances, press, startFrom, subgraphs } from './editor-board';
import { expect, test } from './fixture';
import { button, chooseMethods } from './support';

async function raceTo(page, method: string, energy: RegExp) {
  await chooseMethods(page, [method]);
  await page.getByLabel('CPU time').fill('0.2');
  await button(page, 'Start race').click();
  await expect(page.getByRole('region', { name: 'Standings' }).getByRole('row').last()).toContainText(energy);
}

test('a pattern drawn on Pegasus shows its treewidth, and reaches a proven ground state', async ({
  workbench,
  page,
}) => {
  await workbench.open('Collections');
  await startFrom(page, 'A blank drawing', 'Pegasus', 4);
  const board = boardOn(page, boardOfSide('pegasus', 4));
  await button(page, 'Add a pattern').click();
  // One track of each vertical pair, in every cell: 22 chains of 3 qubits.
  for (const slot of [0, 2, 4, 6, 8, 10]) await board.click([1, 1, slot]);
  await expect(board.size).toContainText('66/264');
  await expect(board.width).toHaveText('1 treewidth');
  await expect(subgraphs(page)).toHaveText([/12 placements · treewidth 1/]);
  // A track's twin makes a ladder of it.
  await board.click([1, 1, 5]);
  await expect(board.width).toHaveText('2 treewidth');
  await expect(page.getByRole('alert')).toContainText('A cycle of 4 spins');
  await workbench.photograph('editor-pegasus');
  await press(page, 'ControlOrMeta+z');
  await page.getByLabel('Collection name').fill('tracks');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  const file = generated('--pegasus 2 --range 7 --seed 1');
  const proof = execFileSync(process.execPath, ['dist/sgs.js', 'exact', '-', '--json'], {
    input: file,
    stdio: 'pipe',
  });
  await importInstances(workbench, { 'p2.coo': file });
  await raceTo(page, 'gs:tracks', new RegExp(`\\D${-JSON.parse(String(proof)).groundEnergy}`));
});

test('spins are painted on any graph, and saved for its instance', async ({ workbench }) => {
  // A frustrated ring of five with a tail, whose ground energy is -4.
  const ring = ['a b', 'b c', 'c d', 'd e', 'e a', 'e f'].map((edge) => `${edge} 1\n`).join('');
  let page = await workbench.open('Collections');
  await importInstances(workbench, { 'ring.txt': Buffer.from(ring) });
  await workbench.open('Collections');
  await page.getByLabel('Show an instance').selectOption('ring');
  const network = generalBoard(
    { labels: [...'abcdef'], heads: [0, 1, 2, 3, 0, 4], tails: [1, 2, 3, 4, 4, 5] },
    'ring',
  );
  const paint = async (labels: string) => {
    for (const label of labels)
      await boardOn(page, network).click([network.network.labels.indexOf(label), 0]);
  };
  await expect(boardOn(page, network).size).toContainText('0/6');
  await paint('abcde');
  await expect(page.getByRole('alert')).toContainText('A cycle of 5 spins');
  await paint('a');
  await button(page, 'Complete to a cover').click();
  await expect(page.getByText('It covers every vertex and edge.')).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();

  page = await workbench.restart();
  await workbench.open('Collections');
  await page.getByLabel('Show an instance').selectOption('ring');
  await expect(page.getByLabel('Collection name')).toHaveValue('for ring');
  await expect(boardOn(page, network).size).toContainText('4/6');
  await workbench.photograph('editor-general');
  await workbench.open('Race');
  await raceTo(page, 'gs:for ring', /[-−]4/);
});
