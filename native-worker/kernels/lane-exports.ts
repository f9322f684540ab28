import type { FieldFormat } from './assembly/lanes/codes';

type Address = number;

/** What assembly/lanes/exports.ts adds to the sampler module. Each function is described where it is written. */
export interface LaneExports {
  setLanes(
    format: FieldFormat,
    quantum: number,
    sweepsSites: boolean,
    greatestField: number,
    parities: number,
    spareState: Address,
  ): void;
  setSites(sites: Address, runs: Address): void;
  setTerms(
    ends: Address,
    quartets: number,
    costs: Address,
    costBytes: number,
    least: number,
    step: number,
  ): void;
  setMultiSpin(sites: Address): void;
  setSubgraphs(scratch: Address, lists: Address, byteShift: number): void;
  planAt(subgraph: number): Address;
  setDense(matrix: Address, stride: number, fields: Address, order: Address): void;

  prepareBlock(block: Address, rows: Address, spare: Address, lanes: number): void;
  setLaneBeta(block: Address, lane: number, beta: number): void;
  setReplica(block: Address, lane: number, replica: Address): void;

  setBlocks(blocks: Address, count: number): void;
  setLaneClusters(cells: Address, queue: Address, queueBytes: number, distances: Address): void;
  enterLanes(): void;
  leaveLane(rung: number): void;
  offerRungs(): void;
  runLanes(limit: number, target: number): number;
  recordLanes(steps: number, energies: Address, ups: Address, distances: Address): void;

  setWalkers(block: Address, walkers: Address): void;
  restartWalkers(): void;
  spreadWalkers(state: Address): void;
  runWalkers(limit: number, target: number): number;

  setAnnealingLanes(block: Address): void;
  spreadAnnealing(): void;
  quenchAnnealing(slack: number): void;
  offerBest(state: Address, energy: number): void;
}
