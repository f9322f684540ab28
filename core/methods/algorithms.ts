import type { Algorithm } from './algorithm';
import gr from './algorithms/gr';
import gs from './algorithms/gs';
import pt from './algorithms/pt';
import sa from './algorithms/sa';

const DECLARED = [pt, gs, gr, sa] as const;

/** The declarations as they are written, from which the types of names and settings follow. */
export type DeclaredAlgorithm = (typeof DECLARED)[number];
export type AlgorithmName = DeclaredAlgorithm['name'];

/** In the order of lists. */
export const ALGORITHMS: readonly (Algorithm & { readonly name: AlgorithmName })[] = DECLARED;

export function algorithmOf({ algorithm }: { readonly algorithm: AlgorithmName }): Algorithm {
  return ALGORITHMS.find(({ name }) => name === algorithm)!;
}
