import { InputError } from '../../core/errors';
import { compileKernels } from '../kernels/compile';
import { KernelMemory } from '../kernels/kernel-memory';
import type { Start } from './assembly/layout';
import wasm from './recombination.wasm?inline';

/** What assembly/recombination.entry.ts exports. Addresses come back as signed numbers. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  isExhausted(): number;
  setGraph(count: number, first: number, later: number, neighbours: number, slack: number): void;
  setWeights(fields: number, couplings: number): void;
  setTables(firstField: number, firstEntry: number): void;
  setLanes(laneBytes: number, masks: number, rows: number, bases: number, thresholds: number): void;
  setTableAnneal(state: number, temperatures: number, variates: number): void;
  setCollection(vertices: number, count: number, sites: number, valueMask: number): void;
  setSettings(address: number): void;
  reserveStates(members: number): void;
  reserveMerge(width: number, bits: number): void;
  measureFields(sizes: number): void;
  seed(value: number): void;
  restart(): void;
  run(limit: number, targetEnergy: number): number;
  adopt(): void;
  bestEnergy(): number;
  countChanges(counts: number): void;
  measure(slot: number): void;
  choose(parent: number, slot: number): void;
  mix(parents: number, width: number): void;
  mergeFromBest(parents: number, width: number): void;
  stateAt(slot: number): number;
  energiesAt(): number;
  slotsInUse(): number;
  lanesInUse(): number;
  progressAt(): number;
  progressBytes(): number;
  generatorAt(): number;
  generatorBytes(): number;
}

/** What assembly/host.ts imports. */
interface Host {
  descendByCollection(start: Start): number;
  descentEffort(): number;
}

let compiled: WebAssembly.Module | undefined;

/** A fresh instance of the recombination kernels. */
export class RecombinationModule extends KernelMemory {
  readonly call: Exports;
  /** Set if the local search is a collection's. */
  host?: Host;

  constructor() {
    super();
    compiled ??= compileKernels(wasm);
    const host = {
      descendByCollection: (start) => this.host?.descendByCollection(start) ?? NaN,
      descentEffort: () => this.host?.descentEffort() ?? NaN,
    } satisfies Host;
    this.call = new WebAssembly.Instance(compiled, { host }).exports as unknown as Exports;
  }

  allocate(bytes: number): number {
    const address = this.call.reserve(bytes) >>> 0;
    this.checkRoom();
    return address;
  }

  checkRoom(): void {
    if (!this.call.isExhausted()) return;
    throw new InputError(
      'Recombination on this instance needs more than 4 GiB. Use a smaller population, or sa.',
    );
  }
}
