// The built main and preload bundles, against the stand-in, with real worker processes. `npm run build` first.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { collectionsApi } from '../../core/api/collections';
import { instancesApi } from '../../core/api/instances';
import { encode } from '../../core/api/protocol';
import { raceApi } from '../../core/api/race';
import { runsApi } from '../../core/api/runs';
import { desktopApi, hostApi } from '../../core/api/shell';
import { BUILT_IN_COLLECTIONS } from '../../core/collections/built-in';
import { chimera } from '../../core/collections/testing/boards';
import { ensembleSchema } from '../../core/ensembles/ensemble';
import { experimentSchema } from '../../core/experiments/experiment';
import { CHANNELS } from './channels';
import { launch, until } from './testing/launch';

let folder: string;
let desktop: Awaited<ReturnType<typeof launch>>;

beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'sgs-desktop-'))));
afterEach(async () => {
  await desktop.quit();
  expect(desktop.world.workers.filter(({ pid }) => pid !== undefined)).toEqual([]);
  rmSync(folder, { recursive: true });
});

/** Each trial takes a fixed CPU time, so that a test can act in mid-run on any machine. */
const timed = (name: string, count: number) =>
  experimentSchema.parse({
    ...{ version: 1, name, kind: 'solve', methods: ['gs-tw1'], budget: { seconds: 0.1 } },
    instances: { chimera: 2, range: 7, count },
  });

async function startWithQueue() {
  desktop = await launch(folder);
  const runs = (await desktop.page()).client(runsApi);
  const seen = { runs: [] };
  void runs.queue(undefined, { onProgress: (state) => Object.assign(seen, state) });
  return { runs, run: () => seen.runs[0] };
}

test('start-up opens one locked-down window on the served page', async () => {
  desktop = await launch(folder);
  const { world, ipcMain, isPrevented } = desktop;
  const page = await desktop.page();
  const [{ options, webContents }] = world.windows;
  expect((await page.client(hostApi).facts()).workspace).toBe(join(folder, 'sgs-workspace'));
  expect(options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });

  const index = await world.serve(new Request('app://workbench/'));
  expect(index.headers.get('Content-Security-Policy')).toContain("default-src 'none'");
  const [, script] = /src="\.\/(.*?\.js)"/.exec(await index.text());
  expect((await world.serve(new Request(`app://workbench/${script}`))).status).toBe(200);
  for (const url of ['app://workbench/..%2fmain.js', 'app://workbench/../main.js', 'app://other/']) {
    expect((await world.serve(new Request(url))).status, url).toBe(404);
  }
  expect(isPrevented(webContents, 'will-navigate', { url: 'file:///dropped.html' })).toBe(true);
  for (const url of ['file:///a.html', 'https://arxiv.org/abs/1409.3934'])
    expect(webContents.openHandler({ url })).toEqual({ action: 'deny' });
  expect(world.opened).toEqual(['https://arxiv.org/abs/1409.3934']);
  expect(['media', 'clipboard-sanitized-write'].map((name) => world.allows(null, name))).toEqual([
    false,
    true,
  ]);

  await expect(page.client(runsApi).setWorkers(-1)).rejects.toMatchObject({ name: 'InputError' });
  const request = encode({ type: 'call', id: 99, name: 'runs.setWorkers', input: 7 });
  ipcMain.emit(CHANNELS.request, { senderFrame: { url: 'app://workbench/' } }, request);
  const state = await new Promise((onProgress) => page.client(runsApi).queue(undefined, { onProgress }));
  expect(state.workers).not.toBe(7);
});

test('a second instance quits at once', async () => {
  desktop = await launch(folder, { isFirstInstance: false });
  expect(desktop.world).toMatchObject({ exited: true, windows: [] });
});

test('the menus hold the actions of the page, and a file is saved where the dialog says', async () => {
  desktop = await launch(folder, { hasDocuments: false });
  const shell = (await desktop.page()).client(desktopApi);
  const picks = [];
  void shell.menuPicks(undefined, { onProgress: (id) => picks.push(id) });
  await shell.setMenu([{ id: 'figure', label: 'Export', menu: 'File', shortcut: 'Mod+E', enabled: true }]);
  expect(desktop.menuItem('Export').accelerator).toBe('CommandOrControl+E');
  // Electron's event for a click, and for a choice by the arrow keys or from a global menu.
  for (const triggeredByAccelerator of [false, true])
    desktop.menuItem('Export').click({}, {}, { triggeredByAccelerator, metaKey: false });

  desktop.world.answers.push('', join(folder, 'chosen.csv'));
  const file = { name: 'table.csv', bytes: Uint8Array.of(65, 10) };
  expect(await shell.saveFile(file)).toBeUndefined();
  expect(readFileSync(await shell.saveFile(file), 'utf8')).toBe('A\n');
  expect(picks).toEqual(['figure', 'figure']);
});

test('the menu installs sgs, and leaves another program of that name alone', async ({ skip }) => {
  desktop = await launch(folder);
  const { version } = await (await desktop.page()).client(hostApi).facts();
  for (let again = 0; again < 2; again++) expect((await desktop.sgs('--version')).trim()).toBe(version);
  skip(process.platform === 'win32', 'The rest knows only the path on the other systems.');
  writeFileSync(join(folder, '.local/bin/sgs'), '#!/bin/sh\necho another');
  desktop.menuItem('Install the sgs command').click();
  await until(() => desktop.world.errors).toEqual([expect.stringContaining('left alone')]);
});

test('the workspace and the window are remembered', async () => {
  desktop = await launch(folder);
  await desktop.page();
  writeFileSync(join(folder, 'a file'), '');
  desktop.world.answers.push(join(folder, 'a file'), join(folder, 'other'));
  desktop.menuItem('Open workspace…').click();
  await until(() => desktop.world.errors).toEqual([expect.stringContaining('cannot be the workspace')]);
  desktop.menuItem('Open workspace…').click();
  expect((await (await desktop.page(2)).client(hostApi).facts()).workspace).toBe(join(folder, 'other'));
  const bounds = { x: 40, y: 50, width: 1100, height: 700 };
  desktop.world.windows[0].bounds = bounds;
  desktop.world.windows[0].close();
  await until(() => desktop.world.exited).toBe(true);

  desktop = await launch(folder);
  expect((await (await desktop.page()).client(hostApi).facts()).workspace).toBe(join(folder, 'other'));
  expect(desktop.world.windows[0].bounds).toEqual(bounds);
  desktop.world.windows[0].bounds = { ...bounds, x: 5000 };
  await desktop.quit();

  desktop = await launch(folder);
  await desktop.page();
  expect(desktop.world.windows[0].options.x).toBeUndefined();
});

test("a worker's death in a race is shown with its cause", async () => {
  desktop = await launch(folder);
  const page = await desktop.page();
  const ensemble = ensembleSchema.parse({ chimera: 2, count: 1 });
  const [instance] = await page.client(instancesApi).generate({ ensemble, seed: 1 });
  const kill = () => desktop.world.workers.forEach(({ child }) => child.kill('SIGKILL'));
  const [racer] = await page
    .client(raceApi)
    .run(
      { instance, methods: [{ algorithm: 'gs', collection: 1 }], seconds: 600, seed: 1 },
      { onProgress: ([{ status }]) => status === 'running' && kill() },
    );
  expect(racer).toMatchObject({ status: 'failed', notes: ['The worker was killed.'] });
});

test("a run keeps the machine awake, survives a worker's crash and a closed window, and ends with a notification", async () => {
  const { runs, run } = await startWithQueue();
  const { world } = desktop;
  const [window] = world.windows;
  await runs.setWorkers(1);
  await runs.add(timed('night', 12));
  await until(() => run()?.done).toBeGreaterThan(0);
  expect([...world.blockers.values()]).toEqual(['prevent-app-suspension']);
  expect(window.progress).toBeGreaterThan(0);

  world.workers.at(-1).child.kill('SIGKILL');
  world.answers.push('Cancel', 'Keep it running');
  window.close();
  await until(() => world.answers.length).toBe(1);
  window.close();
  await until(() => window.state).toBe('minimised');
  desktop.app.emit('second-instance');
  expect(window.state).toBe('normal');

  await until(run).toMatchObject({ status: 'done', done: 12, failed: 0 });
  expect(world).toMatchObject({ exited: false, notifications: ['night has finished'] });
  expect([world.blockers.size, window.progress]).toEqual([0, -1]);

  world.answers.push(folder);
  expect(existsSync(join(await runs.exportAll('night'), 'figures', 'trace.pdf'))).toBe(true);
});

test('quitting in mid-run saves it, and the next start finishes it', async () => {
  let { runs, run } = await startWithQueue();
  await runs.setWorkers(1);
  await runs.add(timed('night', 12));
  await until(() => run()?.done).toBeGreaterThan(0);
  const before = Papa.parse(await runs.csv({ name: 'night', table: 'trials' }), {
    skipEmptyLines: true,
  }).data;
  await desktop.quit();
  expect(desktop.world.workers.filter(({ pid }) => pid !== undefined)).toEqual([]);
  const state = JSON.parse(
    readFileSync(join(folder, 'sgs-workspace/experiments/night/results/whole/state.json'), 'utf8'),
  );
  expect(state.status).toBe('interrupted');

  ({ runs, run } = await startWithQueue());
  await until(() => run()?.status).toBe('interrupted');
  await runs.resume('night');
  await until(run).toMatchObject({ status: 'done', done: 12 });
  const after = Papa.parse(await runs.csv({ name: 'night', table: 'trials' }), { skipEmptyLines: true }).data;
  expect(after).toHaveLength(13);
  expect(after[1]).toEqual(before[1]);
});

test('a search of Improve keeps the machine awake too', async () => {
  desktop = await launch(folder);
  const collections = (await desktop.page()).client(collectionsApi);
  const goal = { start: BUILT_IN_COLLECTIONS[1], board: chimera(2), algorithm: 'gs', width: 1, range: 7 };
  await collections.improve({ goal, seconds: 600 });
  await until(() => desktop.world.blockers.size).toBe(1);
  await collections.pauseImproving();
  await until(() => desktop.world.blockers.size).toBe(0);
});

test('a worker that never launches does not hold up quitting', async () => {
  const { runs } = await startWithQueue();
  desktop.world.launchesWorkers = false;
  await runs.add(timed('stillborn', 1));
  await until(() => desktop.world.failedLaunches).toBeGreaterThan(0);
  await desktop.quit();
  expect(desktop.world.errors).toEqual([]);
});

test('with the option set, the queue waits for the power to come back', async () => {
  const { runs, run } = await startWithQueue();
  const { world, powerMonitor } = desktop;
  await runs.add(timed('long', 1000));
  await until(() => run()?.status).toBe('running');
  desktop.menuItem('Pause on battery').click({ checked: true });
  world.onBattery = true;
  powerMonitor.emit('on-battery');
  await until(() => world.notifications).toEqual(['Paused on battery']);
  await until(() => run().status).toBe('paused');
  expect(world.blockers.size).toBe(0);
  world.onBattery = false;
  powerMonitor.emit('on-ac');
  await until(() => run().status).toBe('running');
});
