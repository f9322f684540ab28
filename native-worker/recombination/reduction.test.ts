import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { QuadraticInstance, State } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { Random } from '../../core/random';
import { reduce, type SpinModel } from './reduction';
import { smallInstance } from './testing/instances';

function energy({ constant, fields, couplings, heads, tails }: SpinModel, state: State): number {
  const spin = (i: number) => 2 * state[i] - 1;
  const own = fields.reduce((sum, h, i) => sum + h * spin(i), constant);
  return couplings.reduce((sum, J, e) => sum + J * spin(heads[e]) * spin(tails[e]), own);
}

const statesOf = ({ fields }: SpinModel) =>
  Array.from({ length: 2 ** fields.length }, (_, n) => Uint8Array.from(fields, (_, i) => (n >> i) & 1));

const least = (model: SpinModel) => Math.min(...statesOf(model).map((state) => energy(model, state)));

test('keeps the least energy, and expands every state to one that is no worse', () => {
  const sizes = { removed: 0, kept: 0 };
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const instance = smallInstance(new Random(seed), 'quadratic', 9) as QuadraticInstance;
      const original = { ...instance, ...isingForm(instance) };
      const { model, expand, kept } = reduce(original);
      expect(least(model)).toBeCloseTo(least(original), 8);
      const excess = statesOf(model).map((state) => energy(original, expand(state)) - energy(model, state));
      expect(Math.max(...excess.map(Math.abs))).toBeLessThan(1e-8);
      sizes.kept += kept.length;
      sizes.removed += 9 - kept.length;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(Math.min(sizes.kept, sizes.removed)).toBeGreaterThan(300);
});
