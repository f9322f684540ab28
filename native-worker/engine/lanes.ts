import type { Instance, QuadraticInstance } from '../../core/model/instance';
import {
  BLOCK_BYTES,
  BLOCK_BYTES_A_SIZE,
  BOUNDS_BYTES_A_LANE,
  CHUNK,
  ENTRY_BYTES,
  FieldFormat,
  LANES,
  NEAR_LEVELS,
  ROW_BYTES,
  WALKER_BYTES,
} from '../kernels/assembly/lanes/codes';
import { lanePlans } from '../planner/lane-plan';
import type { Program } from '../planner/planner';
import { plainProblem } from './general-problem';
import { loadDense } from './lane-matrix';
import { SiteLists } from './lane-sites';
import { loadTerms } from './lane-terms';
import { laneWeights, type LaneWeights } from './lane-weights';
import { greatest } from './units';
import { Machine } from './machine';

export type MemoryRange = [address: number, bytes: number];

/** Fixed point is used only if it is proved to move no spin's chance by more than this. */
const MOST_CHANCE_ERROR = 1e-5;
/** A field's upper half is within 2^14, and may fall short by one for each term, all in an i16. */
const MOST_COARSE_TERMS = 16000;
/** Multi-spin coding counts a spin's terms in four bits. */
const MOST_BIT_TERMS = 15;

/** Whether a step of the program draws every spin once, on its own. */
function sweepsSites({ singleSite, cover, graph }: Program): boolean {
  const draws = cover.subgraphs.reduce((sum, { vertices }) => sum + vertices.length, 0);
  return singleSite && cover.schedule === 'sweep' && draws === graph.length;
}

/** An Ising model off Chimera, loaded into the kernels that run many replicas side by side. */
export class Lanes {
  readonly machine: Machine;
  readonly format: FieldFormat;
  private readonly greatestByte: number;
  private readonly lists: SiteLists;
  /** On a dense graph: makes the fields of one replica. */
  private readonly newReplica?: () => number;

  /**
   * Undefined if the instance is of another kind, or if fixed point is too coarse at `coldestBeta`. Without one the
   * updates minimise, and every weight must be held exactly.
   */
  static of(instance: Instance, program: Program, coldestBeta?: number): Lanes | undefined {
    if (instance.kind !== 'quadratic' || instance.topology.kind === 'chimera') return undefined;
    const sweeps = coldestBeta !== undefined && sweepsSites(program);
    const weights = laneWeights(instance, sweeps);
    if (coldestBeta === undefined)
      return weights.rounding > 0 ? undefined : new Lanes(instance, program, weights, false);
    if (sweeps && program.graph.some(({ length }) => length > MOST_COARSE_TERMS)) return undefined;
    // An error of x in a field moves the log-odds by 2 beta x, and a chance by a quarter of that at most.
    // Each message that arrives adds two roundings of half a quantum.
    const messages = sweeps ? 0 : lanePlans(instance, program).mostChildren;
    const fieldError = weights.rounding + messages * weights.messageQuantum;
    if ((fieldError * coldestBeta * weights.energies.unit) / 2 > MOST_CHANCE_ERROR) return undefined;
    return new Lanes(instance, program, weights, sweeps);
  }

  private constructor(
    instance: QuadraticInstance,
    program: Program,
    private readonly weights: LaneWeights,
    sweeps: boolean,
  ) {
    const { format, quantum, reaches } = weights;
    const plans = sweeps ? undefined : lanePlans(instance, program);
    this.format = format;
    this.lists = new SiteLists(instance, weights, sweeps ? program.cover : undefined);
    const codes = plans?.codes ?? [];
    this.machine = new Machine(instance, program, undefined, () =>
      plainProblem(instance, weights.energies, codes),
    );
    const { kernels } = this.machine;
    const { call } = kernels;
    call.setWords(kernels.allocate(ROW_BYTES * reaches.length + ENTRY_BYTES * (CHUNK + 8)));

    const parities = reaches.reduce((found, reach) => found | (1 << (reach & 1)), 0);
    this.greatestByte = format === FieldFormat.Bytes ? greatest(reaches) : 0;
    call.setLanes(format, quantum, sweeps, this.greatestByte, parities, this.machine.newState());
    if (format >= FieldFormat.DenseI16) {
      this.newReplica = loadDense(kernels, instance, weights, this.lists.order);
      return;
    }
    loadTerms(kernels, instance, weights);
    if (sweeps) this.lists.load(kernels);
    if (plans) {
      const words = this.lists.planWeights();
      codes.forEach(({ length }, i) =>
        plans.fill(i, new Int32Array(call.memory.buffer, call.planAt(i) >>> 0, length), words),
      );
      const offsets = kernels.place(new Int32Array(plans.lists.offsets));
      call.setSubgraphs(
        kernels.allocate(plans.scratchBytes),
        offsets,
        Math.log2(quantum / weights.messageQuantum),
      );
    }
  }

  /** Returns the address of a new block, and where its rows are. */
  private newBlock(lanes: number): { block: number; rows: MemoryRange } {
    const { kernels, program } = this.machine;
    const tableBytes =
      this.format === FieldFormat.Words
        ? BOUNDS_BYTES_A_LANE * LANES
        : BLOCK_BYTES_A_SIZE * (this.greatestByte + NEAR_LEVELS);
    const block = kernels.allocate(BLOCK_BYTES + tableBytes);
    // The energies and multi-spin coding have constant rows after the spins'.
    const [rows, spare] = [0, 1].map(() => kernels.allocate(ROW_BYTES * (program.graph.length + 2)));
    kernels.call.prepareBlock(block, rows, spare, lanes);
    for (let lane = 0; this.newReplica && lane < lanes; lane++)
      kernels.call.setReplica(block, lane, this.newReplica());
    return { block, rows: [rows, ROW_BYTES * program.graph.length] };
  }

  /** Gives each rung a lane, at a beta in the kernels' units. */
  prepareLadder(betas: readonly number[]): void {
    const { kernels } = this.machine;
    const blocks = Uint32Array.from({ length: Math.ceil(betas.length / LANES) }, (_, b) => {
      const own = betas.slice(LANES * b, LANES * (b + 1));
      const { block } = this.newBlock(own.length);
      own.forEach((beta, lane) => kernels.call.setLaneBeta(block, lane, beta));
      return block;
    });
    kernels.call.setBlocks(kernels.place(blocks), blocks.length);
  }

  prepareClusters(temperatures: number): void {
    const { kernels, program, problem } = this.machine;
    const spins = program.graph.length;
    const queueBytes = 4 * 2 ** Math.ceil(Math.log2(spins + 2));
    this.lists.load(kernels);
    kernels.call.setLaneClusters(
      kernels.allocate(2 * ROW_BYTES * spins),
      kernels.allocate(queueBytes),
      queueBytes,
      problem.symmetric ? kernels.allocate(8 * temperatures) : 0,
    );
  }

  /** Returns all the memory that a search's walkers change. */
  prepareSearch(): MemoryRange[] {
    const { kernels } = this.machine;
    const { block, rows } = this.newBlock(LANES);
    const bytes = WALKER_BYTES * (LANES + 1);
    const walkers = kernels.allocate(bytes);
    kernels.call.setWalkers(block, walkers);
    return [[walkers, bytes], rows];
  }

  /** Returns how many replicas an anneal has, and where their rows are. */
  prepareAnneal(): { replicas: number; rows: MemoryRange } {
    const { kernels } = this.machine;
    const { format, fields, couplings } = this.weights;
    // On a dense graph a replica shares no work with another, so one long anneal is the best use of the time.
    const lanes = this.newReplica ? 1 : LANES;
    const { block, rows } = this.newBlock(lanes);
    kernels.call.setAnnealingLanes(block);
    const inBits =
      format === FieldFormat.Bytes &&
      this.greatestByte <= MOST_BIT_TERMS &&
      [fields, couplings].every((list) => list.every((weight) => Math.abs(weight) <= 1));
    if (inBits) kernels.call.setMultiSpin(this.lists.inBits(kernels));
    return { replicas: inBits ? 8 * LANES : lanes, rows };
  }
}
