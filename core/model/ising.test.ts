import { expect, test } from 'vitest';
import { Random } from '../random';
import { drawDisorder } from './disorder';
import { chimeraFrame } from '../topology/chimera';
import { CONVENTIONS, senseOf } from './instance';
import { isingForm } from './ising';
import { objective } from './objective';

test.each(
  CONVENTIONS.flatMap((convention) => [
    [convention, false],
    [convention, true],
  ]),
)('the Ising form of %s (maximised: %s) has the cost of every state', (convention, maximise) => {
  const drawn = drawDisorder(chimeraFrame({ rows: 2, columns: 3 }), { range: 'gaussian', fields: true }, 1);
  const instance = { ...drawn, convention, maximise, offset: 2.5 };
  const { fields, couplings, constant } = isingForm(instance);
  const random = new Random(2);
  for (let i = 0; i < 10; i++) {
    const state = Uint8Array.from(fields, () => random.below(2));
    const s = (variable) => 2 * state[variable] - 1;
    const linear = fields.reduce((sum, h, variable) => sum + h * s(variable), 0);
    const pairs = couplings.reduce((sum, j, e) => sum + j * s(instance.heads[e]) * s(instance.tails[e]), 0);
    expect(constant + linear + pairs).toBeCloseTo(senseOf(instance) * objective(instance, state), 10);
  }
});

test('Range r draws every value but 0, and C8 has its 1472 couplers', () => {
  const { weights } = drawDisorder(chimeraFrame({ rows: 8, columns: 8 }), { range: 2, scale: 0.5 }, 1);
  expect(weights).toHaveLength(1472);
  expect([...new Set(weights)].sort((a, b) => a - b)).toEqual([-1, -0.5, 0.5, 1]);
});
