// Packs the real app.asar without Electron's binary, which shows the configuration and the files, not a launch.
import { extractAll, statFile } from '@electron/asar';
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runsApi } from '../../core/api/runs';
import { experimentSchema } from '../../core/experiments/experiment';
import { launch, until } from './testing/launch';

test('app.asar holds all that main, the workers and sgs load', async ({ skip }) => {
  skip(process.platform !== 'linux', 'The empty stand-in for the binary has the layout of Linux.');
  skip(
    lstatSync('node_modules').isSymbolicLink(),
    'electron-builder cannot follow a node_modules that is a link.',
  );
  const folder = mkdtempSync(join(tmpdir(), 'sgs-package-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [electronDist, output, config] = ['dist', 'release', 'builder.json'].map((name) =>
    join(folder, name),
  );
  mkdirSync(electronDist);
  writeFileSync(join(electronDist, 'electron'), '');
  // Fuses are bits in the binary, so an empty one has none to set.
  const real = JSON.parse(readFileSync('electron/builder.json', 'utf8'));
  const directories = { ...real.directories, output };
  writeFileSync(config, JSON.stringify({ ...real, electronFuses: null, electronDist, directories }));
  execFileSync(process.execPath, ['node_modules/electron-builder/cli.js', '--dir', '--config', config], {
    env: { ...process.env, CI: 'true' },
  });

  const archive = join(
    output,
    `linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked/resources/app.asar`,
  );
  const app = join(folder, 'app');
  extractAll(archive, app);
  expect(existsSync(join(app, 'node_modules/electron'))).toBe(false);
  const canvas = `node_modules/@napi-rs/canvas-linux-${process.arch}-gnu/skia.linux-${process.arch}-gnu.node`;
  expect(statFile(archive, canvas).unpacked, 'native code cannot be loaded from within an archive').toBe(
    true,
  );

  // Outside the checkout, nothing can be found that was not packed.
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  const desktop = await launch(folder, {}, join(app, main));
  const runs = (await desktop.page()).client(runsApi);
  const instances = { chimera: 2, range: 7, count: 2 };
  await runs.add(
    experimentSchema.parse({
      version: 1,
      name: 'packed',
      kind: 'tts',
      instances,
      methods: ['pt-tw1'],
      hits: 2,
    }),
  );
  let status;
  void runs.queue(undefined, { onProgress: (state) => (status = state.runs[0].status) });
  await until(() => status).toBe('done');
  desktop.world.answers.push(folder);
  expect(readFileSync(join(await runs.exportAll('packed'), 'figures/scaling.pdf'), 'latin1')).toMatch(
    /^%PDF/,
  );
  expect(await desktop.sgs('doctor')).toContain('This installation works.');
  await desktop.quit();
});
