import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { drawDisorder } from '../../core/model/disorder';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { Lanes } from '../engine/lanes';
import { Enumeration } from '../engine/testing/enumerate';
import { DENSE_GLASSES, filledIn, GLASSES, STRIP } from '../engine/testing/glasses';
import { cubic, enumerated, randomFrame } from '../engine/testing/instances';
import { errorsOff, meanCost, Oracle } from '../engine/testing/reference';
import { subgraphProgram } from '../engine/testing/updater';
import { programFor } from '../planner/planner';
import { createTempering } from '../solvers/pt.solver';
import { Tempering } from '../solvers/tempering';
import { FieldFormat } from './assembly/lanes/codes';

const ladder = (length, hot, cold) =>
  Array.from({ length }, (_, t) => hot + ((cold - hot) * t) / (length - 1));
const tempering = (instance, name, betas, options) =>
  createTempering(instance, { ...parseMethod(name), betas }, 5, options);

/** For each beta, independent updates of one subgraph. Exchanges keep the draws exact, since the rest is shared. */
function drawsOf(instance, program, start, betas, count) {
  const lanes = Lanes.of(instance, program, betas.at(-1));
  const solver = new Tempering(lanes.machine, start.length, { betas, copies: 1 }, lanes);
  solver.restart(3);
  betas.forEach(() => solver.offer(start));
  const draws = betas.map(() => []);
  for (let i = 0; i < count; i++) {
    solver.run(1);
    draws.forEach((list, t) => list.push(solver.state(t)));
  }
  return draws;
}

describe.each(Object.entries(GLASSES))('with %s in lanes', (_, glass) => {
  test.each([0.15, 0.4, 0.9])('an update on a graph of density %d matches enumeration', (density) => {
    const random = new Random(7);
    const instance = glass(randomFrame(random, 13, density));
    const vertices = random.shuffle([...instance.labels.keys()]).slice(3);
    const start = Uint8Array.from(instance.labels, () => random.below(2));
    const enumeration = new Enumeration(instance, start, vertices);
    // These fill one, two, three and four groups of lanes, and a second block.
    const betas = [0, 1e-9, 1e-6, 1e-3, ...ladder({ 0.15: 17, 0.4: 6, 0.9: 3 }[density], 0.1, 2), 8, 50];
    drawsOf(instance, subgraphProgram(instance, vertices), start, betas, 1200).forEach((draws, t) => {
      const indices = draws.map((state) => enumeration.indexOf(state));
      expect(enumeration.deviation(indices, enumeration.chances(betas[t])), `beta ${betas[t]}`).toBeLessThan(
        1,
      );
    });
  });

  test.each([1, 4])('an update of width %i on 216 spins matches the reference', (width) => {
    const instance = glass(cubic(6));
    const order = programFor(instance, width).order(0);
    const random = new Random(width);
    const start = Uint8Array.from(instance.labels, () => random.below(2));
    const betas = [0.3, 1, 3, 30];
    const draws = drawsOf(instance, subgraphProgram(instance, order, true), start, betas, 100);
    const deviation = (error) =>
      betas.reduce(
        (oracle, beta, t) => oracle.add(order, start, error * beta, draws[t]),
        new Oracle(instance),
      ).deviation;
    expect(deviation(1)).toBeLessThan(1);
    if (width === 1) expect(deviation(0.85)).toBeGreaterThan(1);
  });

  test.each([
    ['pt-tw0', true],
    ['pt-tw0+icm', true],
    ['pt-tw0+icm', false],
    ['pt-tw1+icm', false],
  ])('%s visits states as enumeration says, in three blocks (fields: %s)', (method, fields) => {
    const instance = glass(randomFrame(new Random(2), 10, 0.3), fields);
    const enumeration = enumerated(instance);
    const betas = ladder(19, 0.1, 1.9);
    const solver = tempering(instance, method, betas, { overlaps: true });
    const rungs = [3, 12, 15, 16, 18].map((t, i) => ({ t, copy: i % 2, draws: [] }));
    for (let i = 0; i < 2000; i++) {
      // Many autocorrelation times, on a model this small.
      solver.run(25);
      for (const { t, copy, draws } of rungs) draws.push(enumeration.indexOf(solver.state(t, copy)));
    }
    for (const { t, draws } of rungs) {
      expect(enumeration.deviation(draws, enumeration.chances(betas[t])), `rung ${t}`).toBeLessThan(1);
    }
  });
});

const STRIPS = {
  ...GLASSES,
  'Range 100': (frame) => drawDisorder(frame, { range: 100, scale: 0.02, fields: true }, 5),
};

test.each([
  ['+-1', 'pt-tw0', 'Bytes'],
  ['+-1', 'pt-tw0+icm', 'Bytes'],
  ['+-1', 'pt-tw1', 'Bytes'],
  ['Range 7', 'pt-tw0', 'Bytes'],
  ['Range 7', 'pt-tw2', 'Bytes'],
  ['six decimals', 'pt-tw0', 'Words'],
  ['six decimals', 'pt-tw1+icm', 'Words'],
  ['real weights', 'pt-tw0', 'Words'],
  ['real weights', 'pt-tw2', 'Words'],
  ['Range 100', 'pt-tw0', 'DenseI16'],
  ['six decimals', 'pt-tw0+icm', 'DenseI32'],
  ['real weights', 'pt-tw0', 'DenseF64'],
])(
  'on a strip of %s, %s in %s has the mean energies of the reference to a fiftieth of beta',
  (weights, name, format) => {
    const strip = STRIPS[weights](STRIP);
    const instance = format.startsWith('Dense') ? filledIn(strip) : strip;
    const betas = ladder(format.startsWith('Dense') ? 4 : 18, 0.5, 1);
    const { collection } = parseMethod(name);
    expect(FieldFormat[Lanes.of(instance, programFor(instance, collection), 1).format]).toBe(format);
    const solver = tempering(instance, name, betas);
    solver.run(500);
    const costs = [];
    while (costs.length < 12000 * betas.length) costs.push(...solver.sample(Infinity).costs);
    const rung = (t) => costs.filter((_, i) => i % betas.length === t);
    for (const t of [0, betas.length >> 1, betas.length - 1]) {
      expect(errorsOff(rung(t), meanCost(strip, betas[t])), `rung ${t}`).toBeLessThan(5.5);
    }
    expect(errorsOff(rung(0), meanCost(strip, 1.02 * betas[0]))).toBeGreaterThan(5.5);
  },
);

const LARGE = [
  ...Object.entries(GLASSES).map(([name, glass]) => ({ name, instance: glass(cubic(6), name !== '+-1') })),
  ...DENSE_GLASSES,
];

describe.each(LARGE)('with $name', ({ instance }) => {
  test.each(['pt-tw0', 'pt-tw0+icm', 'pt-tw2+icm'])('%s measures the states that it holds', (name) => {
    // More cold rungs than one flood takes.
    const betas = ladder(55, 0.2, 12);
    const solver = tempering(instance, name, betas, { overlaps: true });
    solver.run(name === 'pt-tw0' ? 300 : 20);
    const { costs, magnetisations, overlaps } = solver.sample(1, { magnetisations: true, overlaps: true });
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    betas.forEach((_, t) => {
      const [a, b] = [0, 1].map((copy) => [...solver.state(t, copy)].map((value) => 2 * value - 1));
      expect(Math.abs(costs[t] - objective(instance, solver.state(t)))).toBeLessThan(solver.tolerance);
      expect(magnetisations[t]).toBeCloseTo(mean(a), 12);
      expect(overlaps[t]).toBeCloseTo(mean(a.map((spin, i) => spin * b[i])), 12);
    });
    expect(Math.abs(solver.bestCost - objective(instance, solver.bestState()))).toBeLessThan(
      solver.tolerance,
    );
  });

  test.each(['pt-tw0+icm', 'pt-tw1'])('%s goes on from a snapshot as if it had never stopped', (name) => {
    const [whole, resumed] = [0, 1].map(() => tempering(instance, name, ladder(21, 0.3, 4)));
    whole.run(9);
    resumed.restore(whole.snapshot());
    expect(resumed.sample(9).costs).toEqual(whole.sample(9).costs);
    expect(resumed.snapshot()).toBe(whole.snapshot());
  });
});

test('a chance below 1 in 256 is kept whole', () => {
  const instance = GLASSES['+-1'](randomFrame(new Random(1), 200, 0));
  const betas = new Array(16).fill(3.5);
  const { costs } = tempering(instance, 'pt-tw0', betas).sample(250);
  const excited = costs.reduce((sum, cost) => sum + (cost + 200) / 2, 0);
  const expected = (200 * costs.length) / (1 + Math.exp(7));
  expect(Math.abs(excited - expected)).toBeLessThan(5 * Math.sqrt(expected));
});

test('cluster moves alone change the copies, and keep the sum of their energies', () => {
  // Nothing else moves at this beta once both copies are in local minima without ties.
  const instance = GLASSES['six decimals'](cubic(6));
  const solver = tempering(instance, 'pt-tw0+icm', [1e9]);
  solver.run(200);
  const energies = Array.from({ length: 30 }, () => {
    solver.run(1);
    return [0, 1].map((copy) => objective(instance, solver.state(0, copy)));
  });
  for (const [a, b] of energies) expect(a + b).toBeCloseTo(energies[0][0] + energies[0][1], 8);
  expect(new Set(energies.map(([a]) => a)).size).toBeGreaterThan(1);
});

describe('the format', () => {
  const formatOf = (instance, width = 0, beta = 1) =>
    Lanes.of(instance, programFor(instance, width), beta)?.format;
  /** A ferromagnetic star whose hub has a field of `reach` when all its spins agree. */
  const star = (reach) => ({
    ...drawDisorder(randomFrame(new Random(1), 3, 1), { range: 1 }, 1),
    weights: Float64Array.of(-1, 1 - reach, 0),
  });

  test.each([
    [126, FieldFormat.Bytes],
    [127, FieldFormat.Words],
    [2 ** 30 - 1, FieldFormat.Words],
  ])('holds a field of %i at its limit', (reach, format) => {
    expect(formatOf(star(reach))).toBe(format);
    for (const name of ['pt-tw0', 'pt-tw1']) {
      const solver = tempering(star(reach), name, [0, 1 / reach, 30 / reach]);
      for (let step = 0; step < 50; step++) {
        expect(solver.sample(1).costs[2]).toBe(objective(star(reach), solver.state(2)));
      }
      expect(solver.state(2)[0]).toBe(solver.state(2)[2]);
      expect(solver.bestCost).toBe(-reach);
    }
  });

  test.each(DENSE_GLASSES)('$name is chosen for a sweep only', ({ format, instance }) => {
    expect([formatOf(instance), formatOf(instance, 1)]).toEqual([format, FieldFormat.Words]);
  });

  test('is none where fixed point is too coarse, and the tables take over', () => {
    const real = GLASSES['real weights'](cubic(3));
    expect([formatOf(real, 0, 40), formatOf(real, 0, 1e5)]).toEqual([FieldFormat.Words, undefined]);
    const whole = GLASSES['+-1'](cubic(3));
    expect([formatOf(whole, 0, 1e5), formatOf(whole, 1, 1e5)]).toEqual([FieldFormat.Bytes, undefined]);
    const faint = { ...star(2), linear: Float64Array.of(1e-11 * Math.SQRT2, 0, 0) };
    const solver = tempering(faint, 'pt-tw2', [1e13]);
    expect(Math.max(...solver.sample(20).costs)).toBeLessThan(-2 - 1e-11);
  });
});
