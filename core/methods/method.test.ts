import { expect, test } from 'vitest';
import { z } from 'zod';
import { BUILT_IN_COLLECTIONS } from '../collections/built-in';
import { algorithmOf, ALGORITHMS } from './algorithms';
import { methodName, methodSchema, parseMethod } from './method';
import { heldSettings, rangeText, settingValues, straySetting } from './settings';

const mine = { ...BUILT_IN_COLLECTIONS[1], name: 'Mine' };
const declared = (algorithm) => algorithmOf({ algorithm });

test('every name that is declared reads back as itself', () => {
  const names = ALGORITHMS.flatMap(({ offered, looks }) => [...offered, ...Object.keys(looks)]);
  expect(names.map((name) => methodName(methodSchema.parse(parseMethod(name))))).toEqual(names);
});

test.each([
  ['pt+icm', undefined, 'pt-tw0+icm'],
  [' GR ', undefined, 'gr'],
  ['gr-tw0', undefined, 'gr-tw0'],
  ['gr', mine, 'gr:Mine'],
  ['pt+icm', mine, 'pt+icm:Mine'],
])('%j is given its stored name', (name, collection, stored) => {
  expect(methodName(parseMethod(name, collection))).toBe(stored);
});

test.each([
  ['gs', undefined, /needs a collection/],
  ['gr-tw1', mine, /has its own collection/],
  ['gr+icm', undefined, /Unknown method/],
  ['sa-tw1', undefined, /Unknown method/],
  ['sa', mine, /Unknown method/],
  ['tabu', undefined, /Use pt-twW, pt-twW\+icm, gs-twW, gr, gr-twW or sa/],
])('%j is refused', (name, collection, message) => {
  expect(() => parseMethod(name, collection)).toThrow(message);
});

test('settings are held where stored experiments have them', () => {
  const values = { patience: 3, sweeps: 7, parents: 4 };
  expect(heldSettings(declared('gs'), values)).toEqual({ search: { patience: 3 } });
  expect(heldSettings(declared('gr'), values)).toEqual({ sweeps: 7, parents: 4 });
  expect(heldSettings(declared('gs'), {})).toEqual({});
  expect(settingValues(declared('gs'), { search: { patience: 3 } })).toEqual({ patience: 3 });
});

test("another algorithm's setting is named with its owners", () => {
  expect(straySetting(declared('gs'), { sweeps: 5 }, 'gs-tw1')).toMatch(/"sweeps" is a setting of gr and sa/);
  expect(straySetting(declared('gr'), { tune: true }, 'gr')).toMatch(/"tune" is a setting of pt/);
  expect(straySetting(declared('gr'), { sweeps: 5, parents: 3 }, 'gr')).toBeUndefined();
});

test('algorithms that share the name of a setting agree on its range', () => {
  const ranges = {};
  for (const [name, { schema }] of ALGORITHMS.flatMap(({ settings }) => Object.entries(settings))) {
    expect(z.toJSONSchema(schema)).toEqual((ranges[name] ??= z.toJSONSchema(schema)));
  }
});

test('ranges are put into words', () => {
  const { perturbation, threshold, parents } = { ...declared('gs').settings, ...declared('gr').settings };
  expect([perturbation, threshold, parents].map(rangeText)).toEqual([
    'a number above 0 and at most 1',
    'a number, 0 or more',
    'a whole number, from 2 to 16',
  ]);
});
