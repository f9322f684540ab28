import { expect, test } from 'vitest';
import { generateInstance } from '../../core/ensembles/ensemble';
import { Ledger } from '../../core/experiments/ledger';
import { orderFor } from '../../core/experiments/orders';
import { planOf, summaryOf } from '../../core/experiments/testing/plans';
import { objective } from '../../core/model/objective';
import { BatchTask } from './batch';

function run(settings: object) {
  const plan = planOf({ methods: ['pt-tw0'], ...settings });
  const ledger = new Ledger(plan);
  const records = Array.from({ length: plan.instanceCount }, (_, instance) => {
    const orders = [orderFor(ledger, { type: 'trial', instance, method: 0, round: 0 })];
    const task = new BatchTask({ rules: plan.rules, folder: '', orders, memoryBytes: 0 });
    while (!task.advance());
    return task.result().records[0];
  });
  const { ensemble, member, seed } = plan.sourceOf(0) as never;
  const summary = summaryOf(plan, records);
  return { ...summary.curves[0].observables, summary, instance: generateInstance(ensemble, member, seed) };
}

/** Overlaps are sums of squared correlations, <S_i . S_j>^2, which one enumeration gives. */
test.each([
  [2, 'sample', { steps: 40_000 }],
  [3, 'sample', { steps: 40_000 }],
  [2, 'binder', { steps: 200_000, maxSteps: 400_000 }],
])('with %i states, %s agrees with enumeration of a 3 x 3 torus', (p, kind, length) => {
  const beta = 0.9;
  const instances = { square: 3, periodic: true, range: 'gaussian', count: 1, ...(p > 2 && { states: p }) };
  const { instance, ...found } = run({ kind, ...length, instances, betas: [0.4, beta] });
  const products = new Float64Array(81);
  let [total, energy] = [0, 0];
  for (let k = 0; k < p ** 9; k++) {
    const state = Uint8Array.from({ length: 9 }, (_, i) => Math.floor(k / p ** i) % p);
    const weight = Math.exp(-beta * objective(instance, state));
    total += weight;
    energy += weight * objective(instance, state);
    for (let ij = 0; ij < 81; ij++)
      products[ij] += weight * (state[Math.floor(ij / 9)] === state[ij % 9] ? 1 : -1 / (p - 1));
  }
  const squares = products.map((sum) => (sum / total) ** 2);
  const chi = (phase: (i: number, j: number) => number) =>
    squares.reduce((sum, square, ij) => sum + square * Math.cos(phase(Math.floor(ij / 9), ij % 9)), 0) / 9;
  const k = (2 * Math.PI) / 3;
  const chiK = (chi((i, j) => k * (i - j)) + chi((i, j) => k * (Math.floor(i / 3) - Math.floor(j / 3)))) / 2;
  const link = Array.from(instance.heads, (head, e) => squares[9 * head + instance.tails[e]]);
  const ratio = Math.sqrt(chi(() => 0) / chiK - 1) / (2 * Math.sin(k / 2)) / 3;
  // The link and wave overlaps rest on 600 probes or more, whose spread is under 0.4 and 1.2 times the mean.
  const probes = kind === 'binder' ? 630 : 5000;
  expect(Math.abs(found.susceptibility![1]!.value / chi(() => 0) - 1)).toBeLessThan(
    (5 * 2) / Math.sqrt(40_000),
  );
  expect(Math.abs(found.linkOverlap![1]!.value - link.reduce((a, b) => a + b) / 18)).toBeLessThan(
    (5 * 0.4) / Math.sqrt(probes),
  );
  const slope = chi(() => 0) / (chi(() => 0) - chiK) / 2;
  expect(Math.abs(found.xiOverL![1]!.value / ratio - 1)).toBeLessThan((5 * 1.2 * slope) / Math.sqrt(probes));
  expect(Math.abs(found.energyPerSpin![1]!.value - energy / total / 9)).toBeLessThan(
    (5 * 0.5) / Math.sqrt(40_000),
  );
});

test.each([2, 3, 4])(
  'with %i states, g_q is 0 and the susceptibility 1 at infinite temperature',
  (states) => {
    const steps = 20_000;
    const { binderRatio, susceptibility } = run({
      kind: 'sample',
      steps,
      betas: [0],
      instances: { square: 10, states, count: 1 },
    });
    // N spins leave g_q at about 1 / N. Its spread in one step is under 6.
    expect(Math.abs(binderRatio![0]!.value - 0.01)).toBeLessThan((5 * 6) / Math.sqrt(steps));
    expect(Math.abs(susceptibility![0]!.value - 1)).toBeLessThan(5 * Math.sqrt(2 / steps));
  },
);

test.each([false, true])(
  'the equilibration test passes a long run and fails a short one (fields: %s)',
  (fields) => {
    const gapOf = (square: number, steps: number) => {
      const instances = { square, periodic: true, range: 'gaussian', scale: 2, fields, count: 60 };
      const { equilibriumGap, summary } = run({
        kind: 'binder',
        steps,
        maxSteps: 2 * steps,
        temperatures: [1.5, 2.5, 4],
        instances,
      });
      return {
        ...equilibriumGap!.at(-1)!,
        warned: summary.warnings.some((text) => text.includes('Katzgraber')),
      };
    };
    const [long, short] = [gapOf(4, 300), gapOf(12, 1)];
    expect(Math.abs(long.value)).toBeLessThan(long.high! - long.low!);
    expect(long.high! - long.low!).toBeLessThan(0.2);
    expect([long.warned, short.warned]).toEqual([false, true]);
  },
);
