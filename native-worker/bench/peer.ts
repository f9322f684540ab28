// Runs the author's C program, already built, and reads its own reports of its CPU time.
import { writeInstance } from '../../core/formats/write';
import type { QuadraticInstance } from '../../core/model/instance';
import { firstMatch, withFile } from './programs';

/** The option that makes its built-in ladder Appendix A's. */
const LADDER_OPTIONS: Readonly<Record<number, readonly [tw0: number, tw1: number]>> = {
  8: [-10, -12],
  12: [-14, -17],
};

export class Peer {
  constructor(private readonly path: string) {}

  /** Seconds for a step of PT-TW0 or PT-TW1 on Range 7, where its ladder for that size is known. */
  async temperingStep(size: number, width: 0 | 1, temperatures: number): Promise<number | undefined> {
    if (!(size in LADDER_OPTIONS)) return undefined;
    // About half a second, which it reports to two decimals.
    const length = Math.round((width === 0 ? 500000 : 16000) / size ** 2);
    const settings = [1 - width, 1, 0.2, LADDER_OPTIONS[size][width], length, length];
    const args = [`-N${size}`, '-m18', '-w11', '-s1', `-P${settings.join(',')}`];
    const [, count, steps, seconds] = await firstMatch(
      this.path,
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
    const options = [`-N${size}`, '-m1', `-S${12 + width}`, `-p${hits}`, `-e${target}`, '-s1'];
    const [, seconds] = await withFile(writeInstance(qubo, 'selby').text, (file) =>
      firstMatch(this.path, [...options, file], /^Time to solution (\S+)s,/),
    );
    return Number(seconds);
  }
}
