import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Method } from '../../core/methods/method';
import type { Instance, State } from '../../core/model/instance';
import { deriveSeed } from '../../core/random';
import { bigVertexCount } from '../../core/topology/chimera';
import type { MemorySpan } from '../kernels/kernel-memory';
import type { Search } from '../solvers/search';
import type { Solver } from '../solvers/solver';
import { loadAnneals } from './anneals';
import { BEST, NEWCOMER } from './assembly/layout';
import { loadDescents } from './descents';
import { loadLandscape, type Landscape } from './landscape';
import { RecombinationModule } from './module';
import { collectionFor, searchSettings } from './settings';

/** The search of assembly/population.ts. A step is a fixed amount of counted work, about a microsecond's. */
export class Recombination implements Solver {
  private readonly kernels = new RecombinationModule();
  private readonly landscape: Landscape;
  /** The local search is one of these two. */
  private readonly descents?: Search;
  private readonly lanes: MemorySpan = [0, 0];
  private changes = 0;

  constructor(
    private readonly instance: Instance,
    method: Method,
  ) {
    const { kernels } = this;
    const collection = collectionFor(instance, method);
    this.landscape = loadLandscape(kernels, instance, collection === undefined);
    const { mostStates } = this.landscape;
    const settings = searchSettings(method, this.landscape, collection === undefined);
    kernels.call.setSettings(kernels.place(Int32Array.from(Object.values(settings))));
    kernels.call.reserveStates(settings.mostPopulation);
    kernels.call.reserveMerge(
      settings.width,
      Math.ceil(Math.log2(Math.min(mostStates, Math.max(8, settings.mostParents)))),
    );
    kernels.checkRoom();
    if (collection !== undefined) this.descents = loadDescents(kernels, instance, this.landscape, collection);
    else this.lanes = loadAnneals(kernels, this.landscape);
  }

  get bestCost(): number {
    return this.landscape.constant + this.landscape.unit * this.kernels.call.bestEnergy();
  }

  get tolerance(): number {
    return this.landscape.tolerance;
  }

  get warnings(): readonly string[] {
    return this.descents?.warnings ?? [];
  }

  restart(seed?: number): void {
    if (seed !== undefined) {
      this.kernels.call.seed(seed);
      this.descents?.restart(deriveSeed(seed, 'descents'));
    }
    this.kernels.call.restart();
  }

  run(limit: number, target = -Infinity): number {
    const { constant, unit, tolerance } = this.landscape;
    return this.kernels.call.run(limit, (target - constant + tolerance) / unit);
  }

  bestState(): State {
    return this.landscape.expand(this.slot(BEST).slice());
  }

  offer(state: State): void {
    const slot = this.slot(NEWCOMER);
    this.landscape.kept.forEach((variable, i) => (slot[i] = state[variable]));
    this.kernels.call.adopt();
  }

  countChanges(): void {
    this.changes = this.kernels.allocate(8 * this.landscape.kept.length);
    this.kernels.call.countChanges(this.changes);
  }

  /** The changes are those that merges make. */
  changeCounts(): Float64Array {
    const { topology, kind, labels } = this.instance;
    const { kept } = this.landscape;
    const inCells = kind === 'quadratic' && topology.kind === 'chimera';
    const counts = new Float64Array(inCells ? bigVertexCount(topology) : labels.length);
    this.kernels.doubles(this.changes, this.changes && kept.length).forEach((count, i) => {
      const vertex = inCells ? topology.sites[kept[i]] >> 2 : kept[i];
      counts[vertex] = Math.max(counts[vertex], count);
    });
    return counts;
  }

  snapshot(): string {
    const bytes = this.kernels.save(this.ranges());
    return `${deflateRawSync(bytes, { level: 1 }).toString('base64')} ${this.descents?.snapshot() ?? ''}`;
  }

  restore(snapshot: string): void {
    const [own, descents] = snapshot.split(' ');
    this.kernels.restore(inflateRawSync(Buffer.from(own, 'base64')), () => this.ranges());
    this.descents?.restore(descents);
  }

  private slot(slot: number): Uint8Array {
    return this.kernels.bytes(this.kernels.call.stateAt(slot), this.landscape.kept.length);
  }

  private ranges(): MemorySpan[] {
    const { call } = this.kernels;
    const slots = call.slotsInUse();
    return [
      [call.progressAt(), call.progressBytes()],
      [call.generatorAt(), call.generatorBytes()],
      [call.energiesAt(), 8 * slots],
      [call.stateAt(0), (call.stateAt(slots) - call.stateAt(0)) >>> 0],
      call.lanesInUse() ? this.lanes : [0, 0],
    ];
  }
}
