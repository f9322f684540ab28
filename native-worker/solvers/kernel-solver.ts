import type { State } from '../../core/model/instance';
import type { Machine } from '../engine/machine';
import type { MemorySpan } from '../kernels/kernel-memory';
import type { Solver } from './solver';

/** Changes with the layout of anything that a snapshot holds. */
const SNAPSHOT_VERSION = '1:';

/** A method whose whole loop runs in the sampler kernels. */
export abstract class KernelSolver implements Solver {
  private readonly best: number;
  private changes = 0;

  constructor(protected readonly machine: Machine) {
    this.best = machine.kernels.allocate(16 + machine.stateBytes);
    machine.kernels.call.setBest(this.best);
  }

  restart(seed?: number): void {
    if (seed !== undefined) this.machine.kernels.call.seed(seed);
    this.randomise();
  }

  run(limit: number, target = -Infinity): number {
    return this.advance(Math.min(limit, 2 ** 30), this.machine.targetEnergy(target));
  }

  get bestCost(): number {
    return this.machine.costOf(this.machine.kernels.call.bestEnergy());
  }

  bestState(): State {
    return this.machine.readState(this.best + 16);
  }

  get tolerance(): number {
    return this.machine.tolerance;
  }

  get warnings(): readonly string[] {
    return this.machine.program.warnings;
  }

  countChanges(): void {
    const { kernels, program } = this.machine;
    this.changes = kernels.allocate(8 * program.graph.length);
    kernels.call.countChanges(this.changes, this.machine.newState());
  }

  changeCounts(): Float64Array {
    const { length } = this.machine.program.graph;
    return this.changes
      ? this.machine.kernels.doubles(this.changes, length).slice()
      : new Float64Array(length);
  }

  snapshot(): string {
    return SNAPSHOT_VERSION + this.machine.kernels.save(this.ranges()).toString('base64');
  }

  restore(snapshot: string): void {
    if (!snapshot.startsWith(SNAPSHOT_VERSION)) throw new Error('The checkpoint does not fit this version.');
    const bytes = Buffer.from(snapshot.slice(SNAPSHOT_VERSION.length), 'base64');
    this.machine.kernels.restore(bytes, () => this.ranges());
  }

  private ranges(): MemorySpan[] {
    const { call } = this.machine.kernels;
    return [
      [call.generatorStart(), call.generatorBytes()],
      [this.best, 16 + this.machine.stateBytes],
      ...this.memory(),
    ];
  }

  protected abstract randomise(): void;
  protected abstract advance(limit: number, targetEnergy: number): number;
  protected abstract memory(): MemorySpan[];
}
