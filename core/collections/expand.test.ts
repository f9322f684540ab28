import { describe, expect, test } from 'vitest';
import { bigVertex } from '../topology/chimera';
import { graphOf } from './board';
import { BUILT_IN_COLLECTIONS } from './built-in';
import { coverageOf } from './cover';
import { expandCollection } from './expand';
import { chimera, collectionOf, cubic, square } from './testing/boards';

const lists = (cover) => cover.subgraphs.map(({ vertices }) => [...vertices]);

describe('the built-in collections', () => {
  test.each([1, 2, 3])('tw%i follows the rule of Appendix C, in order, on any m x n', (w) => {
    for (const shape of [chimera(8), chimera(3, 5), chimera(1)]) {
      const expected = [];
      for (const turned of [0, 1]) {
        for (let phase = 0; phase <= w; phase++) {
          for (let spine = 0; spine < (turned ? shape.columns : shape.rows); spine++) {
            const vertices = [];
            for (let y = 0; y < shape.rows; y++) {
              for (let x = 0; x < shape.columns; x++) {
                const [along, across] = turned ? [y, x] : [x, y];
                vertices.push(bigVertex(shape, x, y, 1 - turned));
                if ((along + phase) % (w + 1) !== w || across === spine) {
                  vertices.push(bigVertex(shape, x, y, turned));
                }
              }
            }
            const sorted = Int32Array.from(vertices).sort();
            expected.push({ vertices: sorted, weight: 1, entry: 0, family: turned, phase });
          }
        }
      }
      expect(expandCollection(BUILT_IN_COLLECTIONS[w], shape).subgraphs).toEqual(expected);
    }
  });

  test('tw0 holds every big vertex once, and no edge', () => {
    const { subgraphs } = expandCollection(BUILT_IN_COLLECTIONS[0], { rows: 3, columns: 4 });
    const coverage = coverageOf(graphOf(chimera(3, 4)), subgraphs);
    expect(new Set(coverage.vertices)).toEqual(new Set([1]));
    expect(coverage.uncoveredEdges).toBe(12 + 9 + 8);
  });
});

describe('a pattern', () => {
  test('keeps its tile in step with its band, so that every placement is as narrow as the picture', () => {
    // Were the tile fixed, the band would come to lie beside its full row, and close cycles.
    const pattern = { tile: ['.', '.', '+', '.'], rows: ['+'], transpose: false };
    const cover = expandCollection(collectionOf([{ pattern }], { graph: 'square' }), square(4, 2));
    expect(lists(cover)).toEqual([
      [0, 1, 4, 5],
      [2, 3, 6, 7],
      [0, 1, 4, 5],
      [2, 3, 6, 7],
    ]);
  });

  test('holds, where two bands cross, what either gives', () => {
    const pattern = { tile: ['.'], rows: ['-'], columns: ['|'], transpose: false };
    expect(lists(expandCollection(collectionOf([{ pattern }]), chimera(2)))).toEqual([
      [0, 1, 2, 5],
      [0, 2, 3, 7],
      [1, 4, 5, 6],
      [3, 4, 6, 7],
    ]);
  });

  test('is rotated through three axes on a cubic lattice, and no shift is taken twice', () => {
    const lines = collectionOf([{ pattern: { tile: ['+ .', '. +'] } }], { graph: 'cubic' });
    const { subgraphs } = expandCollection(lines, cubic(4));
    expect(subgraphs.map(({ family, phase }) => `${family}${phase}`).join()).toBe('00,01,10,11,20,21');
    expect(coverageOf(graphOf(cubic(4)), subgraphs)).toMatchObject({
      uncoveredVertices: 0,
      uncoveredEdges: 0,
    });
  });

  test('with too many placements is refused before memory runs out', () => {
    const pattern = { tile: ['+'], rows: ['-'], columns: ['|'] };
    expect(() => expandCollection(collectionOf([{ pattern }]), chimera(64, 65))).toThrow(
      /more than \d+ place/,
    );
  });
});

describe('drawings', () => {
  test('are put in order of family and phase, and are each a family where they name none', () => {
    const cells = ['+'];
    const drawings = [
      { cells, family: 7, phase: 1 },
      { cells },
      { cells, family: 7 },
      { cells: ['.'] },
      { cells },
    ];
    const { subgraphs } = expandCollection(collectionOf(drawings), chimera(1));
    expect(subgraphs.map(({ entry, family, phase }) => [entry, family, phase].join(''))).toEqual([
      '200',
      '001',
      '110',
      '420',
    ]);
  });

  test('say so when used on another size', () => {
    expect(() => expandCollection(collectionOf([{ cells: ['+|-'] }]), chimera(4))).toThrow(
      'Subgraph 1 of "mine" was drawn on 1 x 3 cells, and cannot be used on 4 x 4.',
    );
  });
});

test.each([
  [square(4), 'is for a Chimera graph, and this graph is a square lattice'],
  [{ kind: 'general' }, 'is for a Chimera graph, and this graph is not one'],
])('a collection refuses another kind of graph', (topology, message) => {
  expect(() => expandCollection(BUILT_IN_COLLECTIONS[1], topology)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(message) }),
  );
});
