import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { writeInstance } from '../formats/write';
import { graphOfEdges } from '../graph/graph';
import type { QuadraticInstance, TableInstance } from '../model/instance';
import { objective } from '../model/objective';
import { conform } from '../text/json-schema';
import { ensembleSchema, generateInstance, memberName, membersOf } from './ensemble';

function first(settings: object, seed = 1) {
  const ensemble = ensembleSchema.parse(settings);
  return generateInstance(ensemble, membersOf(ensemble)[0], seed);
}

test.each([
  [{ chimera: 8 }, 512, 1472, 6],
  [{ chimera: '2x3' }, 48, 124, 6],
  [{ square: 4, periodic: true }, 16, 32, 4],
  [{ cubic: 3 }, 27, 54, 6],
  [{ pegasus: 2 }, 40, 164, 13],
  [{ pegasus: 4 }, 264, 1604, 15],
  [{ pegasus: 16 }, 5640, 40484, 15],
  [{ zephyr: 1 }, 48, 280, 17],
  [{ zephyr: 4 }, 576, 5032, 20],
])('%j has %i spins, %i distinct couplers and degree %i', (settings, spins, couplers, degree) => {
  const { labels, heads, tails } = first(settings);
  const graph = graphOfEdges(labels.length, heads, tails);
  const degrees = graph.map((neighbours) => new Set(neighbours).size);
  expect([labels.length, heads.length, Math.max(...degrees)]).toEqual([spins, couplers, degree]);
  expect(degrees.reduce((sum, d) => sum + d)).toBe(2 * couplers);
  expect(heads.every((head, e) => head < tails[e])).toBe(true);
});

test('Range r is uniform on the whole numbers from -r to r but 0, times the scale', () => {
  const { weights } = first({ chimera: 16, range: 3, scale: 0.5 }) as QuadraticInstance;
  const counts = [-1.5, -1, -0.5, 0.5, 1, 1.5].map((w) => weights.filter((x) => x === w).length);
  expect(counts.reduce((sum, count) => sum + count)).toBe(weights.length);
  const sigma = Math.sqrt((weights.length * 5) / 36);
  for (const count of counts) expect(Math.abs(count - weights.length / 6)).toBeLessThan(5 * sigma);
});

test('Gaussian couplings and fields have mean 0 and variance 1', () => {
  const { weights, linear } = first({ chimera: 16, range: 'gaussian', fields: true }) as QuadraticInstance;
  for (const list of [weights, linear]) {
    const moment = (k: number) => list.reduce((sum, x) => sum + x ** k, 0) / list.length;
    expect(Math.abs(moment(1))).toBeLessThan(5 / Math.sqrt(list.length));
    expect(Math.abs(moment(2) - 1)).toBeLessThan(5 * Math.sqrt(2 / list.length));
  }
});

test('a Potts coupler counts only when its two states are equal', () => {
  const potts = first({ square: 2, states: 3, range: 7 }) as TableInstance;
  const total = potts.tables.reduce((sum, table) => sum + table[0], 0);
  expect([0, 1, 2].map((s) => objective(potts, Uint8Array.of(s, s, s, s)))).toEqual([total, total, total]);
  expect(objective(potts, Uint8Array.of(0, 1, 2, 0))).toBe(0);
  expect(potts.tables.every((table) => table[0] !== 0)).toBe(true);
});

describe('seeds', () => {
  test('a member depends on its seed and number, and not on the rest of the ensemble', () => {
    const large = ensembleSchema.parse({ chimera: [3, '2x2'], count: 5 });
    const member = (number: number, seed: number) => generateInstance(large, { size: 2, number }, seed);
    expect(member(1, 1)).toEqual(first({ chimera: 2, count: 1 }));
    expect(member(2, 1)).not.toEqual(member(1, 1));
    expect(member(1, 2)).not.toEqual(member(1, 1));
  });

  test('give the instances that they always gave, on which stored experiments rely', () => {
    const digest = (settings: object) =>
      createHash('sha256')
        .update(writeInstance(first(settings), 'sgs').text)
        .digest('hex')
        .slice(0, 12);
    const settings = [
      { chimera: 2, range: 7 },
      { cubic: 3, periodic: true, range: 'gaussian', fields: true },
      { pegasus: 2 },
      { zephyr: 1 },
      { square: 3, states: 3, fields: true },
    ];
    expect(settings.map(digest)).toMatchInlineSnapshot(`
      [
        "21714bf46779",
        "9b1b7d6ce9ba",
        "761b09702582",
        "43828571416d",
        "f5a35f829291",
      ]
    `);
  });
});

test('an ensemble parses to itself and names its members', () => {
  const ensemble = ensembleSchema.parse({ chimera: ['4 X 4', '2x3'], range: 7, count: 2 });
  expect(ensembleSchema.parse(ensemble)).toEqual(ensemble);
  expect(membersOf(ensemble).map((member) => memberName(ensemble, member))).toEqual([
    'c4-range7-1',
    'c4-range7-2',
    'c2x3-range7-1',
    'c2x3-range7-2',
  ]);
});

test.each([
  [{}, /exactly one of/],
  [{ chimera: 2, cubic: 2 }, /exactly one of/],
  [{ chimra: 2 }, /Did you mean "chimera"/],
  [{ chimera: [4, 65] }, /from 1 to 64.*not 65/],
  [{ chimera: [4, '4x4'] }, /twice/],
  [{ chimera: [] }, /at least 1 item/],
  [{ cubic: '4x4' }, /layers x rows x columns/],
  [{ pegasus: 2, periodic: true }, /only square and cubic/],
  [{ chimera: 2, range: 0 }, /range must be at least 1/],
  [{ chimera: 2, range: 'normal' }, /gaussian/],
  [{ square: 1000, states: 200 }, /table entries/],
])('%j is refused', (settings, cause) => {
  expect(conform(settings, ensembleSchema)).toMatchObject({ cause: expect.stringMatching(cause) });
});
