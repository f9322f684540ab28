// The median over seeds of the time to a value, where a run that does not get there counts as the longest.
import type { Judgement } from './check';

export interface SeedRun extends Omit<Judgement, 'status'> {
  readonly seed: number;
  /** `cut` was stopped once it was sure to lie above the median. */
  readonly status: Judgement['status'] | 'cut';
  readonly method: string;
  readonly energy: number;
  readonly seconds: number;
  readonly setupSeconds: number;
  readonly peakBytes: number;
}

/** Of an even number of runs, the slower of the two in the middle stands for the median. */
const middleOf = (seeds: number): number => seeds >> 1;

const timeOf = ({ status, seconds }: SeedRun): number => (status === 'reached' ? seconds : Infinity);

function fastestFirst(runs: readonly SeedRun[]): SeedRun[] {
  return runs.toSorted((a, b) => timeOf(a) - timeOf(b) || (a.gap ?? 0) - (b.gap ?? 0));
}

/** The run in the middle of `seeds` runs or, if the rest were skipped, the last that there is. */
export function medianRun(runs: readonly SeedRun[], seeds: number): SeedRun {
  return fastestFirst(runs)[Math.min(middleOf(seeds), runs.length - 1)];
}

/**
 * For how long the next seed can still change the median: not at all once enough runs have missed, and no
 * longer than the median would be if all the rest were slow.
 */
export function tellingSeconds(runs: readonly SeedRun[], seeds: number): number {
  const misses = runs.filter(({ status }) => status !== 'reached').length;
  if (misses >= seeds - middleOf(seeds)) return 0;
  return runs.length > middleOf(seeds) ? timeOf(medianRun(runs, seeds)) : Infinity;
}
