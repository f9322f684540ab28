import type { Method } from '../../core/methods/method';
import { senseOf, type Instance, type State } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { Pacer, timed } from '../engine/clock';
import { createTempering } from '../solvers/pt.solver';
import type { Tempering } from '../solvers/tempering';
import type { OverlapMeter } from './overlaps';

export interface TemperingCheckpoint<Measured> {
  readonly steps: number;
  readonly seconds: number;
  readonly measured: Measured;
  readonly solver: string;
}

/** Runs parallel tempering and measures it. All that it knows is in `measured`, as plain JSON. */
export abstract class TemperingTask<Measured> {
  protected readonly tempering: Tempering;
  protected readonly measured: Measured;
  protected readonly setupSeconds: number;
  protected readonly sense: number;
  protected steps: number;
  protected seconds: number;
  private readonly pacer = new Pacer();
  private readonly instance: Instance;

  constructor(
    { instance, method, seed }: { instance: Instance; method: Method; seed: number },
    /** With one, there are two copies of the ladder. */
    readonly meter: OverlapMeter | undefined,
    nothingMeasured: (temperatures: number) => Measured,
    checkpoint?: TemperingCheckpoint<Measured>,
  ) {
    const overlaps = meter !== undefined;
    [this.tempering, this.setupSeconds] = timed(() => createTempering(instance, method, seed, { overlaps }));
    if (checkpoint) this.tempering.restore(checkpoint.solver);
    this.instance = instance;
    this.sense = senseOf(instance);
    this.measured = checkpoint?.measured ?? nothingMeasured(this.tempering.betas.length);
    this.steps = checkpoint?.steps ?? 0;
    this.seconds = checkpoint?.seconds ?? 0;
  }

  advance(): boolean {
    const aside = this.meter?.seconds ?? 0;
    this.seconds += this.pacer.slice((limit) => {
      const first = this.steps;
      while (this.steps - first < limit && !this.isFinished())
        this.steps += this.work(first + limit - this.steps);
      return this.steps - first;
    }).seconds;
    this.seconds -= (this.meter?.seconds ?? 0) - aside;
    return this.isFinished();
  }

  checkpoint(): TemperingCheckpoint<Measured> {
    const { steps, seconds, measured } = this;
    return { steps, seconds, measured: structuredClone(measured), solver: this.tempering.snapshot() };
  }

  bestState(): State {
    return this.tempering.bestState();
  }

  /** The best objective since the last restart, recomputed from the instance. */
  bestEnergy(): number {
    return objective(this.instance, this.bestState());
  }

  /** Makes 1 to `limit` steps and returns their number. What it measures must not depend on `limit`. */
  protected abstract work(limit: number): number;
  protected abstract isFinished(): boolean;
}
