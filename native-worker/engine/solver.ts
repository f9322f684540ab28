import type { State } from '../../core/model/instance';
import type { Machine } from './machine';

type Range = readonly [address: number, bytes: number];

/** Changes with the layout of anything that a snapshot holds. */
const SNAPSHOT_VERSION = '1:';

/**
 * A method at work on one instance. It speaks in costs: the objective, negated if that is maximised.
 * What it does depends on its seed and on nothing else, however its steps are divided between calls.
 */
export abstract class Solver {
  private readonly best: number;
  private changes = 0;

  constructor(protected readonly machine: Machine) {
    this.best = machine.kernels.allocate(16 + machine.stateBytes);
    machine.kernels.call.setBest(this.best);
  }

  /** Starts again from random states, forgetting everything. With a seed, the random stream restarts too. */
  restart(seed?: number): void {
    if (seed !== undefined) this.machine.kernels.call.seed(seed);
    this.randomise();
  }

  /**
   * Works until the best cost reaches `target` or about `limit` steps are done, and returns the steps.
   * It makes at least one, and a search always finishes its descent.
   */
  run(limit: number, target = -Infinity): number {
    return this.advance(Math.min(limit, 2 ** 30), this.machine.targetEnergy(target));
  }

  /** The lowest since the last restart. Infinity before the first step. */
  get bestCost(): number {
    return this.machine.costOf(this.machine.kernels.call.bestEnergy());
  }

  bestState(): State {
    return this.machine.readState(this.best + 16);
  }

  /** Costs that differ by no more than this are equal but for rounding. */
  get tolerance(): number {
    return this.machine.tolerance;
  }

  get warnings(): readonly string[] {
    return this.machine.program.warnings;
  }

  /** From now on, counts the updates that change each vertex. It slows the method a little. */
  countChanges(): void {
    const { kernels, program } = this.machine;
    this.changes = kernels.allocate(8 * program.graph.length);
    kernels.call.countChanges(this.changes, this.machine.newState());
  }

  /** By big vertex on Chimera, and by variable elsewhere. */
  changeCounts(): Float64Array {
    const { length } = this.machine.program.graph;
    return this.changes
      ? this.machine.kernels.doubles(this.changes, length).slice()
      : new Float64Array(length);
  }

  /** Everything that changes as the method runs, as text. */
  snapshot(): string {
    const parts = this.ranges().map((range) => this.machine.kernels.bytes(...range));
    return SNAPSHOT_VERSION + Buffer.concat(parts).toString('base64');
  }

  /** Goes on from a snapshot of the same method on the same instance. */
  restore(snapshot: string): void {
    const bytes = Buffer.from(snapshot.slice(SNAPSHOT_VERSION.length), 'base64');
    let read = 0;
    // A range's length may be held in an earlier range, so each is looked up in its turn.
    for (let i = 0; i < this.ranges().length; i++) {
      const [address, length] = this.ranges()[i];
      this.machine.kernels.bytes(address, length).set(bytes.subarray(read, (read += length)));
    }
    if (!snapshot.startsWith(SNAPSHOT_VERSION) || read !== bytes.length) {
      throw new Error('The checkpoint does not fit this instance and method.');
    }
  }

  private ranges(): Range[] {
    const { call } = this.machine.kernels;
    return [
      [call.generatorStart(), call.generatorBytes()],
      [this.best, 16 + this.machine.stateBytes],
      ...this.memory(),
    ];
  }

  protected abstract randomise(): void;
  protected abstract advance(limit: number, targetEnergy: number): number;
  protected abstract memory(): Range[];
}
