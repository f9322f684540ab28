import { describe, expect, test } from 'vitest';
import { generateInstance } from '../../core/ensembles/ensemble';
import type { Batch, TrialOrder } from '../../core/experiments/jobs';
import { Ledger } from '../../core/experiments/ledger';
import { orderFor } from '../../core/experiments/orders';
import { recordSchema } from '../../core/experiments/records';
import { unpackState } from '../../core/experiments/record-fields';
import { planOf } from '../../core/experiments/testing/plans';
import { objective } from '../../core/model/objective';
import { deriveSeed } from '../../core/random';
import { createTempering } from '../solvers/pt.solver';
import { BatchTask } from './batch';
import { tunerTask } from './tuner';

function batchOf(settings: object, round = 0): Batch & { orders: TrialOrder[] } {
  const ledger = new Ledger(planOf({ methods: ['pt-tw1'], ...settings }));
  const orders = [orderFor(ledger, { type: 'trial', instance: 0, method: 0, round }) as TrialOrder];
  return { rules: ledger.plan.rules, folder: '', orders, memoryBytes: 2 ** 30 };
}

function instanceOf({ orders: [{ source }] }: ReturnType<typeof batchOf>) {
  return 'path' in source
    ? expect.unreachable()
    : generateInstance(source.ensemble, source.member, source.seed);
}

/** With `interruptions`, it goes on from a stored checkpoint that many times, each after more slices. */
function run<Type extends string>(batch: Batch, interruptions = 0) {
  let task = new BatchTask(batch);
  let resumed = 0;
  for (let slices = 1; !task.advance(); slices++) {
    if (resumed === interruptions || slices <= resumed + 1) continue;
    task = new BatchTask(batch, JSON.parse(JSON.stringify(task.checkpoint())));
    [resumed, slices] = [resumed + 1, 0];
  }
  const record = recordSchema.parse(JSON.parse(JSON.stringify(task.result().records[0])));
  return { record: record as Extract<typeof record, { type: Type }>, resumed };
}

const glass = { chimera: 4, range: 7, scale: 0.5 };

test.each([
  { kind: 'tts', hits: 300, methods: ['gs-tw1'] },
  { kind: 'tts', hits: 300, methods: ['sa'], budget: { steps: 30_000 } },
  { kind: 'equilibration', methods: ['pt-tw0'] },
  { kind: 'binder', steps: 700, methods: ['pt-tw1+icm'] },
  { kind: 'sample', burnIn: 30, steps: 1500, states: 7, marginals: true },
  { kind: 'solve', budget: { steps: 5000 } },
])('%j ends the same after checkpoints', (settings) => {
  const batch = batchOf({ instances: glass, ...settings });
  const [whole, broken] = [run(batch), run(batch, 3)];
  expect(broken.resumed).toBe(3);
  const timeless = (record: object) =>
    JSON.stringify(record, (key, value) =>
      /seconds/i.test(key)
        ? undefined
        : key === 'trace'
          ? value.map((point: number[]) => point.slice(1))
          : value,
    );
  expect(timeless(broken.record)).toBe(timeless(whole.record));
  expect(whole.record.type).toBe(settings.kind);
});

describe('against enumeration of nine spins', () => {
  const settings = {
    instances: { square: 3, periodic: true, range: 'gaussian', fields: true },
    betas: [0.15, 0.4, 0.8],
  };
  const instance = instanceOf(batchOf(settings));
  const states = Array.from({ length: 512 }, (_, k) =>
    Uint8Array.from({ length: 9 }, (_, i) => (k >> i) & 1),
  );
  const energies = states.map((state) => objective(instance, state));
  const ones = states.map((state) => state.reduce((sum, bit) => sum + bit));

  function exactAt(beta: number) {
    const weights = energies.map((energy) => Math.exp(-beta * energy));
    const total = weights.reduce((sum, weight) => sum + weight);
    const chances = weights.map((weight) => weight / total);
    const differing = new Array(10).fill(0);
    chances.forEach((p, a) => chances.forEach((q, b) => (differing[ones[a ^ b]] += p * q)));
    return { chances, differing };
  }

  /** Five standard errors, allowing an autocorrelation time of 2 steps, which the sample test checks. */
  function expectMean(measured: number | null, chances: number[], of: (k: number) => number, steps: number) {
    const mean = chances.reduce((sum, p, k) => sum + p * of(k), 0);
    const variance = chances.reduce((sum, p, k) => sum + p * (of(k) - mean) ** 2, 0);
    expect(Math.abs(measured! - mean)).toBeLessThan(5 * Math.sqrt((4 * variance) / steps) + 1e-5);
    return mean;
  }

  const q = (differing: number) => 1 - (2 * differing) / 9;

  test('sample', () => {
    const steps = 60_000;
    const { record } = run<'sample'>(
      batchOf({ ...settings, kind: 'sample', steps, bins: 10, states: 3, marginals: true }),
    );
    const { observables, overlaps, marginals } = record;
    expect(Math.max(...(observables.autocorrelationTime as number[]))).toBeLessThan(2);
    settings.betas.forEach((beta, t) => {
      const { chances, differing } = exactAt(beta);
      const mean = expectMean(observables.energy[t], chances, (k) => energies[k], steps);
      expectMean(observables.heatCapacity[t], chances, (k) => (beta * (energies[k] - mean)) ** 2, steps);
      expectMean(observables.magnetisation[t], chances, (k) => Math.abs(q(ones[k])), steps);
      expectMean(observables.q2[t], differing, (d) => q(d) ** 2, steps);
      overlaps[t].forEach((density, bin) =>
        expectMean(density, differing, (d) => (d === 9 - bin ? 5 : 0), steps),
      );
      marginals![t].forEach(([, up], i) => expectMean(up, chances, (k) => states[k][i], steps));
    });
    expect(record.states!.map((draws) => draws.map((draw) => unpackState(draw).length))).toEqual(
      Array(3).fill([9, 9, 9]),
    );
    expect(record.energy).toBe(Math.min(...energies));
  });

  test('binder, whose longer run holds the shorter ones', () => {
    const binder = { ...settings, kind: 'binder', steps: 10_000, maxSteps: 1e6 };
    const { lengths } = run<'binder'>(batchOf(binder, 1)).record;
    expect(lengths.map(({ steps }) => steps)).toEqual([10_000, 20_000, 40_000]);
    expect(run<'binder'>(batchOf(binder, 0)).record.lengths).toEqual(lengths.slice(0, 2));
    for (const { steps, q2, q4 } of lengths) {
      settings.betas.forEach((beta, t) => {
        const { differing } = exactAt(beta);
        expectMean(q2[t], differing, (d) => q(d) ** 2, steps);
        expectMean(q4[t], differing, (d) => q(d) ** 4, steps);
      });
    }
  });
});

test('equilibration gives the n of a plain reading of section 5.2', () => {
  const batch = batchOf({ instances: glass, kind: 'equilibration', methods: ['pt-tw0'] });
  const [{ instance: name, method, methodName }] = batch.orders;
  const tempering = createTempering(instanceOf(batch), method, deriveSeed(1, name, methodName, 0));
  let lowest = Infinity;
  const average = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  function passes(n: number): number | undefined {
    const runs: number[][] = [];
    const excess = (m: number) => average(runs.map((costs) => average(costs.slice(m, 2 * m)))) - lowest;
    while (runs.length < 25) {
      runs.push(Array.from({ length: 2 * n }, () => tempering.sample(1).costs.at(-1)!));
      lowest = Math.min(lowest, tempering.bestCost);
      tempering.restart();
      if (excess(n) * Math.min(1, runs.length / 10) > 0.2 + 1e-9) return undefined;
    }
    return 1 + Array.from({ length: n }, (_, m) => excess(m + 1)).filter((over) => over > 0.2 + 1e-9).length;
  }
  let expected: number | undefined;
  for (let n = 1; !expected; n *= 2) expected = passes(n);
  expect(expected).toBeGreaterThan(20);
  expect(run<'equilibration'>(batch).record).toMatchObject({
    length: expected,
    energy: lowest,
    bound: false,
  });
});

test('hits that are within rounding error of their target are recorded at the target', () => {
  const batch = batchOf({ instances: { chimera: 1, range: 'gaussian' }, hits: 20, budget: { steps: 1000 } });
  const target = run<'tts'>(batch).record.energy * (1 + 1e-15);
  const { record } = run({ ...batch, orders: [{ ...batch.orders[0], target }] });
  expect(record).toMatchObject({ energy: target, bound: false });
});

test('a trial that runs out of budget says so', () => {
  for (const kind of ['tts', 'equilibration']) {
    const { record } = run(batchOf({ instances: glass, kind, methods: ['pt-tw0'], budget: { steps: 50 } }));
    expect(record).toMatchObject({ type: kind, bound: true });
  }
});

test("the tuner's ladder for Range 7 on C6 has rates from 0.2 to 0.3, and Appendix A's spacing", () => {
  const plan = planOf({ instances: { ...glass, chimera: 6 } });
  const tuning = { rate: 0.25, hottest: 0.42, disorders: 24, effort: 0.3 };
  const sources = plan.trialSetOf(plan.groups[0], tuning.disorders);
  const task = tunerTask({ sources, folder: '', method: plan.methods[1].method, seed: 1, tuning });
  while (!task.advance());
  const { betas, rates } = task.result();
  for (const { mean } of rates) expect(Math.abs(mean - 0.25)).toBeLessThan(0.05);
  expect(betas.at(-1)).toBe(20);
  // The paper has 0.414, 0.507, 0.645 and 0.882: its temperatures fall by 0.44, 0.42 and 0.42.
  for (const t of [0, 1, 2]) expect(1 / betas[t] - 1 / betas[t + 1]).toBeCloseTo(0.43, 1);
});

test.each([
  { kind: 'tts', hits: 100, methods: ['pt-tw0'] },
  { kind: 'equilibration', methods: ['pt-tw0'] },
])('%j ends the same after giving way to other trials', (settings) => {
  const batch = batchOf({ instances: glass, ...settings });
  const withOrder = (more: object) =>
    run<'tts'>({ ...batch, orders: [{ ...batch.orders[0], ...more }] }).record;
  const first = withOrder({ turnSeconds: 1e-6 });
  const second = withOrder({ turnSeconds: 1e-6, earlier: first });
  expect([first, second]).toMatchObject(Array(2).fill({ bound: true, resume: expect.anything() }));
  const timeless = ({ energy, bound, steps, hits, length, resume }) => ({
    energy,
    bound,
    steps,
    hits,
    length,
    resume,
  });
  expect(timeless(withOrder({ earlier: second }))).toEqual(timeless(withOrder({})));
});

test('with a higher budget, equilibration goes on from the lengths that failed', () => {
  const batchWith = (steps: number) =>
    batchOf({ instances: glass, kind: 'equilibration', methods: ['pt-tw0'], budget: { steps } });
  const earlier = run<'equilibration'>(batchWith(200)).record;
  const more = batchWith(201);
  const { record } = run({ ...more, orders: [{ ...more.orders[0], earlier, target: earlier.energy }] });
  expect(earlier.length).toBeGreaterThan(1);
  expect(record).toMatchObject({ steps: 201, length: earlier.length, bound: true });
});
