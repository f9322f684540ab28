import { durationText } from '../../core/digits';
import { parseMethod } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { createSolver } from '../solvers/create-solver';
import { cubic, glass, randomGraph, range7 } from './instances';
import { printHeading, printRow, residentText } from './measure';
import { firstMatch } from './programs';

const STARTS: readonly (readonly [method: string, graph: string, make: () => Instance])[] = [
  ['gs-tw1', 'C64', () => range7(64)],
  ['pt-tw2', 'C32', () => range7(32)],
  ['pt-tw3', 'C64', () => range7(64)],
  ['gs-tw4', '10³, ±1', () => glass(cubic(10), 1)],
  ['pt-tw0', '2,000 spins, all joined, ±1', () => glass(randomGraph(2000), 1)],
  ['pt-tw0', '2,000 spins, all joined, Gaussian', () => glass(randomGraph(2000), 'gaussian')],
  ['pt-tw1', '2,000 spins, all joined, ±1', () => glass(randomGraph(2000), 1)],
];

/** Prints one row of `setUp`. */
export function start(index: number): void {
  const [name, graph, make] = STARTS[index];
  const instance = make();
  const began = performance.now();
  createSolver(instance, parseMethod(name), 1);
  printRow([name, graph, durationText((performance.now() - began) / 1000), residentText()]);
}

/** Each start has a process of its own, so that nothing is cached or compiled and the peak is its own. */
export async function setUp(): Promise<void> {
  printHeading('From an instance in memory to the first step, in wall time', [
    'method',
    'graph',
    'set-up',
    'peak',
  ]);
  for (const index of STARTS.keys()) {
    const [row] = await firstMatch(process.execPath, [process.argv[1], '--start', String(index)], /^\|.*/);
    console.log(row);
  }
}
