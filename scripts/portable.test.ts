import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { sandbox } from '../cli/testing/sgs';
import { kernelModules } from './build-kernels.js';

const IS_CHECKOUT = existsSync('.git');
const git = (...args: string[]) => execFileSync('git', args, { encoding: 'utf8' });
const files = () =>
  git('ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0').filter(existsSync);

/** The names that would lead to two things where letter case is ignored. An import may leave out .ts or .js. */
function clashesAmong(paths: string[]) {
  const folders = (path: string): string[] =>
    path.includes('/') ? [path, ...folders(dirname(path))] : [path];
  const names = new Set(paths.flatMap((path) => [...folders(path), path.replace(/\.[jt]s$/, '')]));
  const folded = [...names].map((name) => name.toLowerCase());
  return [...names].filter((_, i) => folded.indexOf(folded[i]) !== i);
}

test('a store named after the component beside it is a clash', () => {
  expect(clashesAmong(['a/Toasts.svelte', 'a/toasts.svelte.ts', 'a/toasts.ts'])).toEqual(['a/toasts.svelte']);
  expect(clashesAmong(['a/x.ts', 'A/y.ts'])).toEqual(['A']);
});

test.runIf(IS_CHECKOUT)('every name suits the disks of macOS and Windows (needs git)', () => {
  expect(clashesAmong(files())).toEqual([]);
  const forbidden = /[<>:"\\|?*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;
  expect(files().filter((path) => forbidden.test(path))).toEqual([]);
});

const { root } = sandbox();

test.runIf(IS_CHECKOUT)(
  'git is told to check out LF, and sgs builds and starts from CRLF too (needs git)',
  () => {
    expect(git('check-attr', 'eol', '.ci/run')).toContain('eol: lf');
    for (const path of files().filter((name) => /\.(ts|js|json|md)$/.test(name))) {
      mkdirSync(join(root, dirname(path)), { recursive: true });
      writeFileSync(join(root, path), readFileSync(path, 'utf8').replace(/\r?\n/g, '\r\n'));
    }
    // These are newer than their sources there, and so are not compiled again.
    for (const { output } of kernelModules()) writeFileSync(join(root, output), readFileSync(output));
    symlinkSync(realpathSync('node_modules'), join(root, 'node_modules'), 'junction');
    execFileSync(process.execPath, ['scripts/build.js', 'node'], { cwd: root });
    expect(readFileSync(join(root, 'dist/sgs.js'), 'utf8')).toMatch(
      /^#!\/usr\/bin\/env node\n(?![^]*\n#!\/usr)/,
    );
    expect(
      execFileSync(process.execPath, ['dist/sgs.js', 'presets'], { cwd: root, encoding: 'utf8' }),
    ).toContain('binder');
  },
);
