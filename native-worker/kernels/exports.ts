import type { NumberFormat } from './assembly/codes';
import type { LaneExports } from './lane-exports';

type Address = number;

/** What assembly/sampler.entry.ts exports. Each function is described where it is written. */
export interface KernelExports extends LaneExports {
  readonly memory: WebAssembly.Memory;
  heapStart(): Address;
  generatorStart(): Address;
  generatorBytes(): number;
  seed(value: number): void;
  setWords(words: Address): void;

  setDisorder(rows: number, columns: number, weights: Address, small: boolean): void;
  energyTableBytes(): number;
  fillEnergyTables(tables: Address): void;
  fieldTableBytes(): number;
  fillFieldTables(tables: Address): void;
  sweepBytes(): number;
  fillSweep(tables: Address): void;
  setScratch(rows: Address): void;
  setProposal(temperature: Address, warmer: Address, zero: Address): void;
  setGeneral(tables: Address, lists: Address, terms: Address, termCount: number): void;

  setVertices(chimera: boolean, count: number, bytes: number, stateCounts: Address, live: Address): void;
  setPlans(count: number, plans: Address, cumulativeChances: Address): void;
  countChanges(counts: Address, spareState: Address): void;
  prepareTemperature(record: Address, beta: number, format: NumberFormat, withRows: boolean): void;
  update(subgraph: number, state: Address, temperature: Address): void;
  energy(state: Address): number;
  perturb(state: Address, chance: number): void;

  setBest(record: Address): void;
  bestEnergy(): number;

  setTour(families: Address, count: number, phases: Address): void;
  setSearch(zero: Address, perturbation: number, threshold: number, patience: number, slack: number): void;
  setSearchMemory(state: Address, counter: Address, multiset: Address): void;
  descendFrom(state: Address): number;
  descentUpdates(): number;
  adoptSearchState(): void;
  restartSearch(): void;
  runSearch(limit: number, target: number): number;

  setLadder(count: number, betas: Address, records: Address, copies: number, firstClustered: number): void;
  setTemperingMemory(rungs: Address, states: Address, zeros: Address): void;
  setClusters(firstLinks: Address, links: Address, spareState: Address, stack: Address, spins: number): void;
  restartTempering(): void;
  runTempering(limit: number, target: number): number;
  recordTempering(steps: number, energies: Address, ups: Address, distances: Address): void;
  stateAt(copy: number, temperature: number): Address;

  setAnnealing(records: Address, count: number, sweeps: number, state: Address, counter: Address): void;
  restartAnnealing(): void;
  runAnnealing(limit: number, target: number): number;
}
