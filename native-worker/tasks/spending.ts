import type { SolveLimits } from '../../core/jobs/solve';
import type { Cooling } from '../solvers/solver';

/** An anneal aims to end with this share of its time to spare, since the speed of its last sweeps is a guess. */
const SPARE_SHARE = 0.03;
/** A slice shorter than this says little about the speed. */
const TELLING_SECONDS = 0.002;

/** What a search has spent, against its limits in steps, in CPU time and on the clock. */
export class Spending {
  steps = 0;
  seconds = 0;
  private readonly spareSeconds: number;

  constructor(private readonly limits: SolveLimits) {
    this.spareSeconds = SPARE_SHARE * this.secondsLeft;
  }

  get stepsLeft(): number {
    return (this.limits.steps ?? Infinity) - this.steps;
  }

  get secondsLeft(): number {
    return Math.min(this.cpuSecondsLeft, this.wallSecondsLeft);
  }

  get isSpent(): boolean {
    return this.stepsLeft <= 0 || this.secondsLeft <= 0;
  }

  private get cpuSecondsLeft(): number {
    return (this.limits.seconds ?? Infinity) - this.seconds;
  }

  private get wallSecondsLeft(): number {
    return ((this.limits.endsAt ?? Infinity) - Date.now()) / 1000;
  }

  /**
   * Paces the first anneal so that it ends in time, at the speed of the last slice. It is called after every
   * slice, because hot and cold sweeps differ in cost, and other programs come and go.
   */
  fit(cooling: Cooling, slice: { steps: number; seconds: number; wallSeconds: number }): void {
    if (this.steps >= cooling.length || this.secondsLeft === Infinity) return;
    const isTelling = slice.seconds >= TELLING_SECONDS;
    const stepSeconds = isTelling ? slice.seconds / slice.steps : this.seconds / this.steps;
    const shareOfCore = isTelling ? Math.min(1, slice.seconds / slice.wallSeconds) : 1;
    const { cpuSecondsLeft, wallSecondsLeft, spareSeconds } = this;
    const seconds = Math.min(cpuSecondsLeft - spareSeconds, shareOfCore * (wallSecondsLeft - spareSeconds));
    const steps = Math.floor(seconds / stepSeconds);
    if (Number.isFinite(steps)) cooling.finishWithin(Math.max(1, Math.min(steps, this.stepsLeft)));
  }
}
