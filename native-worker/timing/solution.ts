import { settingUp } from '../../core/set-up';
import type { Timing, TimingInput, TimingResult } from '../../core/jobs/timing';
import type { Instance } from '../../core/model/instance';
import { deriveSeed } from '../../core/random';
import { Pacer } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Solver } from '../solvers/solver';
import { Turns, type TimedMethod } from './turns';

interface Searcher extends TimedMethod {
  readonly solver: Solver;
  hits: number;
  /** Whether its time ends with a hit, and not in the middle of a run. */
  endsOnHit: boolean;
}

/** Less time than this would show little but cold caches, and would cost less than the set-up. */
const LEAST_SECONDS = 0.008;
/** A laggard has had this many times the time in which half of the methods made their hits. */
const LAG = 1.5;
/** Counting changes costs time, so the solver that counts is not one that is timed. It gets this share. */
const COUNTING_SHARE = 0.1;

/**
 * For exponential runs, the logarithm of time over hits is nearly unbiased once the count is lowered by a half
 * if the clock stopped at a hit, and raised by a half if it stopped at a set time.
 */
function timingOf({ seconds, hits, endsOnHit }: Searcher): Timing {
  return { seconds: seconds / (hits + (endsOnHit ? -0.5 : 0.5)), events: hits };
}

/** The timing evaluator of section 6.1 for several methods at once, against the lowest energy that any has found. */
export class SolutionTiming extends Turns<Searcher> {
  private readonly searchers: Searcher[];
  private readonly counter?: Searcher;
  private target = Infinity;
  private undercut = false;

  constructor(instance: Instance, input: TimingInput) {
    super(input);
    const searcher = (index: number, stream: string): Searcher => {
      settingUp('planning the subgraphs', index / input.methods.length);
      const solver = createSolver(instance, input.methods[index], deriveSeed(input.seed, stream, index));
      return { solver, pacer: new Pacer(), seconds: 0, hits: 0, endsOnHit: false };
    };
    this.searchers = input.methods.map((_, index) => searcher(index, 'timed'));
    this.counter = input.countsChanges ? searcher(0, 'counted') : undefined;
    this.counter?.solver.countChanges();
  }

  protected unfinished(): Searcher[] {
    const { searchers, input } = this;
    const isDone = ({ hits, seconds }: Searcher): boolean => hits >= input.events && seconds >= LEAST_SECONDS;
    const times = searchers.filter(isDone).map(({ seconds }) => seconds);
    const median = times.sort((a, b) => a - b).at((searchers.length - 1) >> 1);
    const most = input.dropsLaggards && median ? LAG * median : Infinity;
    return searchers.filter((searcher) => !isDone(searcher) && searcher.seconds < most);
  }

  protected takeTurn(searcher: Searcher): void {
    const { counter } = this;
    if (counter && counter.seconds < COUNTING_SHARE * this.spent) {
      counter.seconds += this.timeTurn(counter.pacer, (steps) => counter.solver.run(steps));
      return;
    }
    const before = this.target;
    searcher.seconds += this.timeTurn(searcher.pacer, (steps) => this.search(searcher, steps));
    if (this.target === before) return;
    // A lower energy voids all runs so far: the others were cut short at a higher one.
    for (const each of this.searchers) {
      Object.assign(each, { seconds: 0, hits: 0, endsOnHit: false });
      each.solver.restart();
    }
  }

  private search(searcher: Searcher, limit: number): number {
    const { solver } = searcher;
    const { settleShare, seconds, events } = this.input;
    let steps = 0;
    while (steps < limit) {
      steps += solver.run(limit - steps, this.target);
      searcher.endsOnHit = solver.bestCost <= this.target + solver.tolerance;
      if (!searcher.endsOnHit) continue;
      if (solver.bestCost < this.target - solver.tolerance) {
        if (this.spent < settleShare * seconds) {
          this.target = solver.bestCost;
          break;
        }
        this.undercut = true;
      }
      solver.restart();
      if (++searcher.hits === events) break;
    }
    return steps;
  }

  result(): TimingResult {
    const { searchers, undercut, counter } = this;
    return {
      timings: searchers.map(timingOf),
      seconds: this.spent,
      undercut,
      changes: counter?.solver.changeCounts(),
    };
  }
}
