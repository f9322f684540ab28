import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ensembleSchema, generateInstance, type EnsembleInput } from '../../core/ensembles/ensemble';
import { parseMethod, type Method } from '../../core/methods/method';
import type { Instance, QuadraticInstance } from '../../core/model/instance';
import { Random } from '../../core/random';
import { Enumeration } from '../engine/testing/enumerate';
import { EXACT, exactInstance } from '../engine/testing/instances';
import { createSolver } from '../solvers/create-solver';
import { costOf, smallInstance, stateCounts } from './testing/instances';

const generated = (ensemble: EnsembleInput, size: number) =>
  generateInstance(ensembleSchema.parse(ensemble), { size, number: 1 }, 1);

const solverOf = (instance: Instance, name = 'gr', settings: Partial<Method> = {}, seed = 1) =>
  createSolver(instance, { ...parseMethod(name), ...settings }, seed);

function leastCost(instance: Instance): number {
  const state = new Uint8Array(instance.labels.length);
  const all = new Enumeration(instance, state, [...state.keys()]);
  all.write(all.costs.indexOf(all.least), state);
  return costOf(instance, state);
}

test.each([
  ['quadratic', 'gr', 13],
  ['quadratic', 'gr-tw1', 11],
  ['table', 'gr', 6],
  ['table', 'gr-tw1', 6],
] as const)('on any small %s instance %s reaches the least cost, and claims no other', (kind, name, most) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const instance = smallInstance(random, kind, 1 + random.below(most));
      const solver = solverOf(instance, name);
      solver.run(3000);
      expect(costOf(instance, solver.bestState())).toBeCloseTo(leastCost(instance), 8);
      expect(solver.bestCost).toBeCloseTo(leastCost(instance), 8);
    }),
    { seed: 3, numRuns: 25 },
  );
});

test.each(['gr', 'gr-tw0', 'gr-tw1', 'gr-tw2'])('%s reaches the exact ground energies', (name) => {
  for (const [file, { groundEnergy }] of Object.entries(EXACT)) {
    const instance = exactInstance(file);
    const solver = solverOf(instance, name);
    solver.run(2e6, groundEnergy + 1e-9);
    expect(costOf(instance, solver.bestState()), file).toBeCloseTo(groundEnergy, 6);
  }
});

/** A square lattice with a known ground state: every face has one weak coupling that it frustrates, at most. */
function planted(side: number): { instance: Instance; least: number } {
  const instance = generated({ square: side }, side) as QuadraticInstance;
  const random = new Random(2);
  const hidden = Uint8Array.from(instance.labels, () => random.below(2));
  const edgeOf = new Map(Array.from(instance.heads, (head, e) => [`${head} ${instance.tails[e]}`, e]));
  const weights = new Float64Array(instance.weights.length);
  for (let corner = 0; corner < side * (side - 1); corner++) {
    if (corner % side === side - 1 || (corner + Math.floor(corner / side)) % 2) continue;
    const face = [
      [0, 1],
      [0, side],
      [1, side + 1],
      [side, side + 1],
    ];
    const weak = random.below(4);
    face.forEach(([a, b], k) => {
      const agree = hidden[corner + a] === hidden[corner + b] ? 1 : -1;
      weights[edgeOf.get(`${corner + a} ${corner + b}`)!] =
        agree * (k === weak ? 1 : -1.1 - random.uniform());
    });
  }
  const result = { ...instance, weights };
  return { instance: result, least: costOf(result, hidden) };
}

test('merges solve a lattice that its anneals alone are far from solving', () => {
  const { instance, least } = planted(60);
  const solver = solverOf(instance, 'gr', { sweeps: 30 });
  solver.run(2e6, least);
  expect(solver.bestCost).toBeCloseTo(least, 6);
});

test('a few huge weights do not hide the small ones', () => {
  const instance = generated({ cubic: 4, periodic: true, range: 'gaussian' }, 4) as QuadraticInstance;
  const plain = solverOf(instance);
  plain.run(20_000);
  const ground = plain.bestState();
  // Three couplings that the ground state satisfies, around one spin, so that none outweighs the others.
  const satisfied = [...instance.weights.keys()].filter(
    (e) => instance.weights[e] * (ground[instance.heads[e]] === ground[instance.tails[e]] ? 1 : -1) < 0,
  );
  const huge = new Set(satisfied.slice(0, 12));
  const stiff = {
    ...instance,
    weights: instance.weights.map((J, e) => (huge.has(e) ? Math.sign(J) * 1e7 : J)),
  };
  const solver = solverOf(stiff);
  solver.run(200_000, costOf(stiff, ground));
  expect(costOf(stiff, solver.bestState())).toBeCloseTo(costOf(stiff, ground), 5);
});

describe.each([
  ['anneals', 'gr', generated({ cubic: 6, periodic: true, range: 'gaussian', fields: true }, 6)],
  ['a comb', 'gr-tw1', generated({ chimera: 6, range: 7 }, 6)],
  ['tables', 'gr', generated({ square: 10, states: 3, range: 'gaussian' }, 10)],
])('with %s', (_, name, instance) => {
  test('a run is the same however it is divided, and across checkpoints', () => {
    const whole = solverOf(instance, name);
    const total = whole.run(60_000);
    let [solver, steps] = [solverOf(instance, name), 0];
    for (let turn = 0; steps < total; turn++) {
      steps += solver.run(Math.min(total - steps, 1 + 211 * turn ** 3));
      const snapshot = solver.snapshot();
      solver = solverOf(instance, name, {}, 99);
      solver.restore(snapshot);
    }
    expect([steps, solver.bestState()]).toEqual([total, whole.bestState()]);
    expect(solver.run(20_000)).toBe(whole.run(20_000));
    expect(solver.snapshot()).toBe(whole.snapshot());
    const [first, second] = [1, 2].map((seed) => solverOf(instance, name, {}, seed));
    expect([first.run(1), first.bestState()]).not.toEqual([second.run(1), second.bestState()]);
  });

  test('a state from outside is kept or bettered, before the search and during it', () => {
    const donor = solverOf(instance, name);
    donor.run(60_000);
    const random = new Random(1);
    for (const steps of [0, 1, 300]) {
      const solver = solverOf(instance, name, { population: 8 }, 5);
      if (steps) solver.run(steps);
      for (let i = 0; i < 20; i++)
        solver.offer!(Uint8Array.from(stateCounts(instance), (n) => random.below(n)));
      solver.offer!(donor.bestState());
      expect(solver.bestCost).toBeLessThanOrEqual(donor.bestCost + solver.tolerance);
      solver.run(5000);
      expect(solver.bestCost).toBeCloseTo(costOf(instance, solver.bestState()), 8);
    }
  });

  test.each([
    { parents: 2, population: 2, mergeWidth: 1, sweeps: 1 },
    { parents: 16, population: 100, mergeWidth: 16, sweeps: 3 },
  ])('the settings %o give true costs', (settings) => {
    const solver = solverOf(instance, name, settings);
    solver.countChanges();
    solver.run(50_000);
    expect(solver.bestCost).toBeCloseTo(costOf(instance, solver.bestState()), 8);
    expect(Math.max(...solver.changeCounts())).toBeGreaterThan(0);
  });
});
