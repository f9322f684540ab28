import { expect, test } from 'vitest';
import { BUILT_IN_COLLECTIONS } from './built-in';
import { formatCollection, parseCollection } from './file';
import { collectionOf } from './testing/boards';

const parse = (text: string) => parseCollection(new TextEncoder().encode(text), 'mine.json');

test('a collection survives its file', () => {
  const lattice = collectionOf(
    [
      { name: 'a "quoted" <name>', weight: 2.5, family: 0, phase: 1, cells: ['+. ..', '.+ ++'] },
      { pattern: { tile: ['+'], layers: ['.'], transpose: false } },
    ],
    { graph: 'cubic', periodic: true, widthLimit: 12, schedule: 'sweep', search: { patience: 3 } },
  );
  for (const collection of [...BUILT_IN_COLLECTIONS, lattice]) {
    expect(parse(formatCollection(collection))).toEqual(collection);
  }
});

test.each([
  [
    { subgraphs: [{ cells: ['++', '+x'] }] },
    /line 8.*subgraphs\[0\]\.cells\[1\]: "x" is not one of the marks/,
  ],
  [{ subgraphs: [{ cells: ['++', '+'] }] }, /1 cells wide, and the first is 2/],
  [{ subgraphs: [{ cells: [''] }] }, /the row is empty/],
  [{ subgraphs: [{ cells: [] }] }, /cells must have at least 1/],
  [{ subgraphs: [{ cells: ['+ +'] }] }, /" " is not one of the marks/],
  [{ subgraphs: [{ cells: ['+ +', '+'] }], graph: 'cubic' }, /1 layers, and the first has 2/],
  [{ subgraphs: [{ cells: ['|'] }], graph: 'square' }, /"\|" is not one of the marks \. \+/],
  [{ subgraphs: [{ name: 'a' }] }, /either "cells" or a "pattern"/],
  [{ subgraphs: [{ cells: ['+'], pattern: { tile: ['+'] } }] }, /either "cells" or a "pattern"/],
  [{ subgraphs: [{ pattern: { tile: ['+'], layers: ['+'] } }] }, /only a cubic lattice has layers/],
  [{ subgraphs: [{ pattern: { tile: ['+'] }, family: 0 }] }, /makes its own families/],
  [{ subgraphs: [{ cells: ['+'], phase: 1 }] }, /needs a "family"/],
  [{ subgraphs: [{ patern: { tile: ['+'] } }] }, /Did you mean "pattern"/],
  [{ subgraphs: [{ cells: ['+'], weight: 0 }] }, /weight must be above 0/],
  [{ subgraphs: [{ cells: ['+'] }], widthLimit: 4 }, /treewidth 3/],
  [{ subgraphs: [{ cells: ['+'] }], periodic: true }, /only a lattice/],
  [{ subgraphs: [{ cells: ['+'] }], version: 2 }, /version/],
])('a bad file names its fault: %j', (fields, message) => {
  const text = JSON.stringify({ version: 1, name: 'mine', ...fields }, null, 2);
  expect(() => parse(text)).toThrow(message);
  expect(() => parse(text)).toThrow(/^mine\.json/);
});
