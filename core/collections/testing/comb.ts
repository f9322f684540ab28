import { membership } from '../../graph/graph';
import { graphOf, type Board } from '../board';
import { BUILT_IN_COLLECTIONS } from '../built-in';
import { expandCollection } from '../expand';

/** One of Appendix C's subgraphs, as a membership. */
export function comb(board: Board, width = 1, index = 0): Uint8Array {
  const { subgraphs } = expandCollection(BUILT_IN_COLLECTIONS[width], board);
  return membership(graphOf(board), subgraphs[index].vertices);
}
