import { expect, test } from 'vitest';
import { parseDuration } from './duration';
import { experimentSchema, parseExperiment } from './experiment';
import { obstacleToExtending } from './extension';
import { presets } from './presets';
import { experimentOf, planOf } from './testing/plans';

const encode = (text: string) => new TextEncoder().encode(text);

test.each([
  [{ hist: 5 }, /line \d+: unknown key "hist".*"hits"/],
  [{ kind: 'binder' }, /methods\[0\].*only searches/],
  [{ methods: ['pt-tw'] }, /Unknown method "pt-tw"/],
  [{ methods: [{ method: 'gs-tw1', betas: [1] }] }, /"betas" is a setting of pt/],
  [{ instances: { chimera: [4], count: 0 } }, /instances.count must be at least 1/],
  [{ instances: { chimera: [4], rnage: 7 } }, /"rnage".*"range"/],
  [{ instances: { files: [] } }, /instances.files/],
  [{ deadline: '8 huors' }, /deadline.*"8 hours"/],
  [{ temperatures: { from: 1, to: 2, count: 1 } }, /temperatures\.count/],
  [{ temperatures: [0, 1] }, /a temperature must be above 0/],
  [{ betas: { from: 0, to: 2, count: 5, spacing: 'geometric' } }, /cannot reach 0/],
  [{ betas: [1], temperatures: [1] }, /either "betas" or "temperatures"/],
  [{ betas: [1, 1] }, /betas: a beta is listed twice/],
  [{ betas: { 2: [-1] } }, /betas.*2/],
  [{ budget: {} }, /seconds, steps or both/],
  [{ version: 2, novelty: 1 }, /newer Subgraph Workbench/],
])('%j is refused with its cause', (settings, message) => {
  const text = JSON.stringify(experimentOf(settings), null, 2);
  expect(() => parseExperiment(encode(text), 'e.json')).toThrow(message);
});

test('two methods or groups of one name are refused', () => {
  expect(() => planOf({ methods: ['pt+icm', 'pt-tw0+icm'] })).toThrow(/Two methods/);
  expect(() => planOf({ instances: [{ chimera: 2 }, { chimera: 2, scale: 2 }] })).toThrow(/Two groups/);
});

test("a method's own ladder comes before the experiment's, size by size", () => {
  const methods = ['gs-tw1', 'pt-tw0', { method: 'pt-tw1', betas: { 3: [9, 3] } }];
  const plan = planOf({ instances: { chimera: [2, 3] }, methods, betas: [1, 2] });
  const ladders = plan.groups.map((group) => [0, 1, 2].map((method) => plan.ladderOf(group, method)));
  expect(ladders).toEqual([
    [undefined, [1, 2], [1, 2]],
    [undefined, [1, 2], [3, 9]],
  ]);
});

test.each([
  [
    {
      instances: { chimera: [3, 2], count: 9 },
      methods: ['sa', 'pt-tw1', 'gs-tw1'],
      deadline: 5,
      prove: true,
    },
    undefined,
  ],
  [{ seed: 2 }, '"seed" was 1 and is now 2'],
  [{ hits: 7 }, '"hits" was 10, and can only be raised'],
  [{ hits: 70 }, undefined],
  [{ budget: { steps: 9 } }, '"budget" was unset, and can only be raised'],
  [{ methods: ['gs-tw1'] }, 'the method pt-tw1 is gone'],
  [{ betas: [1, 2] }, 'the ladder of pt-tw1 on c2-range1 has changed'],
  [{ instances: { chimera: 2, count: 3 } }, '"count" was 4 and is now only 3'],
  [{ instances: { chimera: 2, count: 4, scale: 2 } }, 'for c2-range1, "scale" was 1 and is now 2'],
])('the obstacle to extending with %j is %s', (settings, obstacle) => {
  expect(obstacleToExtending(planOf(), planOf(settings))).toBe(obstacle);
});

test('durations', () => {
  expect(['8 hours', '1h 30m', '90', 2.5, '1.5 Days'].map(parseDuration)).toEqual([
    28_800, 5400, 90, 2.5, 129_600,
  ]);
  for (const bad of ['', 'soon', '-1h', '0 s', '8 hours please', 0]) expect(parseDuration(bad)).toBeNaN();
});

test('every preset has a quick twin, makes a plan, and parses again to itself', () => {
  const names = presets().map(({ name }) => name);
  expect(names.filter((name) => name.endsWith('-quick'))).toEqual(
    expect.arrayContaining(names.filter((name) => !name.endsWith('-quick')).map((name) => `${name}-quick`)),
  );
  for (const preset of presets()) {
    expect(planOf(preset).trialCount).toBeGreaterThan(0);
    expect(experimentSchema.parse(preset)).toEqual(preset);
  }
});

test.each([
  [{ temperatures: { from: 2, to: 0.5, count: 4 } }, [0.5, 1 / 1.5, 1, 2]],
  [{ betas: { from: 1, to: 8, count: 4, spacing: 'geometric' } }, [1, 2, 4, 8]],
  [{ temperatures: { 2: [4, 2] } }, [0.25, 0.5]],
  [{ betas: { 2: { from: 0, to: 1, count: 3 } } }, [0, 0.5, 1]],
])('the ladder of %j', (settings, betas) => {
  const plan = planOf(settings);
  expect(plan.ladderOf(plan.groups[0], 1)).toEqual(betas);
});
