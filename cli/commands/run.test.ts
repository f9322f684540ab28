import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { lineOf } from '../../core/experiments/journal-lines';
import { Random } from '../../core/random';
import { sandbox, until } from '../testing/sgs';

const { root, start, succeed, write, workspace } = sandbox();

/** With two hits the weak method often settles on a wrong energy, so that trials are spoiled and redone. */
const settings = {
  instances: { chimera: [3, 5], range: 7, count: 30 },
  methods: ['gs-tw1', { method: 'pt-tw0', betas: [0.15, 0.3, 0.6] }],
  hits: 2,
  budget: { steps: 20_000 },
};
const file = write('test.json', settings);
const run = (folder: string, ...more: string[]) => [
  'run',
  file,
  '--workspace',
  folder,
  '--workers',
  '1',
  ...more,
];

let undisturbed: object[];
let lineCount: number;

beforeAll(async () => {
  await succeed(...run('undisturbed'));
  undisturbed = await workspace('undisturbed').table();
  lineCount = workspace('undisturbed').lines().length;
  expect(undisturbed).toHaveLength(120);
  expect(lineCount).toBeGreaterThan(120);
});

/** Nothing is lost, nothing is done twice, and nothing differs. */
async function expectUndisturbed(folder: string) {
  expect(await workspace(folder).table()).toEqual(undisturbed);
  expect(workspace(folder).lines()).toHaveLength(lineCount);
}

describe.skipIf(process.platform === 'win32')('a run (these tests need POSIX signals)', () => {
  test('survives SIGKILL of a worker and of the program at random moments, and torn lines', async () => {
    const random = new Random(1);
    const { lines, journal } = workspace('killed');
    for (const whole of [false, true]) {
      const before = lines().length;
      const program = start(run('killed', '--workers', '2', '--checkpoint-every', '0.01'));
      await until(() => lines().length > before);
      await delay(random.below(30));
      process.kill(whole ? -program.pid : program.pid, 'SIGKILL');
      expect((await program.ended).code).toBeNull();
      appendFileSync(journal, lines()[0].slice(0, 1 + random.below(200)));
    }
    const program = start(run('killed', '--workers', '2'));
    await until(() => program.workers().length > 0);
    await delay(random.below(200));
    process.kill(program.workers()[0], 'SIGKILL');
    expect(await program.ended).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('killed by SIGKILL'),
    });
    await expectUndisturbed('killed');
  });

  test('stops with the cause when a write fails halfway, as on a full disk, and then resumes', async () => {
    const { code, stderr } = await start(run('full'), '41').ended;
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^error: Cannot write .*trials.jsonl: .*\n$/)]);
    expect(readFileSync(workspace('full').journal)).toHaveLength(41 * 512);
    await succeed(...run('full'));
    await expectUndisturbed('full');
  });

  test('keeps its lock and its worker through a sleep, and refuses a second program', async () => {
    const program = start(run('asleep', '--hang-after', '4'));
    await until(() => workspace('asleep').lines().length > 0);
    process.kill(-program.pid, 'SIGSTOP');
    const [second] = await Promise.all([start(run('asleep')).ended, delay(5000)]);
    expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining(`process ${program.pid}`) });
    process.kill(-program.pid, 'SIGCONT');
    expect(await program.ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('worker') });
    await expectUndisturbed('asleep');
  });

  test('replaces a hung worker', async () => {
    const program = start(run('hung', '--hang-after', '1'));
    await until(() => workspace('hung').lines().length > 0);
    process.kill(program.workers()[0], 'SIGSTOP');
    expect(await program.ended).toMatchObject({ code: 0, stderr: expect.stringContaining('did not answer') });
    await expectUndisturbed('hung');
  });

  test('gives up on a trial that keeps losing its worker, and does the others', async () => {
    write('doomed.json', {
      kind: 'solve',
      instances: { chimera: 2, count: 2 },
      methods: ['gs-tw1'],
      budget: { steps: 10 },
    });
    const program = start(['run', 'doomed.json', '--workspace', 'doomed', '--workers', '1']);
    const killed: number[] = [];
    while (killed.length < 4) {
      killed.push((await until(() => program.workers().find((pid) => !killed.includes(pid)))) as number);
      process.kill(killed.at(-1)!, 'SIGKILL');
    }
    expect(await program.ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Gave up after 4 attempts'),
    });
    expect((await workspace('doomed').table()).map(({ status }) => status)).toEqual(['failed', 'done']);
  });

  test('goes on from the checkpoint of a long trial, after a crash and after Ctrl-C', async () => {
    write('long.json', { instances: { chimera: 4, range: 7, count: 1 }, methods: ['pt-tw1'], hits: 1e9 });
    const args = ['run', 'long.json', '--workspace', 'long'];
    const { checkpoints, store } = workspace('long');
    const path = () => join(store.partFolder('whole'), 'checkpoints', checkpoints()[0]);
    const steps = () =>
      checkpoints().length ? JSON.parse(readFileSync(path(), 'utf8')).state.task.totalSteps : 0;
    const first = start([...args, '--checkpoint-every', '0.05']);
    await until(() => steps() > 20_000);
    process.kill(first.pid, 'SIGKILL');
    await first.ended;
    const saved = steps();
    const second = start([...args, '--checkpoint-every', '0.05']);
    expect(await until(() => steps() !== saved && steps())).toBeGreaterThan(saved);
    process.kill(second.pid, 'SIGINT');
    expect(await second.ended).toMatchObject({ code: 1, stderr: expect.stringContaining('resumes') });
  });
});

test.skipIf(process.platform === 'win32')(
  'a finished run outlives the worker of its summary (needs ps)',
  async () => {
    const program = start(run('undisturbed', '--json'));
    process.kill((await until(() => program.workers()[0])) as number, 'SIGKILL');
    const { code, stdout } = await program.ended;
    expect([code, JSON.parse(stdout).summary]).toEqual([0, expect.anything()]);
  },
);

test('refuses the files of a newer version, and leaves them as they are', async () => {
  cpSync(join(root, 'undisturbed'), join(root, 'newer'), { recursive: true });
  const { journal, store } = workspace('newer');
  appendFileSync(journal, '{"version":2,"type":"novel"}\n{"torn');
  for (const path of [journal, store.settingsFile]) {
    if (path !== journal)
      writeFileSync(path, readFileSync(path, 'utf8').replace('"version": 1', '"version": 2'));
    const before = readFileSync(path, 'utf8');
    expect(await start(run('newer')).ended).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${path} has format version 2`),
    });
    expect(readFileSync(path, 'utf8')).toBe(before);
  }
});

test('shards that are merged make the whole, and a foreign one is refused', async () => {
  await Promise.all([1, 2].map((index) => succeed(...run(`shard${index}`, '--shard', `${index}/2`))));
  const merge = async (...from: string[]) =>
    JSON.parse((await succeed('merge', 'test', ...from, '--workspace', 'merged', '--json')).stdout);
  expect(await merge('shard2')).toMatchObject({ complete: false, done: 60, missingShards: ['1/2'] });

  const journal = join(workspace('shard1').store.partFolder('shard-1-of-2'), 'trials.jsonl');
  const original = readFileSync(journal, 'utf8');
  expect(await merge('shard1', 'shard2', 'shard1')).toMatchObject({
    complete: true,
    added: original.split('\n').length - 1,
  });
  expect(await workspace('merged').table()).toEqual(undisturbed);

  const elsewhere = (line: string) => {
    const { settings, ...record } = JSON.parse(line);
    return lineOf({ ...record, processor: 'Other', check: undefined }, settings);
  };
  writeFileSync(journal, original.trimEnd().split('\n').map(elsewhere).join(''));
  expect((await succeed('merge', 'test', 'shard2', '--workspace', 'shard1')).stderr).toMatch(
    /different processors.*Other/,
  );

  const { settingsFile } = workspace('shard2').store;
  writeFileSync(settingsFile, readFileSync(settingsFile, 'utf8').replace('"seed": 1', '"seed": 2'));
  const refused = await start(['merge', 'test', 'shard2', '--workspace', 'merged']).ended;
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('"seed" was 1 and is now 2') });
});

test('exports a table, and a figure', async () => {
  const args = ['export', 'test', '--workspace', 'undisturbed', '-o'];
  await Promise.all([
    succeed(...args, 'out/trials.csv'),
    succeed(...args, 'out/ratio.svg', '--chart', 'ratio'),
  ]);
  const [header, ...rows] = readFileSync(join(root, 'out/trials.csv'), 'utf8').trimEnd().split('\n');
  const steps = header.split(',').indexOf('steps');
  expect(rows.map((row) => ({ steps: Number(row.split(',')[steps]) }))).toEqual(
    undisturbed.map((row) => ({ steps: Reflect.get(row, 'steps') })),
  );
  expect(readFileSync(join(root, 'out/ratio.svg'), 'utf8')).toMatch(/<svg.*ratio|<svg.*Time/is);
});
