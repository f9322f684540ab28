import type { State } from '../../core/model/instance';
import type { Lanes } from '../engine/lanes';
import type { Machine } from '../engine/machine';
import { KernelSolver } from './kernel-solver';

export interface TemperingSettings {
  /** In the instance's units, increasing. */
  readonly betas: readonly number[];
  /** Two independent copies of the ladder give overlaps. Cluster moves need two. */
  readonly copies: 1 | 2;
  /** Cluster moves are made at this beta and above. */
  readonly clusterBeta?: number;
}

/** Lists of one value a step and temperature, at `step * betas.length + temperature`. They last until the next call. */
export interface Samples {
  readonly steps: number;
  /** Of the first copy. */
  readonly costs: Float64Array;
  /** The mean spin of the first copy, with every state but 0 counted as +1. Empty unless asked for. */
  readonly magnetisations: Float64Array;
  /** q = (agreeing - differing) / N between the two copies. Empty unless asked for. */
  readonly overlaps: Float64Array;
}

// A rung of assembly/methods/tempering.ts, in f64.
const RUNG = 4;
const EXCHANGES = 1;
const ROUND_TRIPS = 2;
/** Samples of this many values stay in the processor's cache. */
const SAMPLE_VALUES = 4096;

/**
 * Parallel tempering over any collection. A step updates every replica once, then tries every exchange.
 * With `lanes` the replicas live there, and their plain states serve only to bring them in and out.
 */
export class Tempering extends KernelSolver {
  readonly betas: readonly number[];
  readonly copies: 1 | 2;
  /** The most steps that one call of `sample` makes. */
  readonly batch: number;
  private readonly rungs: number;
  private readonly states: number;
  private readonly lists: number[];

  constructor(
    machine: Machine,
    private readonly variables: number,
    { betas, copies, clusterBeta = Infinity }: TemperingSettings,
    private readonly lanes?: Lanes,
  ) {
    super(machine);
    const { kernels, problem } = machine;
    this.betas = betas;
    this.copies = copies;
    this.batch = Math.ceil(SAMPLE_VALUES / betas.length);
    this.rungs = kernels.allocate(8 * RUNG * copies * betas.length);
    this.states = kernels.allocate(machine.stateBytes * copies * betas.length);
    this.lists = [0, 1, 2].map(() => kernels.allocate(8 * this.batch * betas.length));
    const records = Uint32Array.from(betas, (beta) => machine.temperature(beta));
    const scaled = Float64Array.from(betas, (beta) => beta * problem.unit);
    const firstClustered = betas.filter((beta) => beta < clusterBeta).length;
    kernels.call.setLadder(
      betas.length,
      kernels.place(scaled),
      kernels.place(records),
      copies,
      firstClustered,
    );
    kernels.call.setTemperingMemory(this.rungs, this.states, machine.newState());
    lanes?.prepareLadder(copies === 2 ? [...scaled, ...scaled] : [...scaled]);
    if (firstClustered === betas.length) return;
    if (lanes) lanes.prepareClusters(betas.length);
    else this.prepareClusters();
  }

  private prepareClusters(): void {
    const { kernels, problem, program } = this.machine;
    const firsts = [0];
    const links = program.graph.flatMap((neighbours, vertex) => {
      firsts.push(firsts[vertex] + neighbours.length);
      return neighbours.map((other) => 2 * other + Number(problem.isChain(vertex, other)));
    });
    kernels.call.setClusters(
      kernels.place(Int32Array.from(firsts)),
      kernels.place(Int32Array.from(links)),
      this.machine.newState(),
      kernels.allocate(16 * (program.graph.length + 1)),
      problem.symmetric ? this.variables : 0,
    );
  }

  /** Makes `steps` steps, or `batch` if that is fewer, and measures after each. Overlaps need two copies. */
  sample(steps: number, wanted: { magnetisations?: boolean; overlaps?: boolean } = {}): Samples {
    if (wanted.overlaps && this.copies < 2) throw new Error('Overlaps need two copies of the ladder.');
    const { kernels, problem } = this.machine;
    const count = Math.min(steps, this.batch);
    const addresses = [
      this.lists[0],
      wanted.magnetisations ? this.lists[1] : 0,
      wanted.overlaps ? this.lists[2] : 0,
    ];
    const record = this.lanes ? kernels.call.recordLanes : kernels.call.recordTempering;
    record(count, addresses[0], addresses[1], addresses[2]);
    const [costs, magnetisations, overlaps] = addresses.map((at) =>
      kernels.doubles(at, at ? count * this.betas.length : 0),
    );
    const { constant, unit } = problem;
    const n = Math.max(1, this.variables);
    for (let i = 0; i < costs.length; i++) costs[i] = constant + unit * costs[i];
    for (let i = 0; i < magnetisations.length; i++) magnetisations[i] = (2 * magnetisations[i] - n) / n;
    for (let i = 0; i < overlaps.length; i++) overlaps[i] = (n - 2 * overlaps[i]) / n;
    return { steps: count, costs, magnetisations, overlaps };
  }

  /** The state that is now at a temperature. */
  state(temperature: number, copy = 0): State {
    const { call } = this.machine.kernels;
    if (this.lanes) call.leaveLane(copy * this.betas.length + temperature);
    return this.machine.readState(call.stateAt(copy, temperature) >>> 0);
  }

  /** The state takes the first copy's coldest rung. The others move up one, and the hottest is dropped. */
  offer(state: State): void {
    const { machine } = this;
    const { call } = machine.kernels;
    const states = [...this.betas.slice(1).map((_, t) => this.state(t + 1)), state];
    this.leaveLanes();
    states.forEach((moved, t) => machine.writeState(call.stateAt(0, t) >>> 0, moved));
    if (this.lanes) {
      call.enterLanes();
      call.offerRungs();
    } else {
      const coldest = call.stateAt(0, states.length - 1);
      call.offerBest(coldest, call.energy(coldest));
    }
  }

  override snapshot(): string {
    this.leaveLanes();
    return super.snapshot();
  }

  override restore(snapshot: string): void {
    super.restore(snapshot);
    if (this.lanes) this.machine.kernels.call.enterLanes();
  }

  private leaveLanes(): void {
    const rungs = this.lanes ? this.copies * this.betas.length : 0;
    for (let rung = 0; rung < rungs; rung++) this.machine.kernels.call.leaveLane(rung);
  }

  /** Since the restart, in the first copy: accepted exchanges of each temperature with the next. Each step tries each once. */
  exchanges(): number[] {
    const rungs = this.machine.kernels.doubles(this.rungs, RUNG * this.betas.length);
    return this.betas.slice(1).map((_, t) => rungs[RUNG * t + EXCHANGES]);
  }

  /** Since the restart, in the first copy: journeys of a replica from the hottest temperature to the coldest and back. */
  roundTrips(): number {
    return this.machine.kernels.doubles(this.rungs, RUNG)[ROUND_TRIPS];
  }

  protected randomise(): void {
    this.machine.kernels.call.restartTempering();
    if (this.lanes) this.machine.kernels.call.enterLanes();
  }

  protected advance(limit: number, targetEnergy: number): number {
    const { call } = this.machine.kernels;
    return (this.lanes ? call.runLanes : call.runTempering)(limit, targetEnergy);
  }

  protected memory(): [number, number][] {
    const replicas = this.copies * this.betas.length;
    return [
      [this.rungs, 8 * RUNG * replicas],
      [this.states, this.machine.stateBytes * replicas],
    ];
  }
}
