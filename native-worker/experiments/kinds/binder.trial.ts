import { lengthInRound } from '../../../core/experiments/binder-rounds';
import { packState } from '../../../core/experiments/record-fields';
import { BINDER_BETAS } from '../../../core/methods/ladders';
import { energyScale } from '../../../core/methods/scale';
import type { Instance } from '../../../core/model/instance';
import { meansOf, noOverlaps, OverlapMeter, zeros, type OverlapSums } from '../../tasks/overlaps';
import { TemperingTask, type TemperingCheckpoint } from '../../tasks/tempering-task';
import type { Activity, Findings, TrialInput } from '../trial';

/** The sums over the steps R to 2R, for the R in hand. */
interface Window {
  readonly overlaps: OverlapSums;
  /** Costs are summed relative to the first one, so that a large offset takes no precision. */
  origin: number | null;
  readonly costs: number[];
  readonly squares: number[];
}

interface Measured {
  window: Window;
  readonly lengths: Findings<'binder'>['lengths'];
}

function emptyWindow(count: number): Window {
  return { overlaps: noOverlaps(count), origin: null, costs: zeros(count), squares: zeros(count) };
}

/** Section 4: two replicas make R steps and are measured over R more. Those 2R are the burn-in of the next R. */
class BinderTrial extends TemperingTask<Measured> {
  declare readonly meter: OverlapMeter;

  constructor(
    private readonly input: TrialInput<'binder'>,
    checkpoint?: TemperingCheckpoint<Measured>,
  ) {
    super(
      input,
      new OverlapMeter(input.instance),
      (count) => ({ window: emptyWindow(count), lengths: [] }),
      checkpoint,
    );
  }

  protected isFinished(): boolean {
    return this.measured.lengths.length === this.input.round + 2;
  }

  protected work(limit: number): number {
    const { window, lengths } = this.measured;
    const length = this.input.rules.steps * 2 ** lengths.length;
    if (this.steps < length) return this.tempering.run(Math.min(limit, length - this.steps));
    // Disorders differ far more than the states of one do, so some sqrt(R) link and wave overlaps are enough.
    const stride = Math.ceil(Math.sqrt(length));
    const most = Math.min(limit, 2 * length - this.steps);
    const { steps, costs } = this.meter.sample(this.tempering, most, window.overlaps, stride);
    const origin = (window.origin ??= costs[0]);
    for (let i = 0; i < costs.length;) {
      for (let t = 0; t < window.costs.length; t++, i++) {
        window.costs[t] += costs[i] - origin;
        window.squares[t] += (costs[i] - origin) ** 2;
      }
    }
    if (this.steps + steps === 2 * length) this.closeWindow(length, origin);
    return steps;
  }

  private closeWindow(length: number, origin: number): void {
    const { overlaps, costs, squares } = this.measured.window;
    const { betas } = this.tempering;
    const energies = costs.map((sum) => this.sense * (sum + origin * length));
    const capacities = betas.map((beta, t) => beta ** 2 * Math.max(0, squares[t] - costs[t] ** 2 / length));
    // A forbidden entry in any state leaves no mean energy.
    const thermal = energies.every(Number.isFinite) && {
      meanEnergy: meansOf(energies, length),
      heatCapacity: meansOf(capacities, length),
    };
    this.measured.lengths.push({
      steps: length,
      energy: this.bestEnergy(),
      ...this.meter.means(overlaps),
      ...thermal,
    });
    this.measured.window = emptyWindow(betas.length);
  }

  progress(): Activity {
    const length = lengthInRound(this.input.rules, this.input.round);
    return { detail: `R = ${length}`, fraction: this.steps / (2 * length) };
  }

  result(): Findings<'binder'> {
    const { measured, steps, seconds, setupSeconds } = this;
    return {
      ...{ type: 'binder', energy: this.bestEnergy(), bound: false, steps, seconds, setupSeconds },
      ...{ betas: [...this.tempering.betas], model: this.meter.model, lengths: measured.lengths },
      state: packState(this.bestState()),
    };
  }
}

/** Section 4's ladder, which is for couplings of size 1, scaled to the instance's. */
export function defaultLadder(instance: Instance): number[] {
  const { field, degree } = energyScale(instance);
  const coupling = Number((field / Math.sqrt(Math.max(1, degree))).toPrecision(2));
  return BINDER_BETAS.map((beta) => Number((beta / coupling).toPrecision(4)));
}

export default function binderTrial(
  input: TrialInput<'binder'>,
  checkpoint?: TemperingCheckpoint<Measured>,
): BinderTrial {
  return new BinderTrial(input, checkpoint);
}
