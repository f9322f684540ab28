import { expect, test } from 'vitest';
import { generalBoard, frameOf, graphOf, traitsOf } from '../collections/board';
import { coverageOf } from '../collections/cover';
import { expandCollection } from '../collections/expand';
import { formatCollection, parseCollection } from '../collections/file';
import { automaticCollection } from '../collections/starters';
import { boardOfSide, collectionOf, cubic } from '../collections/testing/boards';
import { eliminate } from '../graph/elimination';
import { Random } from '../random';
import { variationOf } from './variation';

const lines = ({ kind }) => collectionOf([{ pattern: { tile: traitsOf(kind).lines } }], { graph: kind });
const general = generalBoard(frameOf(cubic(3)), 'block');

function lineage(board, start, algorithm, width, count) {
  const random = new Random(1);
  const variations = [{ collection: start, change: '' }];
  while (variations.length <= count) {
    const parents = variations.slice(-3).map(({ collection }) => collection);
    const input = { board, algorithm, width, parents, seed: 0, coversEdges: false };
    variations.push(variationOf(parents.at(-1), input, random));
  }
  return variations.slice(1);
}

test.each([
  [boardOfSide('chimera', 5), 1],
  [boardOfSide('pegasus', 2), 1],
  [boardOfSide('zephyr', 1), 2],
  [cubic(4, true), 2],
  [general, 1],
])('variations on board %# are valid files that cover it within the width', (board, width) => {
  const start = board.network ? automaticCollection(board, width) : lines(board);
  const graph = graphOf(board);
  for (const { collection } of lineage(board, start, 'gs', width, 5)) {
    const read = parseCollection(new TextEncoder().encode(formatCollection(collection)), 'varied.json');
    const { subgraphs } = expandCollection(read, board);
    expect(coverageOf(graph, subgraphs).uncoveredVertices).toBe(0);
    expect(
      Math.max(...subgraphs.map(({ vertices }) => eliminate(graph, vertices).width)),
    ).toBeLessThanOrEqual(width);
  }
});

test('tiles, bands, mixtures and order vary for every aim, search settings for a search, weights for a sampler', () => {
  const board = boardOfSide('chimera', 3);
  const mixture = ['-', '+|', '+-|-'].map((tile) => ({ pattern: { tile: [tile] } }));
  const parents = ['random', 'sweep'].map((schedule) => collectionOf(mixture, { schedule }));
  function changesUnder(algorithm) {
    const [input, random] = [
      { board, algorithm, width: 1, parents, seed: 0, coversEdges: false },
      new Random(1),
    ];
    return Array.from({ length: 120 }, (_, i) => variationOf(parents[i % 2], input, random).change).join();
  }
  const [searching, sampling] = ['gs', 'pt'].map(changesUnder);
  for (const word of ['tile', 'period', 'band', 'mixed', 'reordered']) {
    expect([searching, sampling].map((changes) => changes.includes(word))).toEqual([true, true]);
  }
  for (const word of ['perturbation', 'threshold', 'patience', 'reweighted', 'schedule']) {
    const forSampler = ['reweighted', 'schedule'].includes(word);
    expect([searching.includes(word), sampling.includes(word)]).toEqual([!forSampler, forSampler]);
  }
});
