import type { DuelResult, Score } from '../jobs/duel';
import { bootstrap, columnMeans, estimateOf } from '../statistics/bootstrap';
import { boundOfRatio, type Estimate } from '../statistics/estimate';

/** What a few duels say about a collection against its rival. */
export interface Verdict {
  /** `unknown` if too few disorders were solved often enough to say anything. */
  readonly call: 'faster' | 'slower' | 'close' | 'unknown';
  /** The rival's time to solution over the challenger's: the geometric mean over the disorders. */
  readonly speedup?: Estimate;
  readonly disorders: number;
  /** How many of the disorders are in the mean. */
  readonly judged: number;
  /** How often each vertex changed, over the mean of all vertices. */
  readonly changes: Float64Array;
}

/** A disorder with fewer hits, on both sides together, was too hard for the time. */
const FEWEST_HITS = 5;
const FEWEST_DISORDERS = 4;
/** Two copies of one method can differ by a few percent, through caches alone. Less than this is no win. */
const MARGIN = 1.05;
const RESAMPLING = { resamples: 4000, seed: 1 };

/** Without a hit, the time spent stands in as a lower bound. */
function timeToSolution({ hits, seconds }: Score): number {
  return seconds / Math.max(1, hits);
}

function speedupOf(duels: readonly DuelResult[]): Estimate {
  const logs = duels.map((duel) => [Math.log(timeToSolution(duel.rival) / timeToSolution(duel.challenger))]);
  const resampling = bootstrap(logs.length, RESAMPLING, (weights) =>
    columnMeans(logs, weights).map(Math.exp),
  );
  let step = resampling.next();
  while (!step.done) step = resampling.next();
  const missed = (side: 'rival' | 'challenger'): boolean => duels.some((duel) => duel[side].hits === 0);
  return estimateOf(step.value[0], boundOfRatio(missed('rival'), missed('challenger')));
}

function callOf({ low, high, bound }: Estimate): Verdict['call'] {
  if ((low ?? 0) > MARGIN && (!bound || bound === 'lower')) return 'faster';
  if ((high ?? Infinity) < 1 / MARGIN && (!bound || bound === 'upper')) return 'slower';
  return 'close';
}

function relativeChanges(duels: readonly DuelResult[]): Float64Array {
  const shares = duels.map(({ changes }) => {
    const mean = changes.reduce((sum, count) => sum + count, 0) / changes.length;
    return changes.map((count) => count / mean);
  });
  const means = shares.length > 0 ? columnMeans(shares, Array<number>(shares.length).fill(1)) : [];
  return Float64Array.from(means, (mean) => mean || 0);
}

export function verdictOn(duels: readonly DuelResult[]): Verdict {
  const judged = duels.filter(
    ({ challenger, rival }) =>
      challenger.hits + rival.hits >= FEWEST_HITS && challenger.seconds > 0 && rival.seconds > 0,
  );
  const facts = { disorders: duels.length, judged: judged.length, changes: relativeChanges(duels) };
  if (judged.length < FEWEST_DISORDERS) return { call: 'unknown', ...facts };
  const speedup = speedupOf(judged);
  return { call: callOf(speedup), speedup, ...facts };
}
