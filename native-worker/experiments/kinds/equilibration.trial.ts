import type { StoredState } from '../../../core/experiments/record-fields';
import { blockLength, judge, startTest, type LengthTest } from '../../../core/statistics/equilibration';
import { TemperingTask, type TemperingCheckpoint } from '../../tasks/tempering-task';
import { stateIfNew, type Activity, type Findings, type TrialInput } from '../trial';

interface Measured {
  test: LengthTest;
  /** How far the restart in hand has got. */
  position: number;
  /** E_min, as a cost. */
  lowest: number | null;
  /** The state that lowered it last. */
  state?: StoredState;
  /** Costs are summed relative to the first one, so that a large offset takes no precision. */
  origin: number | null;
  length: number | null;
}

/** Section 5.2: doubles n until the coldest energy, averaged over steps n to 2n, is close to E_min. */
class EquilibrationTrial extends TemperingTask<Measured> {
  constructor(
    private readonly input: TrialInput<'equilibration'>,
    checkpoint?: TemperingCheckpoint<Measured>,
  ) {
    const { earlier, target } = input;
    // A trial that goes on does not test again the lengths that it has found too short.
    const test = startTest(earlier && earlier.length > 1 ? 2 * earlier.length : 1);
    super(
      input,
      undefined,
      () => ({ test, position: 0, lowest: null, origin: null, length: null }),
      checkpoint,
    );
    if (checkpoint) return;
    if (target !== undefined) this.measured.lowest = this.sense * target;
    if (earlier) [this.steps, this.seconds] = [earlier.steps, earlier.seconds];
  }

  protected isFinished(): boolean {
    const { seconds = Infinity, steps = Infinity } = this.input.rules.budget ?? {};
    return this.measured.length !== null || this.steps >= steps || this.seconds >= seconds;
  }

  protected work(limit: number): number {
    const { measured, tempering } = this;
    const { test } = measured;
    const allowed = (this.input.rules.budget?.steps ?? Infinity) - this.steps;
    const { steps, costs } = tempering.sample(Math.min(limit, allowed, 2 * test.length - measured.position));
    const [count, block] = [tempering.betas.length, blockLength(test)];
    const origin = (measured.origin ??= costs[count - 1]);
    for (let i = 0; i < steps; i++) {
      test.sums[Math.floor((measured.position + i) / block)] += costs[i * count + count - 1] - origin;
    }
    measured.position += steps;
    if (measured.position === 2 * test.length) {
      test.restarts++;
      const verdict = judge(test, this.noteLowest() - origin, this.input.rules);
      if (verdict === 'double') measured.test = startTest(2 * test.length);
      else if (verdict !== 'again') measured.length = verdict;
      measured.position = 0;
      tempering.restart();
    }
    return steps;
  }

  private noteLowest(): number {
    const { measured, tempering } = this;
    const lowest = measured.lowest ?? Infinity;
    if (tempering.bestCost >= lowest - tempering.tolerance) return lowest;
    const energy = this.bestEnergy();
    measured.state = stateIfNew(this.input, energy, tempering.bestState());
    return (measured.lowest = this.sense * energy);
  }

  progress(): Activity {
    const { length, restarts } = this.measured.test;
    return {
      detail: `testing n = ${length}, restart ${restarts + 1} of ${this.input.rules.restarts}`,
      fraction: null,
    };
  }

  result(): Findings<'equilibration'> {
    const { measured, steps, seconds, setupSeconds } = this;
    const length = measured.length ?? Math.max(1, measured.test.length / 2);
    const energy = this.sense * this.noteLowest();
    return {
      type: 'equilibration',
      energy,
      bound: measured.length === null,
      length,
      state: measured.state,
      steps,
      seconds,
      setupSeconds,
    };
  }
}

export default function equilibrationTrial(
  input: TrialInput<'equilibration'>,
  checkpoint?: TemperingCheckpoint<Measured>,
): EquilibrationTrial {
  return new EquilibrationTrial(input, checkpoint);
}
