import { expect, test } from 'vitest';
import { eliminate } from '../graph/elimination';
import { Components, membersOf } from '../graph/vertex-set';
import { finish } from '../graph/work';
import { Random } from '../random';
import { boardName, graphOf } from './board';
import { collectionSchema } from './collection';
import { completeCover } from './complete';
import { coverageOf } from './cover';
import { expandCollection } from './expand';
import { Inspector } from './inspect';
import { start, STARTERS } from './starters';
import { chimera, cubic, square } from './testing/boards';
import { comb } from './testing/comb';

const BOARDS = [chimera(8), chimera(3, 5), square(7, 6), square(6, 6, true), cubic(4), cubic(4, true)];

test.each(BOARDS.map((board) => [boardName(board), board]))('every starter runs on %s', (_, board) => {
  for (const starter of STARTERS.filter(({ name, suits }) => name !== 'untitled' && suits(board))) {
    const collection = collectionSchema.parse(finish(start(starter, board, new Random(1))));
    const { coverage, designs } = finish(new Inspector(board).inspect(collection));
    expect(coverage.uncoveredVertices, starter.name).toBe(0);
    for (const { width } of designs) expect(width, starter.name).toBeLessThanOrEqual(collection.widthLimit);
  }
});

test.each([chimera(8), chimera(2, 5), square(7, 6), square(4)])(
  'two trees share out the vertices',
  (board) => {
    const starter = STARTERS.find(({ name }) => name === 'two trees');
    const { subgraphs } = expandCollection(finish(start(starter, board, new Random(1))), board);
    const graph = graphOf(board);
    expect(new Set(coverageOf(graph, subgraphs).vertices)).toEqual(new Set([1]));
    expect(subgraphs.map(({ vertices }) => new Components(graph, vertices).count)).toEqual([1, 1]);
  },
);

test.each([0, 1, 2, 3])('completing a cover within width %i leaves nothing out that could be in', (limit) => {
  const graph = graphOf(chimera(6));
  const given = [{ vertices: membersOf(comb(chimera(6), limit)) }];
  const added = finish(completeCover(graph, given, limit, new Random(limit)));
  const all = [...given, ...added.map((inside) => ({ vertices: membersOf(inside) }))];
  const uncoveredEdges = limit === 0 ? 96 : 0;
  expect(coverageOf(graph, all)).toMatchObject({ uncoveredVertices: 0, uncoveredEdges });
  for (const { vertices } of all) expect(eliminate(graph, vertices).width).toBeLessThanOrEqual(limit);
  expect(finish(completeCover(graph, all, limit, new Random(0)))).toEqual([]);
});
