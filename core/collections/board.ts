import type { Graph } from '../graph/graph';
import { bigVertexGraph, type ChimeraShape } from '../topology/chimera';
import type { LatticeShape } from '../topology/topology';

export const BOARD_KINDS = ['chimera', 'square', 'cubic'] as const;
export type BoardKind = (typeof BOARD_KINDS)[number];

/**
 * A graph that can be drawn on: a box of cells, each with the same few vertices, its slots. Vertex
 * slots * ((z * rows + y) * columns + x) + slot is the big vertex, or the lattice's variable, of that number.
 */
export interface Board extends Omit<LatticeShape, 'kind'> {
  readonly kind: BoardKind;
}

/** A cell, a size or a shift, along x (columns), y (rows) and z (layers). */
export type Triple = readonly [x: number, y: number, z: number];
export const AXES = [0, 1, 2] as const;
export type Axis = (typeof AXES)[number];

export function triple(along: (axis: Axis) => number): Triple {
  return [along(0), along(1), along(2)];
}

/** The largest treewidth that runs: in big vertices on Chimera, and in spins on a lattice. */
export const WIDEST: Readonly<Record<BoardKind, number>> = { chimera: 3, square: 12, cubic: 12 };

export const KIND_NAMES: Readonly<Record<BoardKind, string>> = {
  chimera: 'Chimera graph',
  square: 'square lattice',
  cubic: 'cubic lattice',
};

export function slotsOf(kind: BoardKind): number {
  return kind === 'chimera' ? 2 : 1;
}

/** What sizes and widths count. */
export function unitOf(kind: BoardKind | 'general'): 'big vertices' | 'spins' {
  return kind === 'chimera' ? 'big vertices' : 'spins';
}

export function boardOf(shape: ChimeraShape | Board): Board {
  const { rows, columns } = shape;
  if (!('kind' in shape) || shape.kind === 'chimera') {
    return { kind: 'chimera', rows, columns, layers: 1, periodic: false };
  }
  return { kind: shape.kind, rows, columns, layers: shape.layers, periodic: shape.periodic };
}

export function sizeOf(board: Board): Triple {
  return [board.columns, board.rows, board.layers];
}

export function withSize(board: Board, [columns, rows, layers]: Triple): Board {
  return { ...board, rows, columns, layers };
}

/** The board of the same kind with this many cells along every side. */
export function withSide(board: Board, side: number): Board {
  return withSize(board, [side, side, board.kind === 'cubic' ? side : 1]);
}

export function sameSize(a: Triple, b: Triple): boolean {
  return AXES.every((axis) => a[axis] === b[axis]);
}

export function volumeOf(size: Triple): number {
  return size[0] * size[1] * size[2];
}

export function vertexCount(board: Board): number {
  return slotsOf(board.kind) * volumeOf(sizeOf(board));
}

/** The remainder that is never negative. */
export function wrap(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** The number of a cell in a box that repeats in every direction. */
export function cellIndex(size: Triple, x: number, y: number, z: number): number {
  return (wrap(z, size[2]) * size[1] + wrap(y, size[1])) * size[0] + wrap(x, size[0]);
}

export function cellAt(size: Triple, index: number): Triple {
  return [index % size[0], Math.floor(index / size[0]) % size[1], Math.floor(index / (size[0] * size[1]))];
}

export interface Place {
  readonly cell: Triple;
  /** On Chimera, the orientation. */
  readonly slot: number;
}

export function placeOn(board: Board, vertex: number): Place {
  const slots = slotsOf(board.kind);
  return { cell: cellAt(sizeOf(board), Math.floor(vertex / slots)), slot: vertex % slots };
}

export function vertexAt(board: Board, { cell, slot }: Place): number {
  return slotsOf(board.kind) * cellIndex(sizeOf(board), ...cell) + slot;
}

/** `H(3, 4)` on Chimera and `(3, 4)` on a lattice: column, row and layer, counted from 0. */
export function vertexName(board: Board, vertex: number): string {
  const { cell, slot } = placeOn(board, vertex);
  const letter = board.kind === 'chimera' ? 'HV'[slot] : '';
  return `${letter}(${cell.slice(0, board.kind === 'cubic' ? 3 : 2).join(', ')})`;
}

/** Rows, columns and, if there are any to speak of, layers. */
export function sizeText([columns, rows, layers]: Triple): string {
  return `${rows} x ${columns}${layers > 1 ? ` x ${layers}` : ''}`;
}

export function boardName(board: Board): string {
  if (board.kind === 'chimera' && board.rows === board.columns) return `C${board.rows}`;
  return `${sizeText(sizeOf(board))} ${board.periodic ? 'periodic ' : ''}${KIND_NAMES[board.kind]}`;
}

export function graphOf(board: Board): Graph {
  if (board.kind === 'chimera') return bigVertexGraph(board);
  const size = sizeOf(board);
  return Array.from({ length: volumeOf(size) }, (_, vertex) => {
    const cell = cellAt(size, vertex);
    const neighbours = new Set<number>();
    for (const axis of AXES) {
      for (const to of [cell[axis] - 1, cell[axis] + 1]) {
        if (!board.periodic && (to < 0 || to >= size[axis])) continue;
        neighbours.add(cellIndex(size, ...triple((a) => (a === axis ? to : cell[a]))));
      }
    }
    neighbours.delete(vertex);
    return [...neighbours];
  });
}

/**
 * The ways to exchange the axes, the identity first: axis a of the picture lies along axis turn[a] of
 * the board. On Chimera, the second also exchanges H with V.
 */
export function turnsOf(kind: BoardKind): readonly Triple[] {
  const same: Triple = [0, 1, 2];
  return kind === 'cubic' ? [same, [1, 2, 0], [2, 0, 1]] : [same, [1, 0, 2]];
}
