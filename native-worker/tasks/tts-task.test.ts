import { expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { createSolver } from '../solvers/create-solver';
import { exactInstance } from '../engine/testing/instances';
import { finished, interrupted } from '../engine/testing/tasks';
import { TtsTask } from './tts-task';

const instance = exactInstance('c4-range7-half.coo');
const GROUND = -491;
const inputFor = (name, rest) => ({ instance, method: parseMethod(name), seed: 1, hits: 40, ...rest });
const timeless = ({ energy, hits, steps, stepsPerHit, state }) => ({
  energy,
  hits,
  steps,
  stepsPerHit,
  state,
});

test.each(['gs-tw1', 'pt-tw0', 'sa'])(
  '%s counts hits at the ground state, the same when interrupted',
  (name) => {
    const input = inputFor(name);
    const result = finished(new TtsTask(input));
    expect(result).toMatchObject({ energy: GROUND, hits: 40, complete: true });
    expect(result.ttsInterval[0]).toBeLessThan(result.tts);
    expect(result.ttsInterval[1]).toBeGreaterThan(result.tts);
    expect(timeless(interrupted((checkpoint) => new TtsTask(input, checkpoint)))).toEqual(timeless(result));
  },
);

test.each(['gs-tw1', 'pt-tw1'])('the hits of %s are as long as runs from independent seeds', (name) => {
  const count = 2000;
  const solver = createSolver(instance, parseMethod(name), 0);
  const runs = Array.from({ length: count }, (_, seed) => {
    solver.restart(seed);
    return solver.run(1e9, GROUND);
  });
  const mean = runs.reduce((a, b) => a + b) / count;
  const variance = runs.reduce((sum, steps) => sum + (steps - mean) ** 2, 0) / (count - 1);
  const { stepsPerHit } = finished(new TtsTask(inputFor(name, { hits: count, seed: 1e6 })));
  expect(Math.abs(stepsPerHit - mean)).toBeLessThan(5 * Math.sqrt((2 * variance) / count));
});

test('a given target stays, unless it may be lowered', () => {
  const fixed = finished(new TtsTask(inputFor('gs-tw1', { target: -400 })));
  expect(fixed.energy).toBe(-400);
  expect(fixed.bestEnergy).toBeLessThan(-400);
  expect(finished(new TtsTask(inputFor('gs-tw1', { target: -400, lowerTarget: true }))).energy).toBe(GROUND);
});

test('when every run succeeds at its first step, the time is not 0', () => {
  const { tts, stepsPerHit } = finished(new TtsTask(inputFor('pt-tw1', { target: 0, hits: 2000 })));
  expect(stepsPerHit).toBe(1);
  expect(tts).toBeGreaterThan(0);
});

test('a budget that ends before a hit gives no time to solution', () => {
  const result = finished(new TtsTask(inputFor('pt-tw1', { target: GROUND - 1, steps: 300 })));
  expect(result).toMatchObject({
    complete: false,
    hits: 0,
    steps: 300,
    tts: null,
    ttsInterval: null,
    bestEnergy: GROUND,
  });
});

test('a better energy gives back the budget that it discards, and no count is left without steps', () => {
  for (let steps = 1; steps < 60; steps += 3) {
    const input = inputFor('pt-tw0', { steps, seed: steps });
    expect(finished(new TtsTask({ ...input, refund: true })).steps).toBe(steps);
    expect(finished(new TtsTask(input)).steps).toBeGreaterThanOrEqual(steps / 2);
  }
});

test('a count goes on from an earlier one, unless it finds a better energy', () => {
  const earlier = { hits: 39, steps: 1e6, seconds: 100 };
  const more = finished(new TtsTask(inputFor('gs-tw1', { earlier, target: GROUND, lowerTarget: true })));
  expect(more).toMatchObject({ hits: 40, seconds: expect.closeTo(100, 0) });
  const afresh = finished(
    new TtsTask(inputFor('gs-tw1', { earlier, target: GROUND + 9, lowerTarget: true })),
  );
  expect(afresh).toMatchObject({ hits: 40, energy: GROUND });
  expect(afresh.steps).toBeLessThan(1e6);
});
