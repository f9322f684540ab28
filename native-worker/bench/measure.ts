import { significant } from '../../core/digits';
import type { TtsInput, TtsResult } from '../../core/jobs/tts';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { Pacer } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import { TtsTask } from '../tasks/tts-task';

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

const WARM_SLICES = 9;
const TIMED_SLICES = 9;

/**
 * For each method, the median over slices of about 20 ms of the CPU time of a step. They take turns, so that a
 * change in the machine's speed touches them all.
 */
export function secondsPerSteps(cases: readonly (readonly [Instance, Method])[]): number[] {
  const timers = cases.map(([instance, method]) => {
    const [solver, pacer] = [createSolver(instance, method, 1), new Pacer()];
    return (): number => {
      const { seconds, steps } = pacer.slice((limit) => solver.run(limit));
      return seconds / steps;
    };
  });
  const rounds = Array.from({ length: WARM_SLICES + TIMED_SLICES }, () => timers.map((time) => time()));
  return cases.map((_, i) => median(rounds.slice(WARM_SLICES).map((times) => times[i])));
}

export function secondsPerStep(instance: Instance, method: Method): number {
  return secondsPerSteps([[instance, method]])[0];
}

export function timeToSolution(input: TtsInput): TtsResult {
  const task = new TtsTask(input);
  while (!task.advance());
  return task.result();
}

/** The process's peak so far. */
export function residentText(): string {
  return `${Math.round((process.resourceUsage().maxRSS * 1024) / 1e6)} MB`;
}

/** With its relative standard error, if it has one. */
export function ratioText(ratio: number, error = 0): string {
  return `${significant(ratio)}x${error > 0 ? ` ± ${Math.round(100 * error)}%` : ''}`;
}

type Row = readonly (string | number)[];

/** Prints a row of a Markdown table as soon as it is measured. */
export function printRow(row: Row): void {
  console.log(`| ${row.join(' | ')} |`);
}

export function printHeading(title: string, columns: Row): void {
  console.log(`\n${title}\n`);
  printRow(columns);
  printRow(columns.map(() => '---'));
}
