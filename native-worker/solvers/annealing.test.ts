import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { Lanes } from '../engine/lanes';
import { DENSE_GLASSES, GLASSES, STRIP } from '../engine/testing/glasses';
import { cubic, enumerated, randomFrame, randomTables, range7 } from '../engine/testing/instances';
import { errorsOff, meanCost } from '../engine/testing/reference';
import { programFor } from '../planner/planner';
import { Annealing } from './annealing';
import { createSolver } from './create-solver';

/** An anneal that stays at one temperature, and a way to read its replicas, whose rows end its snapshot. */
function heldAt(instance, beta) {
  const lanes = Lanes.of(instance, programFor(instance, 0), beta);
  const solver = new Annealing(lanes.machine, { firstBeta: beta, lastBeta: beta, sweeps: 1e9 }, lanes);
  solver.restart(1);
  const replicas = (wanted) => {
    const rows = Buffer.from(solver.snapshot().split(':')[1], 'base64').subarray(
      -16 * instance.labels.length,
    );
    return wanted.map((r) =>
      Uint8Array.from(instance.labels, (_, i) => (rows[16 * i + (r % 16)] >> (r >> 4)) & 1),
    );
  };
  return { solver, replicas };
}

describe.each([
  ['+-1', 0.25, 0.7, 128],
  ['+-1', 1, 0.25, 128],
  ['Range 7', 0.3, 0.6, 16],
  ['six decimals', 0.3, 0.6, 16],
])('an anneal of %s at density %d', (name, density, beta, count) => {
  test(`has ${count} replicas, each an exact heat bath`, () => {
    const instance = GLASSES[name](randomFrame(new Random(5), 12, density));
    const enumeration = enumerated(instance);
    const { solver, replicas } = heldAt(instance, beta);
    expect(solver.replicas).toBe(count);
    // The replicas are not independent of each other, so each draw takes one, many autocorrelation times on.
    const draws = Array.from({ length: 6000 }, (_, i) => {
      solver.run(20);
      return enumeration.indexOf(replicas([(7 * i) % count])[0]);
    });
    expect(enumeration.deviation(draws, enumeration.chances(beta))).toBeLessThan(1);
    expect(enumeration.deviation(draws, enumeration.chances(0.75 * beta))).toBeGreaterThan(1);
  });
});

test.each(['+-1', 'Range 7', 'six decimals'])(
  'an anneal of %s has the mean energy of the reference to a thirtieth of beta',
  (name) => {
    const instance = GLASSES[name](STRIP);
    const { solver, replicas } = heldAt(instance, 0.5);
    solver.run(100);
    const costs = Array.from({ length: 1200 }, (_, i) => {
      solver.run(3);
      return replicas([0, 1, 2, 3].map((k) => (4 * i + k) % solver.replicas)).map((state) =>
        objective(instance, state),
      );
    }).flat();
    expect(errorsOff(costs, meanCost(instance, 0.5))).toBeLessThan(5.5);
    expect(errorsOff(costs, meanCost(instance, 0.515))).toBeGreaterThan(5.5);
  },
);

test.each(['+-1', 'Range 7', 'six decimals'])('replicas of %s that share variates do not merge', (name) => {
  const { solver, replicas } = heldAt(GLASSES[name](cubic(6)), 0.1);
  solver.run(300);
  const states = replicas([...Array(solver.replicas).keys()]);
  expect(new Set(states.map(String)).size).toBe(solver.replicas);
});

describe.each([
  ...Object.entries(GLASSES).map(([name, glass]) => ({ name, instance: glass(cubic(6)) })),
  ...DENSE_GLASSES,
  { name: 'tables', instance: randomTables(new Random(1), new Array(30).fill(3), 0.1) },
  { name: 'Chimera', instance: range7(3) },
])('an anneal of $name', ({ instance }) => {
  const anneal = () => createSolver(instance, { ...parseMethod('sa'), sweeps: 60 }, 2);

  test('knows the cost of its best state, and goes on from a snapshot as if it had never stopped', () => {
    const [whole, resumed] = [anneal(), anneal()];
    for (const steps of [1, 30, 50]) {
      whole.run(steps);
      expect(Math.abs(whole.bestCost - objective(instance, whole.bestState()))).toBeLessThan(whole.tolerance);
    }
    resumed.restore(whole.snapshot());
    [whole, resumed].forEach((solver) => solver.run(70));
    expect(resumed.snapshot()).toBe(whole.snapshot());
  });

  test('quenches a state that it is offered', () => {
    const solver = anneal();
    const state = new Uint8Array(instance.labels.length);
    solver.offer(state);
    expect(solver.bestCost).toBeLessThan(objective(instance, state));
    expect(objective(instance, solver.bestState())).toBeCloseTo(solver.bestCost, 8);
  });
});
