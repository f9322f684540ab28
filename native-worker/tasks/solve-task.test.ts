import { describe, expect, test } from 'vitest';
import { collectionSchema } from '../../core/collections/collection';
import { parseMethod } from '../../core/methods/method';
import { drawDisorder } from '../../core/model/disorder';
import { chimeraFrame } from '../../core/topology/chimera';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { createSolver } from '../solvers/create-solver';
import { EXACT, exactInstance, randomFrame, range7 } from '../engine/testing/instances';
import { finished, interrupted } from '../engine/testing/tasks';
import { SolveTask } from './solve-task';

const METHODS = ['gs-tw0', 'gs-tw1', 'gs-tw2', 'gs-tw3', 'pt-tw0', 'pt-tw1', 'pt-tw1+icm', 'sa'];
const solve = (instance, name, rest) =>
  finished(new SolveTask({ instance, method: name && parseMethod(name), seed: 1, ...rest }));
const timeless = ({ energy, state, steps, trace }) => ({
  energy,
  state,
  steps,
  trace: trace.map((at) => [at.steps, at.energy]),
});

describe.each(Object.keys(EXACT))('the ground state of %s', (file) => {
  // Couplers of 3000 hold chains together, and single spins cannot turn them at the temperatures of an anneal's end.
  const names = METHODS.filter((name) => !file.includes('wide') || !['gs-tw0', 'sa'].includes(name));
  test.each([...names, undefined])('is found by %s', (name) => {
    const instance = exactInstance(file);
    const result = solve(instance, name, { target: EXACT[file].groundEnergy, steps: 4e7 });
    expect(result.reachedTarget).toBe(true);
    expect(result.energy).toBeCloseTo(EXACT[file].groundEnergy, 9);
    expect(objective(instance, result.state)).toBe(result.energy);
  });
});

test.each(['gr', 'gs-tw1', 'pt-tw1', 'pt-tw0+icm', 'sa'])(
  '%s depends on its seed alone, however it is interrupted',
  (name) => {
    const input = { instance: range7(7), method: parseMethod(name), seed: 3, steps: 1500 };
    const whole = timeless(finished(new SolveTask(input)));
    expect(timeless(interrupted((checkpoint) => new SolveTask(input, checkpoint)))).toEqual(whole);
    expect(timeless(finished(new SolveTask({ ...input, seed: 4 })))).not.toEqual(whole);
    expect(whole.trace.at(-1)[1]).toBe(whole.energy);
    whole.trace.slice(1).forEach(([, energy], i) => expect(energy).toBeLessThan(whole.trace[i][1]));
  },
);

test.each(['gs-tw1', 'pt-tw1', 'sa'])('%s makes the same moves at any scale of the weights', (name) => {
  const instance = range7(4);
  const [plain, ...scaled] = [1, 1e-9, 1e9].map((scale) =>
    solve({ ...instance, weights: instance.weights.map((weight) => scale * weight) }, name, {
      target: -1e30,
      steps: 2000,
    }),
  );
  expect(scaled[0].energy * 1e9).toBeCloseTo(plain.energy, 6);
  expect(scaled[1].energy / 1e9).toBeCloseTo(plain.energy, 6);
});

test('a maximised objective comes back with its sign and offset', () => {
  const instance = { ...exactInstance('c3-range1.coo'), maximise: true, offset: 1000.25 };
  // Chimera is bipartite, so without fields its spectrum is symmetric.
  expect(solve(instance, 'gs-tw1', { target: 1120.25, steps: 1e5 })).toMatchObject({
    energy: 1120.25,
    reachedTarget: true,
  });
});

test('weights far smaller than the others are not rounded away', () => {
  const base = drawDisorder(chimeraFrame({ rows: 2, columns: 2 }), { range: 1 }, 1);
  for (const sign of [1, -1]) {
    const instance = { ...base, linear: base.linear.map((_, i) => (i === 5 ? sign * 1e-9 * Math.SQRT2 : 0)) };
    expect(solve(instance, 'gs-tw2', { steps: 10 }).state[5]).toBe(sign > 0 ? 0 : 1);
  }
});

test.each([...METHODS, undefined])('%s solves an empty problem, and isolated spins', (name) => {
  for (const size of [0, 3]) {
    const instance = drawDisorder(randomFrame(new Random(1), size, 0), { range: 1, fields: true }, 1);
    expect(solve({ ...instance, offset: 2 }, name, { steps: 200 }).energy).toBe(2 - size);
  }
});

test('a search that is stopped at once still has a state, and a missed target is reported', () => {
  const instance = range7(4);
  const result = new SolveTask({ instance, seed: 1, target: -1e6 }).result();
  expect(result).toMatchObject({ energy: objective(instance, result.state), reachedTarget: false });
  expect(result.energy).toBeLessThan(0);
});

test('a target is met within its tolerance', () => {
  const instance = exactInstance('c3-range1.coo');
  expect(solve(instance, 'gs-tw2', { target: -120.001, steps: 500 }).reachedTarget).toBe(false);
  expect(solve(instance, 'gs-tw2', { target: -120.001, tolerance: 0.002, steps: 500 }).reachedTarget).toBe(
    true,
  );
});

describe("a user's collection", () => {
  const own = (subgraphs, algorithm = 'gs') => ({
    algorithm,
    collection: collectionSchema.parse({ version: 1, name: 'mine', subgraphs }),
  });

  test('runs exactly as the built-in one that it copies', () => {
    const input = { instance: range7(6), seed: 2, steps: 500 };
    const method = own([{ pattern: { tile: ['+|'], rows: ['+'] } }]);
    expect(timeless(finished(new SolveTask({ ...input, method })))).toEqual(
      timeless(solve(input.instance, 'gs-tw1', input)),
    );
  });

  test('is refused if it leaves a vertex uncovered or is too wide, and warns of uncovered edges', () => {
    const start = (pattern) => createSolver(range7(5), own([{ pattern }]), 1);
    expect(() => start({ tile: ['-'], transpose: false })).toThrow(
      /leaves 25 of this graph's 50 vertices uncovered/,
    );
    expect(() => start({ tile: ['+'] })).toThrow(/too wide.*3, in big vertices/);
    expect(start({ tile: ['-'] }).warnings).toEqual([
      '"mine" leaves 25 edges uncovered, which slows mixing.',
    ]);
  });

  test('is drawn from by its weights', () => {
    const method = own([{ cells: ['-'], weight: 3 }, { cells: ['|'] }], 'pt');
    const solver = createSolver(range7(1), { ...method, betas: [0] }, 1);
    solver.countChanges();
    solver.run(20000);
    // At beta = 0 an update changes a big vertex 15 times in 16.
    [0.75, 0.25].forEach((share, vertex) => {
      const p = (share * 15) / 16;
      expect(Math.abs(solver.changeCounts()[vertex] - 20000 * p)).toBeLessThan(
        5 * Math.sqrt(20000 * p * (1 - p)),
      );
    });
  });
});

test('a checkpoint of another method is refused', () => {
  const snapshot = createSolver(range7(2), parseMethod('pt-tw1'), 1).snapshot();
  expect(() => createSolver(range7(2), parseMethod('sa'), 1).restore(snapshot)).toThrow(/does not fit/);
});
