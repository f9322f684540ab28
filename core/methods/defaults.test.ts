import { expect, test } from 'vitest';
import { ensembleSchema, generateInstance } from '../ensembles/ensemble';
import { drawDisorder } from '../model/disorder';
import { defaultMethod } from './defaults';
import { methodName } from './method';

const generated = (ensemble: object) =>
  generateInstance(ensembleSchema.parse(ensemble), { size: 4, number: 1 }, 1);

function complete(size: number) {
  const pairs = Array.from({ length: size }, (_, tail) =>
    Array.from({ length: tail }, (_, head) => [head, tail]),
  ).flat();
  const frame = {
    labels: Array.from({ length: size }, (_, i) => String(i)),
    heads: Int32Array.from(pairs, ([head]) => head),
    tails: Int32Array.from(pairs, ([, tail]) => tail),
    topology: { kind: 'general' } as const,
  };
  return drawDisorder(frame, { range: 1 }, 1);
}

test.each([
  ['Chimera', generated({ chimera: 4 }), false, 'gr'],
  ['Pegasus', generated({ pegasus: 4 }), false, 'gr'],
  ['a square Potts glass', generated({ square: 4, states: 3 }), false, 'gr'],
  ['a cubic Potts glass', generated({ cubic: 4, periodic: true, states: 3 }), false, 'pt-tw0'],
  ['a small complete graph', complete(60), false, 'gr'],
  ['a large complete graph', complete(200), false, 'sa'],
  ['the same with states to start from', complete(200), true, 'gr'],
])('the default method suits %s', (_, instance, hasStart, name) => {
  expect(methodName(defaultMethod(instance, hasStart))).toBe(name);
});
