import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { instancesApi } from '../../../core/api/instances';
import { raceApi } from '../../../core/api/race';
import { runsApi } from '../../../core/api/runs';
import { experimentOf } from '../../../core/experiments/testing/plans';
import { objective } from '../../../core/model/objective';
import expected from '../../../core/testing/exact/expected.json';
import { openHost } from '../api/testing/open-host';

const { caller, first, workspace, scratch, close } = openHost();
const instances = caller.client(instancesApi);
afterAll(close);

const entry = async (name: string) => (await first(instances.list)).find((other) => other.name === name);
const add = (fileName: string, text: string | Buffer, options = {}) =>
  instances.import({ fileName, bytes: new Uint8Array(Buffer.from(text)), options });
const race = (instance: string, seconds: number) =>
  caller.client(raceApi).run({ instance, seconds, seed: 1, methods: [{ algorithm: 'gs', collection: 1 }] });

test('the same file is not added twice, and another of its name does not replace it', async () => {
  expect(await add('twin.coo', '0 1 1\n')).toBe('twin');
  expect(await add('twin.coo', '0 1 1\n')).toBe('twin');
  expect(await add('twin.coo', '0 1 2\n')).toBe('twin (2)');
  await expect(instances.rename({ from: 'twin (2)', to: 'TWIN' })).rejects.toThrow('already');
  expect((await instances.load('twin')).weights).toEqual(Float64Array.of(1));
});

test('a race gives a best known energy, and a proof makes it proven', async () => {
  const { groundEnergy } = expected['c3-range7-half.coo'];
  const name = await add('glass.coo', readFileSync('core/testing/exact/c3-range7-half.coo'));
  await race(name, 0.05);
  expect((await entry(name)).best).toEqual({ energy: groundEnergy, proven: false, by: 'gs-tw1' });
  expect(await instances.prove(name)).toBe(true);
  await race(name, 0.01);
  expect((await entry(name)).best).toMatchObject({ energy: groundEnergy, proven: true });
  expect(objective(await instances.load(name), await instances.bestState(name))).toBe(groundEnergy);
});

test('a search keeps its best with the instance, even if that is renamed meanwhile', async () => {
  const name = await add('moved.coo', '# vartype=SPIN\n0 1 11\n');
  const stopper = new AbortController();
  let renamed;
  const onProgress = ({ search }) => {
    if (search) renamed ??= instances.rename({ from: name, to: 'arrived' }).then(() => stopper.abort());
  };
  await instances.solve({ name, seed: 1, seconds: 600, workers: 2 }, { signal: stopper.signal, onProgress });
  expect((await entry('arrived')).best).toMatchObject({ energy: -11, proven: false });
  const start = [Uint8Array.of(0, 2)];
  await expect(instances.solve({ name: 'arrived', seed: 1, seconds: 1, workers: 1, start })).rejects.toThrow(
    'not states of arrived',
  );
});

test("a user's states are ranked, and the best is kept", async () => {
  const name = await add('judged.coo', '# vartype=SPIN\na b 2\nb c 1\n');
  const bytes = new Uint8Array(Buffer.from('a,b,c\n1,1,1\n1,-1,-1\n1,1,-1\n'));
  const { ranked } = await instances.evaluate({ name, fileName: 'mine.csv', bytes });
  expect(ranked.map(({ row, energy }) => [row, energy])).toEqual([
    [2, -1],
    [3, 1],
    [1, 3],
  ]);
  expect((await entry(name)).best).toEqual({ energy: -1, proven: false, by: 'mine.csv' });
});

test.each(['solve', 'tts'])(
  "a %s run's best states reach its own instances, and no namesake",
  async (kind) => {
    const seed = kind.length;
    const ensemble = { chimera: [2], range: seed, count: 2 };
    const [generated] = await instances.generate({ ensemble: { ...ensemble, count: 1 }, seed });
    await instances.rename({ from: generated, to: `renamed ${kind}` });
    const [, namesake] = await instances.generate({ ensemble, seed: seed + 1 });
    const file = await add(`${kind}.coo`, `# vartype=SPIN\n0 1 ${100 + seed}\n`);
    const sources = [ensemble, { files: [(await entry(file)).path] }];
    const settings = {
      name: kind,
      kind,
      seed,
      instances: sources,
      methods: ['gs-tw1'],
      budget: { steps: 500 },
      prove: kind === 'tts',
    };
    await caller.client(runsApi).add(experimentOf(settings));
    await vi.waitUntil(async () => (await entry(file)).best && (await entry(`renamed ${kind}`)).best, 60_000);
    expect((await entry(file)).best).toMatchObject({ energy: -100 - seed, proven: kind === 'tts' });
    expect((await entry(namesake)).best).toBeUndefined();
  },
);

test('the best of a maximised problem is its highest', async () => {
  const name = await add('cut.txt', '0 1 1\n1 2 1\n0 2 1\n', { convention: 'maxcut' });
  await race(name, 0.01);
  expect((await entry(name)).best.energy).toBe(2);
});

test('a name is only a name, and what is known follows it through a rename, a delete and an undo', async () => {
  const to = '../../out/side: 100%2f';
  await instances.prove(await add('pair.coo', '0 1 3\n'));
  await instances.rename({ from: 'pair', to });
  expect(readdirSync(scratch)).toEqual(['workspace']);
  const ticket = await instances.remove([to]);
  expect(await entry(to)).toBeUndefined();
  await instances.rename({ from: await add('rival.coo', '0 1 5\n'), to });
  const [restored] = await instances.restore(ticket);
  expect((await entry(restored)).best).toMatchObject({ energy: -3, proven: true });
  expect((await entry(to)).best).toBeUndefined();
});

test('files that are edited, copied in or damaged by hand are listed as they now are', async () => {
  const path = (name: string) => join(workspace, 'instances', `${name}.sgs.json`);
  await instances.prove(await add('edited.coo', '0 1 7\n'));
  copyFileSync(path('edited'), path('copied'));
  writeFileSync(path('edited'), readFileSync(path('edited'), 'utf8').replace('7]', '17]'));
  writeFileSync(path('damaged'), '{ "format":');
  expect(await entry('edited')).toMatchObject({ summary: { weightRange: [17, 17] }, best: undefined });
  expect((await entry('copied')).summary.spins).toBe(2);
  expect((await entry('damaged')).fault).toContain('damaged.sgs.json');
});
