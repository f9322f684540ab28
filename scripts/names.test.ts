import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** The kernels are programs of their own, and the library's names are promised to its users. */
const APART = /\/assembly\/|\/testing\/|\.test\.ts$|^e2e\/|^library\/api\.d\.ts$/;

test.runIf(existsSync('.git'))('no two exported types have one name (needs git)', () => {
  const names = execFileSync('git', ['ls-files', '-z', '*.ts'], { encoding: 'utf8' })
    .split('\0')
    .filter((path) => existsSync(path) && !APART.test(path))
    .flatMap((path) => [
      ...readFileSync(path, 'utf8').matchAll(/^export (?:abstract )?(?:interface|type|class|enum) (\w+)/gm),
    ])
    .map(([, name]) => name);
  expect(names).toContain('Instance');
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
