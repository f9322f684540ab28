import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'sgs-files-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const sgs = (line: string, input?: string) =>
  spawnSync(process.execPath, [resolve('dist/sgs.js'), ...line.split(' ')], { cwd, input, encoding: 'utf8' });
const contentOf = (name: string) => readFileSync(join(cwd, name), 'utf8');

writeFileSync(join(cwd, 'good.txt'), '0 1 1\n');
writeFileSync(join(cwd, 'bad.txt'), '0 1 1\n1 2 x\n');

test('generate writes what info reads, in the format of the name', () => {
  expect(sgs('generate --chimera 2x3 --range 7 --scale 0.5 --seed 1 -o new/c.bqp.json.gz').status).toBe(0);
  expect(JSON.parse(sgs('info new/c.bqp.json.gz --json').stdout)).toMatchObject({
    format: 'bqpjson',
    spins: 48,
    couplers: 124,
    convention: 'ising',
    topology: { kind: 'chimera', rows: 2, columns: 3 },
  });
});

test('a seed gives the same instance alone and as the first of many', () => {
  sgs('generate --cubic 2,3 --gaussian --count 2 --seed 5 -o many');
  expect(readdirSync(join(cwd, 'many'))).toHaveLength(4);
  expect(sgs('generate --cubic 3 --gaussian --seed 5 -o -').stdout).toBe(
    contentOf('many/cubic3-gaussian-1.coo'),
  );
});

test('convert takes a convention, from standard input to standard output', () => {
  expect(sgs('convert - --convention Physics -o -', '0 1 2\n').stdout).toBe('# vartype=SPIN\n0 1 -2\n');
});

test('one bad file does not stop a batch', () => {
  const { status, stderr } = sgs('convert bad.txt missing.txt good.txt --to qbsolv -o out');
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad.txt, line 2[^]*missing.txt: there is no such file[^]*Assumed ising/);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['good.qubo']);
});

test.each([
  ['info bad.txt --json', /^error: bad.txt, line 2: "x" is not a number.\n$/],
  ['info good.txt --format qbslov', /Did you mean "qbsolv"/],
  ['convert good.txt -o good.txt', /would replace/],
  ['generate --chimera 2 --square 2 -o x', /exactly one/],
  ['generate --chimera 2 -o good.txt/x', /not a folder/],
])('%s exits with 2 and one message', (line, message) => {
  const { status, stdout, stderr } = sgs(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});
