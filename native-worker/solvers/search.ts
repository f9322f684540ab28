import type { SearchSettings } from '../../core/collections/collection';
import type { Cover } from '../../core/collections/cover';
import type { State } from '../../core/model/instance';
import type { Lanes, MemoryRange } from '../engine/lanes';
import type { Machine } from '../engine/machine';
import { ENERGY_NODE_BYTES, MAX_ENERGY_NODES } from '../kernels/assembly/codes';
import { SideBySideSolver } from './side-by-side';

/** The paper's settings for treewidth 1 and for treewidth 2, for a collection that states none. */
const NARROW = { perturbation: 0.35, threshold: 0.5 };
const WIDE = { perturbation: 0.2, threshold: 0.25 };

/** Each family's run of phases, and each phase's run of subgraphs, as pairs of first and count. */
function tourOf({ subgraphs }: Cover): { families: number[]; phases: number[] } {
  const [families, phases]: number[][] = [[], []];
  subgraphs.forEach(({ family, phase }, i) => {
    const newFamily = family !== subgraphs[i - 1]?.family;
    if (newFamily) families.push(phases.length / 2, 0);
    if (newFamily || phase !== subgraphs[i - 1].phase) {
      phases.push(i, 0);
      families[families.length - 1]++;
    }
    phases[phases.length - 1]++;
  });
  return { families, phases };
}

/**
 * GS-TWw of section 6.1, which is `runSearch` in the kernels. A step is one subgraph update, of sixteen walkers
 * if it has `lanes`.
 */
export class Search extends SideBySideSolver {
  private readonly state: number;
  private readonly counter: number;
  private readonly multiset: number;
  private readonly walkers?: MemoryRange[];

  constructor(machine: Machine, overrides: Partial<SearchSettings> = {}, lanes?: Lanes) {
    super(machine);
    const { kernels, program } = machine;
    const { families, phases } = tourOf(program.cover);
    const defaults = { ...(program.width < 2 ? NARROW : WIDE), patience: phases.length / 2 };
    const setting = (name: keyof SearchSettings): number =>
      overrides[name] ?? program.cover.search?.[name] ?? defaults[name];
    this.state = machine.newState();
    this.counter = kernels.allocate(8);
    this.multiset = kernels.allocate((MAX_ENERGY_NODES + 1) * ENERGY_NODE_BYTES);
    const { call } = kernels;
    call.setTour(
      kernels.place(Int32Array.from(families)),
      families.length / 2,
      kernels.place(Int32Array.from(phases)),
    );
    call.setSearch(
      machine.temperature(),
      setting('perturbation'),
      setting('threshold'),
      setting('patience'),
      machine.slack,
    );
    call.setSearchMemory(this.state, this.counter, this.multiset);
    this.walkers = lanes?.prepareSearch();
  }

  /**
   * One descent of the state at an address of the machine, or of a random one that is written there. Returns
   * its energy in the kernels' units. The search's own state, its best state and A are left as they are.
   * It is not for a search in lanes.
   */
  descend(address: number, from: 'given' | 'random' = 'given'): number {
    const { call } = this.machine.kernels;
    if (from === 'random') call.perturb(address, 1);
    return call.descendFrom(address);
  }

  /** How many updates the last `descend` made. */
  get descentUpdates(): number {
    return this.machine.kernels.call.descentUpdates();
  }

  /** Descends from this state and goes on from there, so the best cost is at most its cost. */
  offer(state: State): void {
    this.machine.writeState(this.state, state);
    if (!this.walkers) return this.machine.kernels.call.adoptSearchState();
    this.spread();
    this.advance(1, -Infinity);
  }

  protected randomise(): void {
    const { call } = this.machine.kernels;
    (this.walkers ? call.restartWalkers : call.restartSearch)();
  }

  protected advance(limit: number, targetEnergy: number): number {
    const { call } = this.machine.kernels;
    return (this.walkers ? call.runWalkers : call.runSearch)(limit, targetEnergy);
  }

  protected furtherMemory(): MemoryRange[] {
    return this.walkers ?? [];
  }

  protected spread(): void {
    if (this.walkers) this.machine.kernels.call.spreadWalkers(this.state);
  }

  protected oneStateMemory(): MemoryRange[] {
    const nodes = new DataView(this.machine.kernels.call.memory.buffer).getUint32(this.multiset + 8, true);
    return [
      [this.state, this.machine.stateBytes],
      [this.counter, 8],
      [this.multiset, ENERGY_NODE_BYTES],
      [this.multiset + ENERGY_NODE_BYTES, nodes * ENERGY_NODE_BYTES],
    ];
  }
}
