import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readInstance } from '../../core/formats/read';
import { drawDisorder } from '../../core/model/disorder';
import { CONVENTIONS, senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import expected from '../../core/testing/exact/expected.json';
import { latticeFrame } from '../../core/topology/lattice';
import { estimateTask, ExactTask } from './task';
import { chimeraGlass, gibbs, randomGlass, randomTables, restricted, solveExactly } from './testing/oracle';

function expectClose(actual, wanted, digits = 11) {
  expect(Math.abs(actual - wanted)).toBeLessThanOrEqual(10 ** -digits * Math.max(1, Math.abs(wanted)));
}

function estimate(input) {
  const task = estimateTask(input);
  while (!task.advance());
  return task.result();
}

test.each(Object.entries(expected))('reproduces %s', (name, { groundEnergy, degeneracy, temperatures }) => {
  const { instance } = readInstance(readFileSync(`core/testing/exact/${name}`), name);
  const result = solveExactly({ instance, betas: temperatures.map(({ beta }) => beta) });
  expectClose(result.ground.energy, groundEnergy);
  expect(result.degeneracy).toBe(degeneracy);
  temperatures.forEach(({ logZ, meanEnergy }, i) => {
    expectClose(result.temperatures[i].logZ, logZ);
    expectClose(result.temperatures[i].meanEnergy, meanEnergy);
  });
});

describe('against enumeration', () => {
  const betas = [0, 1e-300, 0.3, 2, 1000, 1e200];

  function expectEnumerated(instance) {
    const result = solveExactly({ instance, betas });
    const sense = senseOf(instance);
    betas.forEach((beta, i) => {
      const truth = gibbs(instance, beta);
      expectClose(sense * result.ground.energy, truth.least);
      expect(result.degeneracy).toBe(truth.degeneracy);
      expectClose(result.temperatures[i].logZ, truth.logZ);
      expectClose(sense * result.temperatures[i].meanEnergy, truth.meanCost);
    });
  }

  test.each(CONVENTIONS)('%s, minimised and maximised, with an offset', (convention) => {
    for (const [seed, scale] of [1, 0.1, 1 / 3, Math.PI, 0.5, 1e-3].entries()) {
      const glass = randomGlass(9, 0.15 * (seed + 1), { range: 2, scale, fields: seed % 3 > 0 }, seed);
      expectEnumerated({
        ...glass,
        convention,
        maximise: convention === 'maxcut' || seed < 2,
        offset: -2.25,
      });
    }
  });

  test('a complete graph without fields, whose tables are mirrored', () => {
    expectEnumerated(randomGlass(13, 1, { range: 1 }, 4));
  });

  test('real weights with no common unit, whose ties rounding would break', () => {
    for (let seed = 0; seed < 8; seed++) {
      const glass = randomGlass(10, 0.7, { range: 2 }, seed);
      expectEnumerated({
        ...glass,
        weights: glass.weights.map((j) => Math.sign(j) * Math.sqrt(1 + Math.abs(j))),
      });
    }
  });

  test('differing numbers of states, with forbidden entries', () => {
    let impossible = 0;
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const sizes = Array.from({ length: 6 }, () => 1 + random.below(5));
      const instance = randomTables(sizes, (seed % 3) * 0.1, seed % 2 === 0, seed);
      if (gibbs(instance, 0).degeneracy > 0) expectEnumerated(instance);
      else {
        expect(() => solveExactly({ instance })).toThrow(/No state is allowed/);
        impossible++;
      }
    }
    expect(impossible).toBeGreaterThan(0);
    expectEnumerated(randomTables([256, 3, 7, 5], 0.05, false, 1));
    expectEnumerated(randomTables([3, 3, 3, 3, 3, 3, 3, 3, 3], 0, true, 5));
  });

  test('no spins, and spins without couplers', () => {
    for (const size of [0, 1, 4]) expectEnumerated(randomGlass(size, 0, { range: 1 }, 0));
  });
});

test('a weight a trillion times smaller than the others still decides', () => {
  const glass = chimeraGlass(3, 3, { range: 7 }, 3);
  for (const field of [Math.PI * 1e-12, -Math.PI * 1e-12]) {
    const { ground } = solveExactly({ instance: { ...glass, linear: glass.linear.with(5, field) } });
    expect(ground.state[5]).toBe(Number(field < 0));
  }
});

test('counts and sums beyond the range of a double', () => {
  const instance = randomGlass(1100, 0, { range: 1 }, 0);
  const { degeneracy, logDegeneracy, temperatures } = solveExactly({ instance, betas: [1] });
  expect(degeneracy).toBe(Infinity);
  expectClose(logDegeneracy, 1100 * Math.LN2);
  expectClose(temperatures[0].logZ, 1100 * Math.LN2);
});

describe('samples', () => {
  const count = 20_000;

  /** Pearson's statistic, with the rare states pooled, against its mean plus 5 standard deviations. */
  function expectDrawnFrom(samples, probabilities) {
    const seen = new Map();
    for (const state of samples) seen.set(state.join(), (seen.get(state.join()) ?? 0) + 1);
    expect([...seen.keys()].filter((key) => !(probabilities.get(key) > 0))).toEqual([]);
    const bins = [[0, 0]];
    for (const [key, p] of probabilities) {
      if (bins.at(-1)[0] >= 20) bins.push([0, 0]);
      bins.at(-1)[0] += p * count;
      bins.at(-1)[1] += seen.get(key) ?? 0;
    }
    const full = bins.filter(([mean]) => mean >= 20);
    const pearson = full.reduce((sum, [mean, observed]) => sum + (observed - mean) ** 2 / mean, 0);
    expect(full.length).toBeGreaterThan(2);
    expect(pearson).toBeLessThan(full.length + 5 * Math.sqrt(2 * full.length));
  }

  test.each([
    ['spins', randomGlass(8, 0.6, { range: 3, scale: 0.5, fields: true }, 2)],
    ['tables', randomTables([3, 2, 4, 3, 2], 0.1, false, 3)],
  ])('of %s follow the Gibbs distribution', (_, instance) => {
    for (const { beta, samples } of solveExactly({ instance, betas: [0, 0.6], samples: count })
      .temperatures) {
      expectDrawnFrom(samples, gibbs(instance, beta).probabilities);
    }
  });

  test('without betas, or at a huge one, are uniform over the ground states', () => {
    const glass = randomGlass(9, 0.9, { range: 1, scale: 0.1 }, 1);
    const instance = { ...glass, weights: glass.weights.map(Math.abs) };
    const { probabilities } = gibbs(instance, Infinity);
    expectDrawnFrom(solveExactly({ instance, samples: count }).groundSamples, probabilities);
    expectDrawnFrom(
      solveExactly({ instance, betas: [1e30], samples: count }).temperatures[0].samples,
      probabilities,
    );
  });

  test('depend on the seed alone, however many tables are made again for want of memory', () => {
    const input = {
      instance: chimeraGlass(4, 4, { range: 7, fields: true }, 1),
      betas: [0.2],
      samples: 400,
      seed: 7,
    };
    const tight = { ...input, memoryBytes: 111 * 2 ** 20 };
    expect(estimate(tight).seconds).toBeGreaterThan(1.3 * estimate(input).seconds);
    expect(estimate(tight).bytes).toBeLessThanOrEqual(tight.memoryBytes);
    const [{ samples, meanEnergy }] = solveExactly(input).temperatures;
    expect(solveExactly(tight).temperatures[0].samples).toEqual(samples);
    expect(solveExactly({ ...input, seed: 8 }).temperatures[0].samples).not.toEqual(samples);
    const energies = samples.map((state) => objective(input.instance, state));
    const variance = energies.reduce((sum, energy) => sum + (energy - meanEnergy) ** 2, 0) / 400;
    const mean = energies.reduce((a, b) => a + b) / 400;
    expect(Math.abs(mean - meanEnergy)).toBeLessThan(5 * Math.sqrt(variance / 400));
  });
});

describe('the estimate', () => {
  const memoryBytes = 6 * 2 ** 30;
  const shuffled = (instance, seed) => ({
    ...restricted(instance, new Random(seed).shuffle([...instance.labels.keys()])),
    topology: { kind: 'general' },
  });

  test('admits the ground state of C8 and the sums of C6', () => {
    const c8 = estimate({ instance: chimeraGlass(8, 8, { range: 7, fields: true }, 1), memoryBytes });
    expect(c8).toMatchObject({ fits: true, algorithm: 'transfer', width: 32 });
    const c6 = chimeraGlass(6, 6, { range: 'gaussian', fields: true }, 1);
    expect(estimate({ instance: c6, betas: [1], samples: 100, memoryBytes }).fits).toBe(true);
  });

  test.each([
    [16, {}, /too wide for an exact ground state.*solve/],
    [8, { betas: [1] }, /too wide for exact sums.*width of 32.*leave out the betas/],
    [8, { memoryBytes: 2 ** 27 }, /needs about 2.1 GiB.*limit is 128 MiB/],
  ])('refuses C%s with %j, and so does the job', (side, more, message) => {
    const input = { instance: chimeraGlass(side, side, { range: 7 }, 1), memoryBytes, ...more };
    expect(estimate(input)).toEqual({ fits: false, reason: expect.stringMatching(message) });
    expect(() => solveExactly(input)).toThrow(expect.objectContaining({ name: 'InputError' }));
  });

  test('finds a renumbered Chimera, with dead and lone spins', () => {
    const glass = chimeraGlass(5, 6, { range: 7, fields: true }, 2);
    const alive = restricted(
      glass,
      [...glass.labels.keys()].filter((i) => i % 23 !== 3),
    );
    const edges = [...alive.weights.keys()].filter((e) => alive.heads[e] !== 50 && alive.tails[e] !== 50);
    const [heads, tails, weights] = [alive.heads, alive.tails, alive.weights].map((list) =>
      list.filter((_, e) => edges.includes(e)),
    );
    const instance = { ...alive, heads, tails, weights };
    for (const seed of [1, 2, 3]) {
      expect(estimate({ instance: shuffled(instance, seed) })).toMatchObject({
        algorithm: 'transfer',
        width: 20,
      });
    }
    expect(solveExactly({ instance: shuffled(instance, 1) }).ground.energy).toBe(
      solveExactly({ instance }).ground.energy,
    );
  });

  test('finds a narrow order for a renumbered lattice', () => {
    const frame = latticeFrame({ kind: 'square', rows: 20, columns: 30, layers: 1, periodic: false });
    const instance = drawDisorder(frame, { range: 1 }, 1);
    expect(estimate({ instance }).width).toBe(20);
    expect(estimate({ instance: shuffled(instance, 1) }).width).toBeLessThanOrEqual(23);
  });
});

test.each([
  [{ betas: [1, -1] }, /beta must be.*-1/],
  [{ betas: [1e308] }, /beyond the range/],
  [{ samples: 1.5 }, /whole number/],
  [{ samples: 1e9 }, /too many/],
])('rejects %j', (more, message) => {
  expect(() => solveExactly({ instance: chimeraGlass(1, 1, { range: 7 }, 0), ...more })).toThrow(message);
});

test('a task that is stopped gives what it has proven, and its progress only rises', () => {
  const task = new ExactTask({ instance: chimeraGlass(6, 6, { range: 7 }, 1), betas: [1] });
  expect(task.result()).toMatchObject({ complete: false, temperatures: [] });
  expect(task.result().ground).toBeUndefined();
  const fractions = [];
  while (task.progress().stage !== 'degeneracy' || fractions.length < 3) {
    expect(task.advance()).toBe(false);
    fractions.push(task.progress().fraction);
  }
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeGreaterThan(0);
  expect(task.progress().secondsLeft).toBeGreaterThan(0);
  expect(task.result()).toMatchObject({ complete: false, ground: { energy: expect.any(Number) } });
  expect(task.result().degeneracy).toBeUndefined();
});
