import { settingUp } from '../../core/set-up';
import type { Instance, State } from '../../core/model/instance';
import { TEMPERATURE_BYTES, NumberFormat, SWEEP_BATCH } from '../kernels/assembly/codes';
import { Kernels } from '../kernels/kernels';
import type { Program } from '../planner/planner';
import { loadChimera } from './chimera-problem';
import { offTheClock } from './clock';
import { loadGeneral } from './general-problem';
import type { Problem } from './problem';
import { RELATIVE_ROUNDING, toleranceOf } from './rounding';

/** A collection with no more vertices in all is planned at once, in a tenth of a second at most. */
const MOST_PLANNED_VERTICES = 2 ** 16;

/** An instance and the plans of a collection, loaded into the kernels. It converts units both ways. */
export class Machine {
  readonly kernels = new Kernels();
  readonly problem: Problem;
  readonly stateBytes: number;
  /** In the kernels' units, the greatest difference of energies that may be rounding error. */
  readonly slack: number;
  private proposal?: [warmer: number, zero: number];

  constructor(
    instance: Instance,
    readonly program: Program,
    leastBeta = Infinity,
    /** For kernels that bring plans of their own: loads the instance in place of the usual ones. */
    load?: (kernels: Kernels) => Problem,
  ) {
    const { kernels } = this;
    const { graph, cover } = program;
    const problem =
      load?.(kernels) ??
      (instance.kind === 'quadratic' && instance.topology.kind === 'chimera'
        ? loadChimera(kernels, instance, instance.topology, program)
        : loadGeneral(kernels, instance, program, leastBeta));
    this.problem = problem;
    this.stateBytes = 16 * Math.ceil((graph.length + problem.padding) / 16);
    this.slack = problem.whole ? 0 : RELATIVE_ROUNDING * problem.energyBound;

    const liveBits = this.newState(problem.liveBits);
    kernels.call.setVertices(
      program.onChimera,
      graph.length,
      this.stateBytes,
      kernels.place(problem.stateCounts),
      liveBits,
    );
    // A vertex takes at most 8 random words, and the fused sweep rounds each of a batch of states up to 16 more.
    kernels.call.setWords(kernels.allocate(32 * graph.length + 64 * (SWEEP_BATCH + 1)));
    const total = cover.subgraphs.reduce((sum, { weight }) => sum + weight, 0);
    let sum = 0;
    const chances = Float64Array.from(cover.subgraphs, ({ weight }) => (sum += weight) / total);
    kernels.call.setPlans(
      cover.subgraphs.length,
      kernels.place(this.placePlans()),
      cover.schedule === 'sweep' ? 0 : kernels.place(chances),
    );
  }

  /** The address of each subgraph's plan, or 0 for one that the kernels will ask for at its first use. */
  private placePlans(): Uint32Array {
    const { kernels, problem } = this;
    const { subgraphs } = this.program.cover;
    if (problem.plans) return Uint32Array.from(problem.plans, (code) => kernels.place(code));
    const place = (subgraph: number): number => kernels.place(problem.plan!(subgraph));
    const vertices = subgraphs.reduce((sum, subgraph) => sum + subgraph.vertices.length, 0);
    if (vertices <= MOST_PLANNED_VERTICES) return Uint32Array.from(subgraphs, (_, i) => place(i));
    kernels.planSubgraph = (subgraph) => offTheClock(() => place(subgraph));
    return new Uint32Array(subgraphs.length);
  }

  newState(vertices?: Uint8Array): number {
    const address = this.kernels.allocate(this.stateBytes);
    if (vertices) this.kernels.bytes(address, vertices.length).set(vertices);
    return address;
  }

  readState(address: number): State {
    return this.problem.toState(this.kernels.bytes(address, this.program.graph.length));
  }

  writeState(address: number, state: State): void {
    this.kernels.bytes(address, this.program.graph.length).set(this.problem.fromState(state));
  }

  /** Prepares Gibbs updates at `beta` or, without one, minimisation. Returns the temperature's address. */
  temperature(beta?: number, forced?: NumberFormat): number {
    const { kernels, problem } = this;
    let scaled = (beta ?? Infinity) * problem.unit;
    // With whole energies, the excited states weigh less than exp(-750) beyond this beta, which is 0 in f64.
    // The distribution no longer changes, but a larger product would round away the ground states' entropy.
    if (beta !== undefined && problem.whole) scaled = Math.min(scaled, 750 + 6 * problem.stateCounts.length);
    const format = forced ?? problem.format(beta === undefined ? undefined : scaled);
    const address = this.prepare(scaled, format);
    const warmer = problem.proposalBeta;
    if (forced === undefined && format === NumberFormat.SumLog && warmer !== undefined) {
      this.proposal ??= [this.prepare(warmer, problem.format(warmer)), this.temperature()];
      kernels.call.setProposal(address, ...this.proposal);
    }
    return address;
  }

  /** `beta` is in the kernels' units. */
  private prepare(beta: number, format: NumberFormat): number {
    settingUp('filling the tables');
    const tableBytes = this.problem.tableBytes(format);
    const address = this.kernels.allocate(TEMPERATURE_BYTES + tableBytes);
    this.kernels.call.prepareTemperature(address, beta, format, tableBytes > 0);
    return address;
  }

  costOf(energy: number): number {
    return this.problem.constant + this.problem.unit * energy;
  }

  /** The greatest difference of two costs that is only rounding error. */
  get tolerance(): number {
    return toleranceOf(this.problem, this.problem.energyBound, this.problem.constant);
  }

  /** The energy at or below which a state has reached `cost`. */
  targetEnergy(cost: number): number {
    return (cost - this.problem.constant + this.tolerance) / this.problem.unit;
  }
}
