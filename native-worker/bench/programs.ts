// Runs other programs, already built, and reads their own reports of their times.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { QuadraticInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';

/** The first match in a program's output. It is ended then, since some run on for minutes. */
export async function firstMatch(
  path: string,
  args: readonly string[],
  pattern: RegExp,
): Promise<RegExpExecArray> {
  const child = spawn(path, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let complaint = '';
  child.stderr.on('data', (text) => (complaint += String(text)));
  child.on('error', (error) => (complaint = error.message));
  for await (const line of createInterface(child.stdout)) {
    const match = pattern.exec(line);
    if (!match) continue;
    child.kill();
    return match;
  }
  throw new Error(
    `Cannot time ${path} ${args.join(' ')}: ${complaint.trim() || 'it ended without the expected report'}.`,
  );
}

export async function withFile<T>(text: string, use: (file: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'sgs-bench-'));
  try {
    const file = join(folder, 'instance.txt');
    writeFileSync(file, text);
    return await use(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A title, then `i j J` for each term of the Ising form. Isakov's codes read this, and so does every `sgs`. */
export function triplesOf(instance: QuadraticInstance): string {
  const { fields, couplings } = isingForm(instance);
  const lines = [
    ...Array.from(couplings, (j, e) => `${instance.heads[e]} ${instance.tails[e]} ${j}`),
    ...Array.from(fields).flatMap((h, i) => (h === 0 ? [] : `${i} ${i} ${h}`)),
  ];
  return ['instance', ...lines, ''].join('\n');
}
