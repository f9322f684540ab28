// Runs the author's C program, already built, and reads its own reports of its CPU time.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { writeInstance } from '../../core/formats/write';
import type { QuadraticInstance } from '../../core/model/instance';

/** The option that makes its built-in ladder Appendix A's. */
const LADDER_OPTIONS: Readonly<Record<number, readonly [tw0: number, tw1: number]>> = {
  8: [-10, -12],
  12: [-14, -17],
};

export class Peer {
  constructor(private readonly path: string) {}

  /** The first match in its output. The program is ended then, since some modes run on for minutes. */
  private async firstMatch(args: readonly string[], pattern: RegExp): Promise<RegExpExecArray> {
    const child = spawn(this.path, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let failure = 'it ended without the expected report';
    child.on('error', (error) => (failure = error.message));
    for await (const line of createInterface(child.stdout)) {
      const match = pattern.exec(line);
      if (!match) continue;
      child.kill();
      return match;
    }
    throw new Error(`Cannot time ${this.path} ${args.join(' ')}: ${failure}.`);
  }

  /** Seconds for a step of PT-TW0 or PT-TW1 on Range 7, where its ladder for that size is known. */
  async temperingStep(size: number, width: 0 | 1, temperatures: number): Promise<number | undefined> {
    if (!(size in LADDER_OPTIONS)) return undefined;
    const length = width === 0 ? 20000 : 500;
    const settings = [1 - width, 1, 0.2, LADDER_OPTIONS[size][width], length, length];
    const args = [`-N${size}`, '-m18', '-w11', '-s1', `-P${settings.join(',')}`];
    const [, count, steps, seconds] = await this.firstMatch(
      args,
      /nt=(\d+), eqb=(\d+),.*CPU_lastrun=([\d.]+)s/,
    );
    if (Number(count) !== temperatures)
      throw new Error(`The peer used ${count} temperatures, not ${temperatures}.`);
    return Number(seconds) / (2 * Number(steps));
  }

  /** Its time to solution with GS-TW1 or GS-TW2 on a QUBO of whole weights, to a given energy. */
  async timeToSolution(
    qubo: QuadraticInstance,
    size: number,
    width: number,
    hits: number,
    target: number,
  ): Promise<number> {
    const folder = mkdtempSync(join(tmpdir(), 'sgs-bench-'));
    try {
      const file = join(folder, 'instance.txt');
      writeFileSync(file, writeInstance(qubo, 'selby').text);
      const args = [`-N${size}`, '-m1', `-S${12 + width}`, `-p${hits}`, `-e${target}`, '-s1', file];
      const [, seconds] = await this.firstMatch(args, /^Time to solution (\S+)s,/);
      return Number(seconds);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
