import { describe, expect, test } from 'vitest';
import { graphOfEdges, membership } from '../graph/graph';
import { eliminate } from '../graph/elimination';
import { finish } from '../graph/work';
import { quadratic } from '../formats/testing/files';
import { drawDisorder } from '../model/disorder';
import { Random } from '../random';
import { frameOf, generalBoard, graphOf, traitsOf } from './board';
import { coverageOf } from './cover';
import { coverOn, expandCollection } from './expand';
import { formatCollection, parseCollection } from './file';
import { imagesOf } from './images';
import { inferPattern } from './infer-pattern';
import { drawingOf } from './sketch';
import { collectionOn } from './starters';
import { boardOfSide, collectionOf } from './testing/boards';

const parse = (collection) =>
  parseCollection(new TextEncoder().encode(formatCollection(collection)), 'mine.json');

describe.each(['pegasus', 'zephyr'])('on %s', (kind) => {
  const board = boardOfSide(kind, 4);
  const graph = graphOf(board);
  const lines = collectionOf([{ pattern: { tile: traitsOf(kind).lines } }], { graph: kind });
  const first = membership(graph, expandCollection(lines, board).subgraphs[0].vertices);

  test.each([3, 7])('lines and their turns are forests that cover size %i', (side) => {
    const [whole, { subgraphs }] = [
      graphOf(boardOfSide(kind, side)),
      expandCollection(lines, boardOfSide(kind, side)),
    ];
    expect(coverageOf(whole, subgraphs).uncoveredVertices).toBe(0);
    expect(Math.max(...subgraphs.map(({ vertices }) => eliminate(whole, vertices).width))).toBe(1);
  });

  test('a drawing survives its file, becomes a pattern in spite of the rim, and has images that cover', () => {
    const drawn = parse(collectionOn(board, 'mine', { subgraphs: [drawingOf(first, board, '')] }));
    expect(membership(graph, expandCollection(drawn, board).subgraphs[0].vertices)).toEqual(first);
    expect(() => expandCollection(drawn, boardOfSide(kind, 3))).toThrow(
      /drawn on [PZ]4, and cannot be used on [PZ]3/,
    );
    expect(inferPattern(first, board)).toEqual({ tile: traitsOf(kind).lines, transpose: true });
    const { images } = finish(
      imagesOf(first, board, graph, 1, { shifts: true, reflections: true, transposition: true }),
    );
    expect(graph.every((_, vertex) => images.some(({ inside }) => inside[vertex]))).toBe(true);
  });

  test('an instance with dead qubits gets the same subgraphs without them', () => {
    const { labels, heads, tails } = frameOf(board);
    const random = new Random(1);
    const dead = new Set(labels.filter(() => random.uniform() < 0.1));
    const pairs = Array.from(heads, (head, e) => [labels[head], labels[tails[e]]]);
    const instance = quadratic(
      pairs.flatMap(([a, b]) => (dead.has(a) || dead.has(b) ? [] : `${a} ${b} 1`)).join('\n'),
    );
    const held = (cover, names) =>
      cover.subgraphs.map(({ vertices }) => Array.from(vertices, (v) => names[v]));
    const expected = held(expandCollection(lines, board), labels).map((all) =>
      all.filter((q) => !dead.has(q)),
    );
    expect(held(coverOn(lines, instance), instance.labels)).toEqual(expected);
  });

  test('a cell with too few marks is refused', () => {
    expect(() => collectionOf([{ pattern: { tile: ['+.+'] } }], { graph: kind })).toThrow(
      /a mark for each of its/,
    );
  });
});

test('qubits of Pegasus that cross no other are covered too', () => {
  const { labels, heads, tails } = frameOf(boardOfSide('pegasus', 3));
  const text = Array.from(heads, (head, e) => `${labels[head]} ${labels[tails[e]]} 1\n`).join('');
  const instance = quadratic(`${text}0 1 1\n0 2 1`);
  const lines = collectionOf([{ pattern: { tile: traitsOf('pegasus').lines } }], { graph: 'pegasus' });
  const graph = graphOfEdges(instance.labels.length, instance.heads, instance.tails);
  expect(instance.topology).toMatchObject({ kind: 'pegasus', rows: 3 });
  expect(coverageOf(graph, coverOn(lines, instance).subgraphs).uncoveredVertices).toBe(0);
});

describe('on a general graph', () => {
  const board = generalBoard(quadratic('a b 1\nb c 1\nc a 1\nc d 1'), 'kite');
  const drawings = [Uint8Array.of(1, 1, 0, 1), Uint8Array.of(0, 0, 1, 1)].map((inside) =>
    drawingOf(inside, board, ''),
  );
  const collection = parse(collectionOn(board, 'mine', { subgraphs: drawings }));

  test('a collection goes by the labels, in whatever order an instance has them', () => {
    const instance = drawDisorder({ ...frameOf(board), labels: ['d', 'c', 'b', 'a'] }, { range: 1 }, 1);
    expect(coverOn(collection, instance).subgraphs.map(({ vertices }) => [...vertices])).toEqual([
      [0, 2, 3],
      [0, 1],
    ]);
  });

  test('it is refused on other spins, and without its labels', () => {
    expect(() => coverOn(collection, quadratic('a b 1\nb e 1'))).toThrow(
      'the graph of kite, which has no spin "e"',
    );
    expect(() => parse({ ...collection, labels: undefined })).toThrow('needs the "labels"');
    expect(() => parse({ ...collection, labels: ['a', 'b'] })).toThrow('a mark for each of the 2 labels');
  });
});

test('a step and an alternating order change the order of the subgraphs, and nothing else', () => {
  const board = boardOfSide('chimera', 4);
  const keys = (pattern, more) =>
    expandCollection(collectionOf([{ pattern: { tile: ['+|..'], ...pattern } }], more), board).subgraphs.map(
      ({ vertices }) => String(vertices),
    );
  const plain = keys({}, {});
  expect(keys({ step: [2] }, {}).map((key) => plain.indexOf(key))).toEqual([0, 2, 1, 3, 4, 6, 5, 7]);
  expect(keys({}, { order: 'alternating' }).map((key) => plain.indexOf(key))).toEqual([
    0, 4, 1, 5, 2, 6, 3, 7,
  ]);
});
