import type { Machine } from '../engine/machine';
import { KernelSolver } from './kernel-solver';

export interface Schedule {
  readonly firstBeta: number;
  readonly lastBeta: number;
  readonly sweeps: number;
}

/** Beta rises in at most this many equal stairs. */
const MOST_LEVELS = 256;

/** Simulated annealing, linear in beta and ending in a quench. A step is one sweep. */
export class Annealing extends KernelSolver {
  private readonly state: number;
  private readonly counter: number;

  constructor(machine: Machine, { firstBeta, lastBeta, sweeps }: Schedule) {
    super(machine);
    const { kernels } = machine;
    const levels = Math.min(MOST_LEVELS, sweeps);
    const records = Uint32Array.from({ length: levels }, (_, i) =>
      machine.temperature(
        i === levels - 1 ? undefined : firstBeta + ((lastBeta - firstBeta) * i) / (levels - 1),
      ),
    );
    this.state = machine.newState();
    this.counter = kernels.allocate(4);
    kernels.call.setAnnealing(kernels.place(records), levels, sweeps, this.state, this.counter);
  }

  protected randomise(): void {
    this.machine.kernels.call.restartAnnealing();
  }

  protected advance(limit: number, targetEnergy: number): number {
    return this.machine.kernels.call.runAnnealing(limit, targetEnergy);
  }

  protected memory(): [number, number][] {
    return [
      [this.state, this.machine.stateBytes],
      [this.counter, 4],
    ];
  }
}
