import { expect, test } from 'vitest';
import { ensembleSchema, generateInstance } from '../../core/ensembles/ensemble';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { frustrationOf, strengthsOf } from './couplers';
import { spinLayout } from '../editor/picture/layout';

const make = (recipe, size) => generateInstance(ensembleSchema.parse(recipe), { size, number: 1 }, 1);

test.each(['ising', 'physics'] as const)(
  'in %s, the energy is the least of each coupler plus twice the frustrated ones',
  (convention) => {
    const instance = { ...make({ chimera: 2, range: 7 }, 2), convention };
    const random = new Random(1);
    const state = Uint8Array.from(instance.labels, () => random.below(2));
    const frustrated = frustrationOf(instance, state);
    const sum = strengthsOf(instance).reduce(
      (total, strength, e) => total + (frustrated[e] ? 1 : -1) * Math.abs(strength),
      0,
    );
    expect(sum).toBe(objective(instance, state));
  },
);

test('in a uniform state of a Potts model, just the couplers that want their spins unlike are frustrated', () => {
  const instance = make({ square: 3, states: 3 }, 3);
  const frustrated = frustrationOf(instance, new Uint8Array(9));
  expect(new Set(frustrated).size).toBe(2);
  expect(frustrated).toEqual(Array.from(strengthsOf(instance), (strength) => strength > 0));
});

test.each([
  ['chimera', 3],
  ['cubic', 3],
  ['pegasus', 3],
  ['zephyr', 2],
])('no two spins of %s touch', (family, size) => {
  const instance = make({ [family]: size }, size);
  for (const topology of [instance.topology, { kind: 'general' }]) {
    const { centres, radius } = spinLayout({ ...instance, topology });
    const gaps = centres.map((a, i) =>
      Math.min(...centres.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y))),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(2 * radius);
  }
});
