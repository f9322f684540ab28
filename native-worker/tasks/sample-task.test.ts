import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { drawDisorder } from '../../core/model/disorder';
import { Random } from '../../core/random';
import { createTempering } from '../solvers/pt.solver';
import { Enumeration } from '../engine/testing/enumerate';
import { EXACT, exactInstance, randomFrame, randomTables, range7 } from '../engine/testing/instances';
import { finished, interrupted } from '../engine/testing/tasks';
import { SampleTask } from './sample-task';

/** The betas, with others between them so that no two neighbours are more than `ratio` apart. */
function mixingLadder(betas, ratio) {
  return betas.flatMap((beta, i) => {
    const count = i === 0 ? 1 : Math.ceil(Math.log(beta / betas[i - 1]) / Math.log(ratio));
    return Array.from({ length: count }, (_, k) =>
      k === count - 1 ? beta : betas[i - 1] * (beta / betas[i - 1]) ** ((k + 1) / count),
    );
  });
}

function expectMeans(instance, name, exact, steps, ratio = 1.5) {
  const betas = mixingLadder(
    exact.map(({ beta }) => beta),
    ratio,
  );
  const method = { ...parseMethod(name), betas };
  const { temperatures } = finished(new SampleTask({ instance, method, seed: 11, burnIn: steps / 5, steps }));
  for (const { beta, meanEnergy } of exact) {
    const found = temperatures.find((at) => at.beta === beta);
    // Five standard errors, and room for excitations of up to 10 / beta that were too rare to be seen.
    const bound = 5 * found.meanEnergyError + 100 / (beta * steps);
    expect(Math.abs(found.meanEnergy - meanEnergy), `beta = ${beta}`).toBeLessThan(bound);
    // The bound must mean something: it is a small part of the thermal energy, which is about spins / beta.
    expect(bound * beta).toBeLessThan(instance.labels.length / 40);
  }
}

describe.each(Object.keys(EXACT).filter((name) => !name.startsWith('cubic')))(
  'the mean energies of %s',
  (file) => {
    test.each([
      ['pt-tw0', 40000],
      ['pt-tw1', 5000],
      ['pt-tw2', 1600],
      ['pt-tw0+icm', 15000],
    ])('are matched by %s', (name, steps) => {
      // Single spins cannot turn the chains that couplers of 3000 bind, so at the colder betas of that file
      // their autocorrelation time is some 10^4 steps: too long for a test. Its updates are tested at every beta.
      const tested = file.includes('wide') && name.startsWith('pt-tw0') ? 2 : Infinity;
      expectMeans(exactInstance(file), name, EXACT[file].temperatures.slice(0, tested), steps);
    });
  },
);

test.each(['pt-tw0', 'pt-tw1', 'pt-tw4', 'pt-tw7', 'pt-tw1+icm'])(
  '%s matches the cubic spin glass',
  (name) => {
    const file = 'cubic4-range1.coo';
    expectMeans(exactInstance(file), name, EXACT[file].temperatures, 20000);
  },
);

describe.each([
  ['tables', () => randomTables(new Random(4), [3, 2, 4, 3, 5, 2, 3, 3], 0.4, 0.05)],
  ['a spin glass without fields', () => drawDisorder(randomFrame(new Random(2), 13, 0.25), { range: 2 }, 1)],
  [
    'a spin glass with fields',
    () => drawDisorder(randomFrame(new Random(2), 13, 0.25), { range: 2, fields: true }, 1),
  ],
])('on %s', (_, make) => {
  const instance = make();
  const enumeration = new Enumeration(instance, new Uint8Array(instance.labels.length), [
    ...instance.labels.keys(),
  ]);
  const betas = [0.15, 0.4, 0.8, 1.2];

  test.each(['pt-tw0', 'pt-tw1', 'pt-tw2', 'pt-tw0+icm', 'pt-tw1+icm'])(
    'the states of %s match enumeration',
    (name) => {
      const tempering = createTempering(instance, { ...parseMethod(name), betas }, 3);
      // Fifty steps are many autocorrelation times on a model this small.
      const draws = Array.from({ length: 2000 }, () => {
        tempering.run(50);
        return enumeration.indexOf(tempering.state(3));
      });
      expect(enumeration.deviation(draws, enumeration.chances(betas[3]))).toBeLessThan(1);
    },
  );

  test('marginals match enumeration', () => {
    const method = { ...parseMethod('pt-tw12'), betas: [0.8] };
    const steps = 5000;
    const [{ marginals }] = finished(
      new SampleTask({ instance, method, seed: 1, burnIn: 0, steps, marginals: true }),
    ).temperatures;
    const exact = enumeration.counts.map((count) => new Array(count).fill(0));
    const state = new Uint8Array(exact.length);
    enumeration.chances(0.8).forEach((chance, index) => {
      enumeration.write(index, state);
      state.forEach((value, i) => (exact[i][value] += chance));
    });
    // One subgraph holds the whole model, so the steps are independent.
    exact.forEach((row, i) =>
      row.forEach((p, s) =>
        expect(Math.abs(marginals[i][s] - p)).toBeLessThanOrEqual(
          5 * Math.sqrt((p * (1 - p)) / steps) + 1e-3,
        ),
      ),
    );
  });
});

test.each(['pt-tw1', 'pt-tw1+icm'])(
  'overlaps and magnetisations under %s are those of the states',
  (name) => {
    const instance = exactInstance('c3-dead-spins.coo');
    const tempering = createTempering(instance, { ...parseMethod(name), betas: [0.05, 0.1] }, 1, {
      overlaps: true,
    });
    const { overlaps, magnetisations } = tempering.sample(3, { overlaps: true, magnetisations: true });
    const [a, b] = [0, 1].map((copy) => [...tempering.state(1, copy)].map((value) => 2 * value - 1));
    expect(overlaps.at(-1)).toBeCloseTo(a.reduce((sum, s, i) => sum + s * b[i], 0) / 65, 12);
    expect(magnetisations.at(-1)).toBeCloseTo(a.reduce((sum, s) => sum + s) / 65, 12);
  },
);

test("Appendix A's ladder exchanges at about a quarter on Range 7", () => {
  const input = { instance: range7(8), method: parseMethod('pt-tw1'), seed: 1, burnIn: 1000, steps: 3000 };
  const { temperatures, roundTrips } = finished(new SampleTask(input));
  const rates = temperatures.slice(0, -1).map(({ exchangeRate }) => exchangeRate);
  expect(temperatures.map(({ beta }) => beta)).toEqual([
    0.363, 0.414, 0.478, 0.559, 0.669, 0.84, 1.121, 1.646, 2.894, 20,
  ]);
  expect(rates.reduce((a, b) => a + b) / rates.length).toBeCloseTo(0.25, 1);
  expect(roundTrips).toBeGreaterThan(0);
});

test('sampling gives the same result when it is interrupted', () => {
  const input = {
    instance: range7(3),
    method: parseMethod('pt-tw1+icm'),
    seed: 5,
    burnIn: 30,
    steps: 1500,
    marginals: true,
  };
  const [whole, resumed] = [
    finished(new SampleTask(input)),
    interrupted((checkpoint) => new SampleTask(input, checkpoint)),
  ];
  expect(resumed.temperatures).toEqual(whole.temperatures);
  expect(resumed.roundTrips).toBe(whole.roundTrips);
});

test('a search method cannot sample', () => {
  expect(() => createTempering(range7(2), parseMethod('gs-tw1'), 1)).toThrow(/only searches/);
});
