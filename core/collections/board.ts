import type { Graph } from '../graph/graph';
import type { Instance } from '../model/instance';
import { cellIndex, isWithin, volumeOf, type Place, type Triple } from '../topology/cells';
import type { ChimeraShape } from '../topology/chimera';
import { FAMILIES, FAMILY_TRAITS, traitsOf } from '../topology/families';
import type { Board, BoardKind } from '../topology/family';
import type { TopologyShape, Frame } from '../topology/topology';

export * from '../topology/cells';
export { traitsOf, type Board, type BoardKind };

export const BOARD_KINDS: readonly BoardKind[] = [...FAMILIES, 'general'];

/** The most vertices that the editor opens and Improve searches on. */
export const MOST_VERTICES = 2 ** 15;

export function boardOf(shape: ChimeraShape | TopologyShape | Board): Board {
  const { kind = 'chimera', rows, columns, layers = 1, periodic = false, network } = shape as Board;
  return { kind, rows, columns, layers, periodic, ...(network && { network }) };
}

/** The board of one graph as it is, whether or not it belongs to a family. */
export function generalBoard({ labels, heads, tails }: Frame, name: string): Board {
  const network = { name, labels, heads: Array.from(heads), tails: Array.from(tails) };
  return { kind: 'general', rows: 1, columns: labels.length, layers: 1, periodic: false, network };
}

/** The kind of board that an instance's collections are for. Tables are never run on big vertices. */
export function kindUnder({ kind, topology }: Instance): BoardKind {
  return kind === 'table' && traitsOf(topology.kind).unit !== 'spins' ? 'general' : topology.kind;
}

export function boardUnder(instance: Instance, name: string): Board {
  const { topology } = instance;
  const isGeneral = topology.kind === 'general' || kindUnder(instance) === 'general';
  return isGeneral ? generalBoard(instance, name) : boardOf(topology);
}

/** The whole graph of a board, to draw disorders on. */
export function frameOf({ kind, layers, rows, columns, periodic, network }: Board): Frame {
  if (kind !== 'general') {
    const { frame, sides } = FAMILY_TRAITS[kind];
    return frame([layers, rows, columns].slice(-sides), periodic);
  }
  const { labels = [], heads = [], tails = [] } = network ?? {};
  return { labels, heads: Int32Array.from(heads), tails: Int32Array.from(tails), topology: { kind } };
}

/** In cells. */
export function sizeOf(board: Board): Triple {
  return traitsOf(board.kind).cellsOf(board);
}

export function withSize(board: Board, size: Triple): Board {
  return traitsOf(board.kind).withCells(board, size);
}

/** The board of the same kind with every side this long. A general graph has only its own size. */
export function withSide(board: Board, side: number): Board {
  const { sides } = traitsOf(board.kind);
  return sides === 0 ? board : { ...board, rows: side, columns: side, layers: sides === 3 ? side : 1 };
}

export function vertexCount(board: Board): number {
  return traitsOf(board.kind).vertexCount(board);
}

export function graphOf(board: Board): Graph {
  return traitsOf(board.kind).graphOf(board);
}

export function boardName(board: Board): string {
  return traitsOf(board.kind).boardName(board);
}

/** `H(3, 4)` on Chimera and `(3, 4)` on a lattice: column, row and layer, counted from 0. */
export function vertexName(board: Board, vertex: number): string {
  return traitsOf(board.kind).vertexName(board, vertex, placesOf(board)[vertex]);
}

/** What `find` gives for a board, found once for as long as the board lives. */
export function perBoard<Value>(find: (board: Board) => Value): (board: Board) => Value {
  const known = new WeakMap<Board, Value>();
  return (board) => {
    if (!known.has(board)) known.set(board, find(board));
    return known.get(board)!;
  };
}

/** By vertex. */
export const placesOf = perBoard((board) => traitsOf(board.kind).placesOf(board));

/** The vertex in each slot of each cell, cell by cell, or -1 where a cell at the rim has none. */
export const verticesBySlot = perBoard((board) => {
  const [size, { slots }] = [sizeOf(board), traitsOf(board.kind)];
  const vertices = new Int32Array(slots * volumeOf(size)).fill(-1);
  placesOf(board).forEach(
    ({ cell, slot }, vertex) => (vertices[slots * cellIndex(size, ...cell) + slot] = vertex),
  );
  return vertices;
});

/** -1 if the board has no vertex there. */
export function vertexAt(board: Board, { cell, slot }: Place): number {
  const size = sizeOf(board);
  if (!isWithin(cell, size)) return -1;
  return verticesBySlot(board)[traitsOf(board.kind).slots * cellIndex(size, ...cell) + slot];
}
