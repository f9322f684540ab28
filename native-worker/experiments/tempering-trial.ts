import type { Method } from '../../core/methods/method';
import { senseOf, type Instance } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { Pacer, timed } from '../engine/clock';
import { createTempering } from '../solvers/pt.solver';
import type { Tempering } from '../solvers/tempering';

export interface TemperingCheckpoint<Tally> {
  readonly steps: number;
  readonly seconds: number;
  readonly tally: Tally;
  readonly solver: string;
}

/** A trial that measures parallel tempering. All that it has measured is in `tally`, as plain JSON. */
export abstract class TemperingTrial<Tally> {
  protected readonly tempering: Tempering;
  protected readonly tally: Tally;
  protected readonly setupSeconds: number;
  protected readonly sense: number;
  protected steps: number;
  protected seconds: number;
  private readonly pacer = new Pacer();
  private readonly instance: Instance;

  constructor(
    { instance, method, seed }: { instance: Instance; method: Method; seed: number },
    overlaps: boolean,
    freshTally: (temperatures: number) => Tally,
    checkpoint?: TemperingCheckpoint<Tally>,
  ) {
    [this.tempering, this.setupSeconds] = timed(() => createTempering(instance, method, seed, { overlaps }));
    if (checkpoint) this.tempering.restore(checkpoint.solver);
    this.instance = instance;
    this.sense = senseOf(instance);
    this.tally = checkpoint?.tally ?? freshTally(this.tempering.betas.length);
    this.steps = checkpoint?.steps ?? 0;
    this.seconds = checkpoint?.seconds ?? 0;
  }

  advance(): boolean {
    this.seconds += this.pacer.slice((limit) => {
      const first = this.steps;
      while (this.steps - first < limit && !this.isFinished())
        this.steps += this.work(first + limit - this.steps);
      return this.steps - first;
    }).seconds;
    return this.isFinished();
  }

  checkpoint(): TemperingCheckpoint<Tally> {
    const { steps, seconds, tally } = this;
    return { steps, seconds, tally, solver: this.tempering.snapshot() };
  }

  /** The best objective since the last restart, recomputed from the instance. */
  protected bestEnergy(): number {
    return objective(this.instance, this.tempering.bestState());
  }

  /** Makes 1 to `limit` steps and returns their number. What it measures must not depend on `limit`. */
  protected abstract work(limit: number): number;
  protected abstract isFinished(): boolean;
}
