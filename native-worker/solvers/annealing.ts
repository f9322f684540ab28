import type { State } from '../../core/model/instance';
import type { Lanes, MemoryRange } from '../engine/lanes';
import type { Machine } from '../engine/machine';
import { SideBySideSolver } from './side-by-side';
import type { Cooling } from './solver';

export interface AnnealingSchedule {
  readonly firstBeta: number;
  readonly lastBeta: number;
  /** If this is below `firstBeta`, the anneal starts here, so that the strongest terms freeze in order. */
  readonly warmBeta?: number;
  readonly sweeps: number;
}

/** Beta rises in at most this many stairs. */
const MOST_LEVELS = 256;
const WARM_SHARE = 0.2;

/** Beta at a share of the anneal: geometric up to `firstBeta`, and linear from there. */
function betaAt({ firstBeta, lastBeta, warmBeta = firstBeta }: AnnealingSchedule, share: number): number {
  const warm = warmBeta < firstBeta ? WARM_SHARE : 0;
  if (share < warm) return warmBeta * (firstBeta / warmBeta) ** (share / warm);
  return firstBeta + ((lastBeta - firstBeta) * (share - warm)) / (1 - warm);
}

// The Progress of assembly/methods/annealing.ts: two f64, then an i32.
const DONE = 0;
const PACE = 1;
const SWEEPS_OFFSET = 16;

/** Simulated annealing, ending in a quench. A step is one sweep of every replica. */
export class Annealing extends SideBySideSolver {
  readonly cooling: Cooling;
  /** How many anneals run side by side. */
  readonly replicas: number;
  private readonly state: number;
  private readonly progress: number;
  private readonly rows: MemoryRange;

  constructor(machine: Machine, schedule: AnnealingSchedule, lanes?: Lanes) {
    super(machine);
    const { kernels } = machine;
    const { sweeps } = schedule;
    const levels = Math.min(MOST_LEVELS, sweeps);
    const records = Uint32Array.from({ length: levels }, (_, i) =>
      machine.temperature(i === levels - 1 ? undefined : betaAt(schedule, i / (levels - 1))),
    );
    this.state = machine.newState();
    this.progress = kernels.allocate(SWEEPS_OFFSET + 4);
    kernels.call.setAnnealing(kernels.place(records), levels, sweeps, this.state, this.progress);
    ({ replicas: this.replicas, rows: this.rows } = lanes?.prepareAnneal() ?? { replicas: 1, rows: [0, 0] });
    this.cooling = {
      length: sweeps,
      finishWithin: (steps) => {
        const progress = kernels.doubles(this.progress, 2);
        progress[PACE] = Math.max(1 / sweeps, (1 - progress[DONE]) / steps);
        // The share that is done has rounding errors, which must not count as hurry.
        return progress[PACE] * sweeps > 1 + 1e-6;
      },
    };
  }

  /** Quenches the state. The anneal under way is left as it is. */
  offer(state: State): void {
    const { kernels, slack } = this.machine;
    const kept = this.memory().map((range) => kernels.bytes(...range).slice());
    this.machine.writeState(this.state, state);
    kernels.call.spreadAnnealing();
    kernels.call.quenchAnnealing(slack);
    this.memory().forEach((range, i) => kernels.bytes(...range).set(kept[i]));
  }

  protected randomise(): void {
    this.machine.kernels.call.restartAnnealing();
  }

  protected advance(limit: number, targetEnergy: number): number {
    return this.machine.kernels.call.runAnnealing(limit, targetEnergy);
  }

  protected oneStateMemory(): MemoryRange[] {
    return [
      [this.state, this.machine.stateBytes],
      [this.progress + SWEEPS_OFFSET, 4],
    ];
  }

  protected furtherMemory(): MemoryRange[] {
    return [[this.progress, SWEEPS_OFFSET], this.rows];
  }

  protected spread(): void {
    const { kernels } = this.machine;
    const sweeps = new DataView(kernels.call.memory.buffer).getInt32(this.progress + SWEEPS_OFFSET, true);
    const { length } = this.cooling;
    kernels.doubles(this.progress, 2).set([Math.min(sweeps, length - 1) / length, 1 / length]);
    kernels.call.spreadAnnealing();
  }
}
