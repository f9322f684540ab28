import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { afterAll, expect, test } from 'vitest';
import { quadratic } from '../../core/formats/testing/files';
import { drawDisorder } from '../../core/model/disorder';
import { chimeraFrame } from '../../core/topology/chimera';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { expectationSchema, judge } from './check';
import { medianRun, tellingSeconds } from './seeds';

const folder = await mkdtemp(join(tmpdir(), 'sgs-validate-'));
afterAll(() => rm(folder, { recursive: true }));

const published = (best: number, tolerance = 0) => expectationSchema.parse({ file: 'f', best, tolerance });
const TRIANGLE = '3 3\n1 2 1\n2 3 2\n1 3 4\n';

test.each([
  [6, 0, 6, 'reached'],
  [6.0005, 0.001, 6, 'reached'],
  [7, 0, 6, 'missed'],
  [5, 0, 6, 'wrong'],
  [7, 0, 7, 'wrong'],
])('a cut of 6 against a published %d ± %d, reported as %d, is %s', (best, tolerance, energy, status) => {
  const found = { energy, state: Uint8Array.of(0, 0, 1) };
  expect(judge(published(best, tolerance), quadratic(TRIANGLE), found).status).toBe(status);
});

test.each([
  [15, 'missed'],
  [16, 'gap'],
])('a shortfall on C%i is %s', (side, status) => {
  const instance = drawDisorder(chimeraFrame({ rows: side, columns: side }), { range: 1 }, 1);
  const state = new Uint8Array(instance.labels.length);
  const energy = objective(instance, state);
  expect(judge(published(energy - 4), instance, { energy, state })).toEqual({ status, gap: 4 });
});

test('skipping and cutting runs leaves the median as it is', () => {
  const random = new Random(1);
  const runOf = (seconds, limit) => ({ status: seconds <= limit ? 'reached' : 'missed', seconds });
  let spared = 0;
  for (let round = 0; round < 500; round++) {
    const times = Array.from({ length: 1 + (round % 6) }, () => 2 * random.uniform());
    const runs = [];
    for (const seconds of times) {
      const limit = Math.min(1, tellingSeconds(runs, times.length));
      if (limit > 0) runs.push(runOf(seconds, limit));
      if (limit < Math.min(1, seconds)) spared++;
    }
    const median = times.toSorted((a, b) => a - b)[times.length >> 1];
    expect(medianRun(runs, times.length)).toMatchObject(
      median <= 1 ? runOf(median, 1) : { status: 'missed' },
    );
  }
  expect(spared).toBeGreaterThan(100);
});

test('the command goes through every file, and fails if one is wrong', async () => {
  const files = {
    'good-cut': TRIANGLE,
    'good-unlisted': '0 1 1\n',
    'not-chimera': TRIANGLE,
    'out-of-reach': TRIANGLE,
    truncated: '3 3\n1 2 1\n',
    'README.md': 'Some words.',
    'expected.json': JSON.stringify([
      { file: 'truncated', best: 1 },
      { file: 'not-chimera', best: 6, chimera: 1 },
      { file: 'out-of-reach', best: 7 },
      { file: 'good-cut', convention: 'maxcut', best: 6 },
    ]),
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const validate = (...options: string[]) =>
    spawnSync(process.execPath, ['dist/validate.js', folder, '--time-limit', '0.2', ...options], {
      encoding: 'utf8',
    });

  const all = validate('--json');
  expect(JSON.parse(all.stdout).files.map(({ status }) => status)).toEqual([
    'wrong',
    'wrong',
    'missed',
    'reached',
    'opens',
  ]);
  expect(all.status).toBe(1);
  const good = validate('--only', 'good', '--seeds', '2');
  expect(good.stdout).toMatch(/good-cut +reached +6 in .*; set-up .* \d+ MB; seconds by seed: \S+ \S+$/m);
  expect(good.status).toBe(0);
});
