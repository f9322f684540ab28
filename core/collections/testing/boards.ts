import { membership } from '../../graph/graph';
import { graphOf, type Board } from '../board';
import { BUILT_IN_COLLECTIONS } from '../built-in';
import { collectionSchema } from '../collection';
import { expandCollection } from '../expand';

export function chimera(rows: number, columns = rows): Board {
  return { kind: 'chimera', rows, columns, layers: 1, periodic: false };
}

export function square(rows: number, columns = rows, periodic = false): Board {
  return { kind: 'square', rows, columns, layers: 1, periodic };
}

export function cubic(side: number, periodic = false): Board {
  return { kind: 'cubic', rows: side, columns: side, layers: side, periodic };
}

export function collectionOf(subgraphs: object[], more: object = {}) {
  return collectionSchema.parse({ version: 1, name: 'mine', subgraphs, ...more });
}

/** One of Appendix C's subgraphs, as a membership. */
export function comb(board: Board, width = 1, index = 0): Uint8Array {
  const { subgraphs } = expandCollection(BUILT_IN_COLLECTIONS[width], board);
  return membership(graphOf(board), subgraphs[index].vertices);
}
