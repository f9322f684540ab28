import { lengthInRound } from '../../core/experiments/binder-rounds';
import { TemperingTrial, type TemperingCheckpoint } from './tempering-trial';
import type { Activity, Findings, TrialInput } from './trial';

interface Tally {
  /** The sums over the steps R to 2R, for the R in hand. */
  readonly q2: number[];
  readonly q4: number[];
  readonly lengths: Findings<'binder'>['lengths'];
}

/** Section 4: two replicas make R steps and are measured over R more. Those 2R are the burn-in of the next R. */
export class BinderTrial extends TemperingTrial<Tally> {
  constructor(
    private readonly input: TrialInput<'binder'>,
    checkpoint?: TemperingCheckpoint<Tally>,
  ) {
    const zeros = (count: number): number[] => new Array<number>(count).fill(0);
    super(input, true, (count) => ({ q2: zeros(count), q4: zeros(count), lengths: [] }), checkpoint);
  }

  protected isFinished(): boolean {
    return this.tally.lengths.length === this.input.round + 2;
  }

  protected work(limit: number): number {
    const { tally, tempering } = this;
    const length = this.input.rules.steps * 2 ** tally.lengths.length;
    if (this.steps < length) return tempering.run(Math.min(limit, length - this.steps));
    const { steps, overlaps } = tempering.sample(Math.min(limit, 2 * length - this.steps), {
      overlaps: true,
    });
    const { q2, q4 } = tally;
    for (let i = 0; i < overlaps.length;) {
      for (let t = 0; t < q2.length; t++, i++) {
        const square = overlaps[i] * overlaps[i];
        q2[t] += square;
        q4[t] += square * square;
      }
    }
    if (this.steps + steps === 2 * length) {
      // Eight figures are far beyond the sampling error, and halve the size of the record.
      const means = (sums: number[]): number[] => sums.map((sum) => Number((sum / length).toPrecision(8)));
      tally.lengths.push({ steps: length, energy: this.bestEnergy(), q2: means(q2), q4: means(q4) });
      q2.fill(0);
      q4.fill(0);
    }
    return steps;
  }

  progress(): Activity {
    const length = lengthInRound(this.input.rules, this.input.round);
    return { detail: `R = ${length}`, fraction: this.steps / (2 * length) };
  }

  result(): Findings<'binder'> {
    const { tally, steps, seconds, setupSeconds } = this;
    const betas = [...this.tempering.betas];
    return {
      type: 'binder',
      energy: this.bestEnergy(),
      bound: false,
      betas,
      lengths: tally.lengths,
      steps,
      seconds,
      setupSeconds,
    };
  }
}
