// Fixed variables, start states and limits.
import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { drawDisorder } from '../../core/model/disorder';
import { holding, withHeld } from '../../core/model/hold';
import { CONVENTIONS, senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { randomFrame, randomTables, range7 } from '../engine/testing/instances';
import { finished, interrupted } from '../engine/testing/tasks';
import { Spending } from './spending';
import { SolveTask } from './solve-task';

const task = (instance, name, rest) =>
  new SolveTask({ instance, method: name && parseMethod(name), seed: 1, ...rest });
const solve = (instance, name, rest) => finished(task(instance, name, rest));
const countsOf = (instance) => instance.labels.map((_, i) => instance.fields?.[i].length ?? 2);
const draw = (random, count) => Math.floor(count * random.uniform());
const randomState = (random, instance) => Uint8Array.from(countsOf(instance), (count) => draw(random, count));

function everyState(instance) {
  return countsOf(instance).reduce(
    (states, count) => states.flatMap((state) => Array.from({ length: count }, (_, s) => [...state, s])),
    [[]],
  );
}

describe('fixed variables', () => {
  test.each([...CONVENTIONS, 'table'])('%s: the best state is the best of those that agree', (convention) => {
    const random = new Random(5);
    for (let round = 0; round < 6; round++) {
      const instance =
        convention === 'table'
          ? randomTables(random, [3, 2, 4, 3, 2, 3], 0.6)
          : {
              ...drawDisorder(randomFrame(random, 8, 0.5), { range: 'gaussian', fields: true }, round),
              ...{ convention, offset: 1.5, maximise: convention === 'maxcut' || round % 2 === 0 },
            };
      // From none of them to all.
      const fixed = Int16Array.from(randomState(random, instance), (s) =>
        random.uniform() < round / 5 ? s : -1,
      );
      const states = everyState(instance).map((state) => Uint8Array.from(state));
      const costs = states.map((state) => senseOf(instance) * objective(instance, withHeld(state, fixed)));
      const rest = holding(instance, fixed);
      expect(Math.max(...states.map((state, i) => Math.abs(objective(rest, state) - costs[i])))).toBeLessThan(
        1e-12,
      );

      const best = senseOf(instance) * Math.min(...costs);
      const { energy, state, reachedTarget } = solve(instance, undefined, {
        fixed,
        target: best,
        steps: 1e5,
      });
      expect([reachedTarget, state, energy]).toEqual([
        true,
        withHeld(state, fixed),
        objective(instance, state),
      ]);
      expect(energy).toBeCloseTo(best, 10);
    }
  });

  test('Chimera keeps its own kernels, which count their steps in big vertices', () => {
    const instance = range7(4);
    const ground = solve(instance, 'gs-tw2', { steps: 5000 });
    const fixed = Int16Array.from(ground.state, (s, i) => (i % 3 === 0 ? s : -1));
    expect(holding(instance, fixed).topology).toBe(instance.topology);
    expect(solve(instance, 'gs-tw2', { fixed, steps: 500 }).energy).toBe(ground.energy);
  });

  test('values that the model forbids are refused', () => {
    const instance = randomTables(new Random(1), [2, 2], 1);
    instance.tables[0][0] = Infinity;
    expect(() => solve(instance, undefined, { fixed: Int16Array.of(0, 0), steps: 1 })).toThrow(/forbids/);
  });
});

describe.each(['gr', 'gs-tw1', 'pt-tw1', 'sa'])('start states for %s', (name) => {
  const instance = range7(8);
  const good = solve(instance, 'gs-tw2', { steps: 3000 });
  const random = new Random(2);
  const poor = Array.from({ length: 5 }, () => randomState(random, instance));

  test('the best of them is never lost, and a damaged one is mended', () => {
    expect(solve(instance, name, { steps: 1 }).energy).toBeGreaterThan(good.energy);
    expect(solve(instance, name, { steps: 1, start: [...poor, good.state] }).energy).toBeLessThanOrEqual(
      good.energy,
    );
    const damaged = good.state.map((s, i) => (i % 97 === 0 ? 1 - s : s));
    expect(solve(instance, name, { steps: 20, start: [damaged] }).energy).toBeLessThan(
      objective(instance, damaged),
    );
  });

  test('every worker takes the best of them', () => {
    const input = { steps: 1, start: [good.state, ...poor], share: { worker: 2, workers: 3 } };
    expect(solve(instance, name, input).energy).toBeLessThanOrEqual(good.energy);
  });

  test('a checkpoint does not take them again', () => {
    const input = { instance, method: parseMethod(name), seed: 1, steps: 300, start: poor };
    const resumed = interrupted((checkpoint) => new SolveTask(input, checkpoint));
    expect(resumed.state).toEqual(finished(new SolveTask(input)).state);
  });

  test("another worker's state is taken up, and dated by that worker's time", () => {
    const running = task(instance, name, { steps: 1e9 });
    running.hear({ state: good.state, seconds: 100, steps: 7 });
    expect(running.progress().trace.at(-1).seconds).toBe(100);
    expect(running.progress().energy).toBeLessThanOrEqual(good.energy);
  });
});

test('with tables, the default method goes by the degree', () => {
  const methodOn = (size) =>
    solve(randomTables(new Random(1), Array(size).fill(3), 1), undefined, { steps: 1 }).method;
  expect([methodOn(5), methodOn(6)]).toEqual(['gr', 'pt-tw0']);
});

test('a search ends at a time on the clock', () => {
  const endsAt = Date.now() + 100;
  expect(solve(range7(4), 'gs-tw1', { endsAt }).steps).toBeGreaterThan(0);
  expect(Date.now()).toBeGreaterThanOrEqual(endsAt);
});

describe('an anneal', () => {
  // Its own length is some 84,000 sweeps.
  const instance = range7(16);
  const whole = solve(instance, 'sa', { steps: 300, method: { ...parseMethod('sa'), sweeps: 300 } });

  test('is shortened to fit its steps, and says so', () => {
    const { energy, warnings } = solve(instance, 'sa', { steps: 300 });
    expect(energy / whole.energy).toBeGreaterThan(0.99);
    expect(warnings).toEqual([expect.stringMatching(/shortened to about 300\./)]);
  });

  test('keeps a length that was set, and says that it was cut off', () => {
    const { energy, warnings } = solve(instance, 'sa', {
      steps: 300,
      method: { ...parseMethod('sa'), sweeps: 1e5 },
    });
    expect(energy / whole.energy).toBeLessThan(0.99);
    expect(warnings).toEqual([expect.stringMatching(/cut off after 300 of its 100,000 sweeps/)]);
    expect(whole.warnings).toEqual([]);
  });

  test('is paced by the time that is left, at the speed of the last slice', () => {
    const asked = [];
    const cooling = { length: 1e6, finishWithin: (steps) => asked.push(steps) };
    const budget = Object.assign(new Spending({ seconds: 10 }), { steps: 500, seconds: 5 });
    budget.fit(cooling, { steps: 20, seconds: 0.02, wallSeconds: 0.08 });
    budget.seconds = 9.9;
    budget.fit(cooling, { steps: 20, seconds: 0.02, wallSeconds: 0.02 });
    // 3% of the time is kept in hand.
    expect(asked.map((steps) => Math.round(steps / 10))).toEqual([470, 0]);
  });
});
