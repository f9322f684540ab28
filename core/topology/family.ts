import type { Graph } from '../graph/graph';
import { placesIn, volumeOf, type GridAxis, type Place, type Triple } from './cells';
import type { LabelledGraph, Topology, TopologyShape, Frame } from './topology';

export type BoardKind = Topology['kind'];

/** The graph of one instance, which belongs to no family. Plain JSON. */
export interface Network {
  /** The instance's name. */
  readonly name: string;
  readonly labels: readonly string[];
  readonly heads: readonly number[];
  readonly tails: readonly number[];
}

/** A graph that can be drawn on: a box of cells, each with the same few slots for vertices. Plain JSON. */
export interface Board {
  readonly kind: BoardKind;
  readonly rows: number;
  readonly columns: number;
  readonly layers: number;
  readonly periodic: boolean;
  /** For the kind `general`, whose board is one row with a cell for each spin. */
  readonly network?: Network;
}

/** A symmetry of a family's endless graph. It takes a place on the board to one in a pattern's picture. */
export interface Turn {
  /** Axis a of the picture lies along axis axes[a] of the board. */
  readonly axes: Triple;
  /** Whether the picture's axes run against the board's. */
  readonly reversed?: boolean;
  /** The slot that each slot becomes, and how many cells it moves. By default each stays as it is. */
  readonly slots?: readonly Place[];
}

/** A position or an extent within a cell, whose side is 1. */
export type Pair = readonly [x: number, y: number];

/** How the vertices of a cell are drawn. */
export interface Geometry {
  readonly radius: number;
  /** The width of a subgraph's edges. */
  readonly edgeWidth: number;
  centre(place: Place): Pair;
  /** From the centre to either end of a vertex that is a pill, and not a dot. */
  halfLength?(slot: number): Pair;
  /** How far a cell's vertices reach beyond it, to the right and down. */
  readonly overhang?: number;
  /** Squares behind the vertices of each cell. Without them, a whole layer has one plate. */
  readonly plates?: { readonly centres: readonly Pair[]; readonly side: number; readonly rounding: number };
}

/** What it takes to lay collections on a kind of graph, and to draw it. */
export interface BoardTraits {
  readonly title: string;
  /** As in "for any Chimera graph". */
  readonly noun: string;
  /** What sizes and widths count. */
  readonly unit: 'big vertices' | 'spins';
  /** The largest treewidth that runs. */
  readonly widest: number;
  /** How many numbers it takes to give a size. */
  readonly sides: 0 | 1 | 2 | 3;
  readonly canBePeriodic: boolean;
  readonly slots: number;
  /** A file's mark for each set of slots, whose bit s is slot s. Without them, each slot has a mark. */
  readonly marks?: string;
  /** 0 for a slot that is coupled along its row, and 1 along its column, if slots differ in that. */
  orientationOf?(slot: number): number;
  /** The identity comes first. */
  readonly turns: readonly Turn[];
  /** The reflection across an axis, if that is a symmetry. */
  mirror?(place: Place, axis: GridAxis, size: Triple): Place;
  readonly geometry: Geometry;
  readonly editor: {
    /** The size of a new pattern's tile. */
    readonly tile: Triple;
    /** The side of a new board, of a thumbnail's and of the largest, and those at which patterns are checked. */
    readonly usual: number;
    readonly sample: number;
    readonly longest: number;
    readonly checked: readonly number[];
  };
  /** A tile of parallel chains that do not touch, as a collection file has it. */
  readonly lines?: string[];
  /** The size of the box of cells. */
  cellsOf(board: Board): Triple;
  /** The board whose box of cells this is, or the nearest one. */
  withCells(board: Board, size: Triple): Board;
  vertexCount(board: Board): number;
  /** By vertex. */
  placesOf(board: Board): readonly Place[];
  graphOf(board: Board): Graph;
  boardName(board: Board): string;
  vertexName(board: Board, vertex: number, place: Place): string;
}

/** A family of graphs: its generator, its recognition, and its cells. Each has one module in this folder. */
export interface FamilyTraits extends BoardTraits {
  readonly sides: 1 | 2 | 3;
  /** Stands before the size in an instance's name. */
  readonly prefix: string;
  /** The spins grow as this power of a side. */
  readonly dimension: 2 | 3;
  /** The range of a side. */
  readonly least: number;
  readonly most: number;
  /** No more couplers than this on a graph with these sides. */
  couplerBound(sides: readonly number[]): number;
  /** The whole graph. Sides are layers, then rows, then columns. Stored experiments depend on the order of its edges. */
  frame(sides: readonly number[], periodic: boolean): Frame;
  /** `frameColumns` is what the file says of its width, if anything. */
  recognise(graph: LabelledGraph, frameColumns?: number): Topology | undefined;
  /** Whether every spin has a place of its own on the topology, and every edge is one of its couplers. */
  fits(graph: LabelledGraph, topology: Topology): boolean;
  /** As in `Chimera, 8 x 8 cells`. */
  describe(shape: TopologyShape): string;
  /** For a family whose topologies list their `sites`: where the spin of a site lies. */
  placeOfSite?(board: Board, site: number): Place;
  /** How those spins are drawn, if they are not the board's vertices. */
  readonly spinGeometry?: Geometry;
}

/** The largest treewidth that runs, where a vertex is one spin. */
export const WIDEST_IN_SPINS = 12;

type CellTraits = Pick<BoardTraits, 'slots' | 'cellsOf' | 'withCells' | 'vertexCount' | 'placesOf'>;

/** The traits of a board whose sides count cells, and which has a vertex in every slot of each. */
export function fullBox(slots: number): CellTraits {
  const cellsOf = ({ columns, rows, layers }: Board): Triple => [columns, rows, layers];
  return {
    slots,
    cellsOf,
    withCells: (board, [columns, rows, layers]) => ({ ...board, rows, columns, layers }),
    vertexCount: (board) => slots * volumeOf(cellsOf(board)),
    placesOf: (board) => placesIn(cellsOf(board), slots),
  };
}

/** Where a turn takes a place of a board that has `size` cells. */
export function turned({ cell, slot }: Place, { axes, reversed, slots }: Turn, size: Triple): Place {
  const to = slots?.[slot];
  const along = (axis: GridAxis): number => {
    const from = axes[axis];
    return (reversed ? size[from] - 1 - cell[from] : cell[from]) + (to?.cell[axis] ?? 0);
  };
  return { cell: [along(0), along(1), along(2)], slot: to?.slot ?? slot };
}
