import { expect, test } from 'vitest';
import { finish } from '../graph/work';
import { Inspector } from './inspect';
import { chimera, collectionOf, square } from './testing/boards';

const problems = (collection, board) =>
  finish(new Inspector(board).inspect(collection)).problems.map((p) => `${p.severity}: ${p.message}`);

test('an uncovered vertex is an error, and an uncovered edge a warning', () => {
  expect(problems(collectionOf([{ cells: ['+|'] }]), chimera(1, 2))).toEqual([
    'error: 1 big vertex is in no subgraph and would never move: H(1, 0).',
  ]);
  expect(problems(collectionOf([{ cells: ['+|'] }, { cells: ['.+'] }]), chimera(1, 2))).toEqual([
    'warning: 1 edge is in no subgraph, which slows mixing.',
  ]);
});

test('a pattern is judged at each size', () => {
  const full = collectionOf([{ name: 'all', pattern: { tile: ['+'] } }], { widthLimit: 1 });
  expect(problems(full, chimera(1))).toEqual([]);
  expect(problems(full, chimera(2))).toEqual(['warning: "all" has treewidth 2 on C2, over the limit of 1.']);
  expect(problems(full, chimera(8))).toEqual([expect.stringMatching(/^error: .*at most \d+ on C8.* is 3/)]);
});

test('periodic boundaries close a line into a ring', () => {
  const lines = collectionOf([{ pattern: { tile: ['+.'] } }], { graph: 'square', widthLimit: 1 });
  expect(problems(lines, square(4))).toEqual([]);
  expect(problems(lines, square(4, 4, true))).toEqual([expect.stringContaining('has treewidth 2')]);
});
