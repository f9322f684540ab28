import type { Cover } from '../../core/collections/cover';
import { bigVertexCount, placeOf, type ChimeraShape } from '../../core/topology/chimera';

/**
 * Whether a collection, built in or drawn, sweeps over the H of the cells of one chessboard colour, then
 * those of the other, and then the V likewise. The kernels fuse those four updates into one.
 */
export function isChessboardSweep(shape: ChimeraShape, { schedule, subgraphs }: Cover): boolean {
  const turns: number[][] = [[], [], [], []];
  if (schedule !== 'sweep' || subgraphs.length !== turns.length) return false;
  for (let vertex = 0; vertex < bigVertexCount(shape); vertex++) {
    const { x, y, orientation } = placeOf(shape, vertex);
    turns[2 * orientation + ((x + y) & 1)].push(vertex);
  }
  return subgraphs.every(({ vertices }, i) => vertices.join() === turns[i].join());
}
