import type { Method } from '../../core/methods/method';
import { chimeraFrame, drawDisorder } from '../../core/model/disorder';
import type { Instance, QuadraticInstance } from '../../core/model/instance';
import { Pacer } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';

/** The paper's class of instances: Range 7, in halves. */
export function range7(size: number, seed = 1): QuadraticInstance {
  return drawDisorder(chimeraFrame({ rows: size, columns: size }), { range: 7, scale: 0.5 }, seed);
}

export function median(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

const WARM_SLICES = 12;
const TIMED_SLICES = 25;

/** The median, over slices of about 20 ms, of the CPU time of a step. */
export function secondsPerStep(instance: Instance, method: Method): number {
  const solver = createSolver(instance, method, 1);
  const pacer = new Pacer();
  const slices = Array.from({ length: WARM_SLICES + TIMED_SLICES }, () =>
    pacer.slice((steps) => solver.run(steps)),
  );
  return median(slices.slice(WARM_SLICES).map(({ seconds, steps }) => seconds / steps));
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
