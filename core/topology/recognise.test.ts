import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quadratic } from '../formats/testing/files';
import { Random } from '../random';
import { latticeFrame } from './lattice';
import { fitsTopology, recogniseTopology } from './recognise';
import type { LatticeShape } from './topology';

type Qubit = [row: number, column: number, u: number, k: number];

/** From D-Wave's definition, in which u = 0 couples down a column. */
function couplers(rows: number, columns: number): [Qubit, Qubit][] {
  const list: [Qubit, Qubit][] = [];
  for (let r = 0; r < rows; r++) {
    for (let c = 0; c < columns; c++) {
      for (let k = 0; k < 4; k++) {
        for (let l = 0; l < 4; l++)
          list.push([
            [r, c, 0, k],
            [r, c, 1, l],
          ]);
        if (r + 1 < rows)
          list.push([
            [r, c, 0, k],
            [r + 1, c, 0, k],
          ]);
        if (c + 1 < columns)
          list.push([
            [r, c, 1, k],
            [r, c + 1, 1, k],
          ]);
      }
    }
  }
  return list;
}

const triples = (edges: [Qubit, Qubit][], name: (qubit: Qubit) => number | string) =>
  edges.map(([a, b]) => `${name(a)} ${name(b)} 1`).join('\n');

const dwave =
  (columns: number) =>
  ([r, c, u, k]: Qubit) =>
    ((columns * r + c) * 2 + u) * 4 + k;

describe('Chimera', () => {
  test('is found from 0 or 1, with either side first, with dead parts, anywhere in a larger frame', () => {
    const side = fc.integer({ min: 2, max: 5 });
    const settings = fc.record({
      rows: side,
      columns: side,
      top: fc.nat(3),
      left: fc.nat(3),
      spare: fc.nat(9),
      base: fc.nat(1),
      swap: fc.nat(1),
      seed: fc.nat(),
    });
    const property = fc.property(settings, ({ rows, columns, top, left, spare, base, swap, seed }) => {
      const random = new Random(seed);
      const number = ([r, c, u, k]: Qubit) =>
        dwave(left + columns + spare)([r + top, c + left, u ^ swap, k]) + base;
      const dead = new Set(
        couplers(rows, columns)
          .flat()
          .map(number)
          .filter(() => random.uniform() < 0.01),
      );
      const edges = couplers(rows, columns).filter(
        (edge) => !edge.some((qubit) => dead.has(number(qubit))) && random.uniform() < 0.9,
      );
      const { topology, labels } = quadratic(triples(random.shuffle(edges), number));
      const siteOf = new Map(
        edges
          .flat()
          .map(([r, c, u, k]) => [String(number([r, c, u, k])), 8 * (r * columns + c) + 4 * (1 - u) + k]),
      );
      expect(topology).toEqual({
        kind: 'chimera',
        rows,
        columns,
        sites: Int32Array.from(labels, (label) => siteOf.get(label)!),
      });
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  test.each([
    [1, 1],
    [1, 5],
    [5, 1],
    [64, 64],
  ])('of %i x %i cells is found', (rows, columns) => {
    expect(quadratic(triples(couplers(rows, columns), dwave(columns))).topology).toMatchObject({
      kind: 'chimera',
      rows,
      columns,
    });
  });

  test('is found from coordinate labels', () => {
    const text = couplers(2, 3)
      .map(([a, b]) => `"(${a.join(', ')})","(${b.join(', ')})",1`)
      .join('\n');
    expect(quadratic(text).topology).toMatchObject({ kind: 'chimera', rows: 2, columns: 3 });
  });

  test.each([
    ['a coupler within one side', '0 1 1'],
    ['a chain that changes track', '4 13 1'],
    ['a chain that wraps into the next row', '20 28 1'],
    ['a chain that skips a cell', '0 48 1'],
  ])('with %s is a general graph', (_, extra) => {
    expect(quadratic(`${triples(couplers(3, 3), dwave(3))}\n${extra}`).topology.kind).toBe('general');
  });

  test('wider than the kernels take is a general graph', () => {
    expect(quadratic(triples(couplers(1, 65), dwave(65))).topology.kind).toBe('general');
  });
});

describe('lattices', () => {
  const shape = (layers: number, rows: number, columns: number, periodic: boolean): LatticeShape => ({
    kind: layers > 1 ? 'cubic' : 'square',
    rows,
    columns,
    layers,
    periodic,
  });

  test.each([
    [shape(1, 3, 5, false), 22],
    [shape(1, 5, 3, true), 30],
    [shape(1, 2, 4, true), 12],
    [shape(3, 4, 5, false), 133],
    [shape(4, 4, 4, true), 192],
    [shape(2, 2, 2, false), 12],
  ])('%j has %i couplers and is found again', (lattice, count) => {
    const frame = latticeFrame(lattice);
    expect(new Set(Array.from(frame.heads, (head, e) => `${head} ${frame.tails[e]}`)).size).toBe(count);
    expect(recogniseTopology(frame)).toEqual(lattice);
  });

  test('a path and a helical lattice are general graphs', () => {
    const chain = (step: number) =>
      Array.from({ length: 16 - step }, (_, i) => `${i} ${i + step} 1\n`).join('');
    expect([quadratic(chain(1)).topology.kind, quadratic(chain(1) + chain(4)).topology.kind]).toEqual([
      'general',
      'general',
    ]);
  });

  test('a periodic lattice does not fit the open one', () => {
    expect(fitsTopology(latticeFrame(shape(1, 4, 4, true)), shape(1, 4, 4, false))).toBe(false);
  });
});
