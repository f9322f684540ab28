import { describe, expect, test } from 'vitest';
import { AXES, frameOf, graphOf, placesOf, sizeOf, vertexAt, vertexCount } from '../collections/board';
import { boardOfSide } from '../collections/testing/boards';
import { quadratic } from '../formats/testing/files';
import { readInstance } from '../formats/read';
import { storedText } from '../formats/stored';
import { Random } from '../random';
import { FAMILIES, FAMILY_TRAITS } from './families';
import { turned } from './family';
import { fitsTopology, recogniseTopology, topologyText } from './recognise';

const pairsOf = ({ labels, heads, tails }) =>
  Array.from(heads, (head, e) => [labels[head], labels[tails[e]]]);
const read = (pairs) => quadratic(pairs.map(([a, b]) => `"${a}","${b}",1`).join('\n'));
const whole = (kind, m) => FAMILY_TRAITS[kind].frame([m], false);

describe.each(FAMILIES)('%s', (kind) => {
  const traits = FAMILY_TRAITS[kind];
  const board = boardOfSide(kind, 4);
  const [graph, places, size] = [graphOf(board), placesOf(board), sizeOf(board)];

  test('has a place of its own for each vertex, and recognises what it generates', () => {
    expect([graph.length, places.length]).toEqual([vertexCount(board), vertexCount(board)]);
    expect(places.map((place) => vertexAt(board, place))).toEqual([...graph.keys()]);
    expect(recogniseTopology(frameOf(board))).toEqual(frameOf(board).topology);
  });

  test('has turns and reflections that keep every edge which stays on the board', () => {
    const maps = [
      ...traits.turns.map((turn) => (place) => turned(place, turn, size)),
      ...(traits.mirror ? AXES.slice(0, 2).map((axis) => (place) => traits.mirror(place, axis, size)) : []),
    ];
    const images = maps.map((map) => places.map((place) => vertexAt(board, map(place))));
    expect(new Set(images.map(String)).size).toBe(maps.length);
    for (const image of images) {
      const edges = graph.flatMap((around, a) => around.map((b) => [image[a], image[b]]));
      const kept = edges.filter(([a, b]) => a >= 0 && b >= 0);
      expect(kept.length).toBeGreaterThan(edges.length / 2);
      expect(kept.filter(([a, b]) => !graph[a].includes(b))).toEqual([]);
    }
  });
});

describe.each([
  // The numbers of D-Wave's coordinates, and a shift of those by whole unit cells.
  [
    'pegasus',
    (m, [u, w, k, z]) => ((m * u + w) * 12 + k) * (m - 1) + z,
    (u, x, y) => [0, u ? y : x, 0, u ? x : y],
  ],
  [
    'zephyr',
    (m, [u, w, k, j, z]) => (((u * (2 * m + 1) + w) * 4 + k) * 2 + j) * m + z,
    (u, x, y) => [0, 2 * (u ? y : x), 0, 0, u ? x : y],
  ],
])('a %s chip', (kind, numberOf, shift) => {
  const board = boardOfSide(kind, 3);
  const frame = whole(kind, 3);
  const coordinates = new Map(
    frame.labels.map((label, vertex) => {
      const name = FAMILY_TRAITS[kind].vertexName(board, vertex, placesOf(board)[vertex]);
      return [label, /\((.*)\)/.exec(name)[1].split(',').map(Number)];
    }),
  );

  test.each([
    [3, 0, 0, 0],
    [3, 0, 0, 1],
    [16, 0, 0, 0],
    [12, 5, 2, 1],
  ])('is found in a frame of size %i at (%i, %i) from %i, with dead parts', (m, x, y, base) => {
    const random = new Random(m + base);
    const dead = new Set(frame.labels.filter(() => random.uniform() < 0.1));
    const live = pairsOf(frame).filter((pair) => !pair.some((q) => dead.has(q)) && random.uniform() < 0.8);
    const rename = (label) => {
      const own = coordinates.get(label);
      return String(
        base +
          numberOf(
            m,
            own.map((value, i) => value + shift(own[0], x, y)[i]),
          ),
      );
    };
    const { topology, labels } = read(random.shuffle(live).map((pair) => pair.map(rename)));
    const siteOf = new Map(frame.labels.map((label) => [rename(label), Number(label)]));
    expect(topology).toEqual({
      kind,
      rows: 3,
      columns: 3,
      sites: Int32Array.from(labels, (l) => siteOf.get(l)),
    });
  });

  test('is found from coordinates', () => {
    const pairs = pairsOf(frame).map((pair) => pair.map((label) => `(${coordinates.get(label).join(', ')})`));
    expect(topologyText(read(pairs).topology)).toMatch(/^(Pegasus P|Zephyr Z)3$/);
  });

  test('with one stray coupler is a general graph, and does not fit', () => {
    const strayed = read([...pairsOf(frame), [frame.labels[0], frame.labels[40]]]);
    expect(strayed.topology.kind).toBe('general');
    expect([frame, strayed].map((graph) => fitsTopology(graph, frame.topology))).toEqual([true, false]);
  });

  test('is found again in a file that stores it as a general graph', () => {
    const text = storedText({ ...read(pairsOf(frame)), topology: { kind: 'general' } });
    const { instance } = readInstance(new TextEncoder().encode(text), 'old.sgs.json', {});
    expect(instance.topology).toEqual(frame.topology);
  });
});
