import { blockLength, judge, startTest, type LengthTest } from '../../core/statistics/equilibration';
import { TemperingTrial, type TemperingCheckpoint } from './tempering-trial';
import type { Activity, Findings, TrialInput } from './trial';

interface Tally {
  test: LengthTest;
  /** How far the restart in hand has got. */
  position: number;
  /** E_min, as a cost. */
  lowest: number | null;
  /** Costs are summed relative to the first one, so that a large offset takes no precision. */
  origin: number | null;
  length: number | null;
}

/** Section 5.2: doubles n until the coldest energy, averaged over steps n to 2n, is close to E_min. */
export class EquilibrationTrial extends TemperingTrial<Tally> {
  constructor(
    private readonly input: TrialInput<'equilibration'>,
    checkpoint?: TemperingCheckpoint<Tally>,
  ) {
    super(
      input,
      false,
      () => ({ test: startTest(1), position: 0, lowest: null, origin: null, length: null }),
      checkpoint,
    );
    if (!checkpoint && input.target !== undefined) this.tally.lowest = this.sense * input.target;
  }

  protected isFinished(): boolean {
    const { seconds = Infinity, steps = Infinity } = this.input.rules.budget ?? {};
    return this.tally.length !== null || this.steps >= steps || this.seconds >= seconds;
  }

  protected work(limit: number): number {
    const { tally, tempering } = this;
    const { test } = tally;
    const allowed = (this.input.rules.budget?.steps ?? Infinity) - this.steps;
    const { steps, costs } = tempering.sample(Math.min(limit, allowed, 2 * test.length - tally.position));
    const [count, block] = [tempering.betas.length, blockLength(test)];
    const origin = (tally.origin ??= costs[count - 1]);
    for (let i = 0; i < steps; i++) {
      test.sums[Math.floor((tally.position + i) / block)] += costs[i * count + count - 1] - origin;
    }
    tally.position += steps;
    if (tally.position === 2 * test.length) {
      test.restarts++;
      const verdict = judge(test, this.noteLowest() - origin, this.input.rules);
      if (verdict === 'double') tally.test = startTest(2 * test.length);
      else if (verdict !== 'again') tally.length = verdict;
      tally.position = 0;
      tempering.restart();
    }
    return steps;
  }

  private noteLowest(): number {
    const { tally, tempering } = this;
    const lowest = tally.lowest ?? Infinity;
    if (tempering.bestCost >= lowest - tempering.tolerance) return lowest;
    return (tally.lowest = this.sense * this.bestEnergy());
  }

  progress(): Activity {
    const { length, restarts } = this.tally.test;
    return {
      detail: `testing n = ${length}, restart ${restarts + 1} of ${this.input.rules.restarts}`,
      fraction: null,
    };
  }

  result(): Findings<'equilibration'> {
    const { tally, steps, seconds, setupSeconds } = this;
    const length = tally.length ?? Math.max(1, tally.test.length / 2);
    const energy = this.sense * this.noteLowest();
    return {
      type: 'equilibration',
      energy,
      bound: tally.length === null,
      length,
      steps,
      seconds,
      setupSeconds,
    };
  }
}
