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

const BUILT_IN_NAME = new RegExp(
  `^(${ALGORITHMS.map(({ name }) => name).join('|')})(-tw\\d+)?(\\+icm)?(:|$)`,
);

/** `pt-tw1` as the paper writes it. The name of a user's collection keeps its case. */
export function methodLabel(name: string): string {
  return name.replace(BUILT_IN_NAME, (algorithm) => algorithm.toUpperCase().replace(':', ': '));
}
