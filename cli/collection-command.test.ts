import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'sgs-collection-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const show = (line: string) => collection(`show ${line}`);

function collection(line: string) {
  const command = [resolve('dist/sgs.js'), 'collection', ...line.split(' ')];
  return spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
}

function write(name: string, fields: object) {
  writeFileSync(join(cwd, name), JSON.stringify({ version: 1, name: 'mine', ...fields }, null, 2));
}
write('drawn.json', { subgraphs: [{ cells: ['+|', '|.'] }] });
write('bad.json', { subgraphs: [{ cells: ['+|', '|?'] }] });
write('lines.json', { graph: 'square', subgraphs: [{ pattern: { tile: ['+.'] } }] });

test.each([
  ['tw0', { '32, width 0': 4 }, 176],
  ['tw1', { '100, width 1': 32 }, 0],
  ['tw2', { '114, width 2': 16, '107, width 2': 32 }, 0],
  ['tw3', { '114, width 3': 64 }, 0],
])('%s on C8 has the counts of Appendix C', (name, counts, uncoveredEdges) => {
  const shown = JSON.parse(show(`${name} --chimera 8 --json`).stdout);
  const found = {};
  for (const { size, treewidth } of shown.subgraphs) {
    found[`${size}, width ${treewidth}`] = 1 + (found[`${size}, width ${treewidth}`] ?? 0);
  }
  expect(found).toEqual(counts);
  expect(shown).toMatchObject({ uncoveredVertices: 0, uncoveredEdges, runs: true });
});

test('a drawing is shown at its own size, with what it leaves uncovered', () => {
  const { status, stdout, stderr } = show('drawn.json --draw');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Subgraph 1 +1 +4 +50\.0% +1\n\nSubgraph 1\n\+\|\n\|\.\n/);
  expect(stderr).toContain('cannot run: 4 big vertices are in no subgraph');
});

test('a lattice collection counts spins', () => {
  expect(JSON.parse(show('lines.json --square 4x6 --periodic --json').stdout)).toMatchObject({
    unit: 'spins',
    subgraphs: Array(4).fill({ size: 12, treewidth: 2, exact: true }),
  });
});

test.each([
  ['tw1', 'as in --chimera 8'],
  ['tw9 --chimera 8', 'neither a file nor a built-in collection'],
  ['tw1 --chimera 0', 'from 1 to 64'],
  ['tw1 --square 8', 'is for a Chimera graph'],
  ['drawn.json --chimera 8', 'was drawn on 2 x 2 cells'],
  ['bad.json', 'line 8'],
  ['. --chimera 8', 'Cannot read'],
])('show %s is refused', (line, cause) => {
  expect(show(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('improve writes a collection within the limit, resumes, and refuses a start that cannot run', () => {
  write('cells.json', { widthLimit: 1, subgraphs: [{ pattern: { tile: ['+.', '.+'], transpose: false } }] });
  const line = 'improve cells.json --chimera 4 --time 1 --workers 1 --json -o better.json';
  const [first, second] = [collection(line), collection(line)];
  expect(second.stderr).toContain('Resuming');
  const [before, after] = [first, second].map(({ stdout }) => JSON.parse(stdout));
  expect(after.seconds).toBeGreaterThan(before.seconds);
  expect(after.ratioInterval[0]).toBeLessThanOrEqual(after.ratio);
  expect(after.ratioInterval[1]).toBeGreaterThanOrEqual(after.ratio);
  expect(JSON.parse(readFileSync(join(cwd, 'better.json'), 'utf8')).name === 'mine').toBe(!after.improved);
  const shown = JSON.parse(show('better.json --chimera 4 --json').stdout);
  expect([shown.runs, shown.subgraphs.every(({ treewidth }) => treewidth <= 1)]).toEqual([true, true]);
  expect(collection('improve drawn.json -o no.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('cannot run on C2'),
  });
});

test('try times a collection against a rival on each disorder', () => {
  const tried = JSON.parse(
    collection('try tw1 --rival tw0 --chimera 3 --disorders 4 --workers 1 --json').stdout,
  );
  expect(tried.ratios).toHaveLength(4);
  expect(tried.ratios.reduce((product, ratio) => product * ratio) ** 0.25).toBeCloseTo(tried.ratio, 6);
});
