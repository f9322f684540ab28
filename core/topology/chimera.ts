import type { Graph } from '../graph/graph';

export interface ChimeraShape {
  readonly rows: number;
  readonly columns: number;
}

/** The most rows or columns of cells that the Chimera kernels take. */
export const MAX_CHIMERA_SIDE = 64;

/** H(x, y) is coupled along its row and V(x, y) along its column. The numbers are Selby's `o`. */
export const HORIZONTAL = 0;
export const VERTICAL = 1;
export type Orientation = typeof HORIZONTAL | typeof VERTICAL;

export interface BigVertexPlace {
  readonly x: number;
  readonly y: number;
  readonly orientation: Orientation;
}

export function bigVertexCount(shape: ChimeraShape): number {
  return 2 * shape.rows * shape.columns;
}

/** The two big vertices of a cell differ in the lowest bit, so `vertex ^ 1` is a vertex's partner. */
export function bigVertex(shape: ChimeraShape, x: number, y: number, orientation: Orientation): number {
  return 2 * (y * shape.columns + x) + orientation;
}

export function placeOf(shape: ChimeraShape, vertex: number): BigVertexPlace {
  const cell = vertex >> 1;
  return {
    x: cell % shape.columns,
    y: Math.floor(cell / shape.columns),
    orientation: vertex & 1 ? VERTICAL : HORIZONTAL,
  };
}

/** The big vertex to the right of an H or below a V, or -1 at the edge of the graph. */
export function nextInChain(shape: ChimeraShape, vertex: number): number {
  const { x, y, orientation } = placeOf(shape, vertex);
  if (orientation === HORIZONTAL) return x + 1 < shape.columns ? vertex + 2 : -1;
  return y + 1 < shape.rows ? vertex + 2 * shape.columns : -1;
}

/** The big vertex to the left of an H or above a V, or -1 at the edge of the graph. */
export function previousInChain(shape: ChimeraShape, vertex: number): number {
  const { x, y, orientation } = placeOf(shape, vertex);
  if (orientation === HORIZONTAL) return x > 0 ? vertex - 2 : -1;
  return y > 0 ? vertex - 2 * shape.columns : -1;
}

/** The collapsed graph, whose vertices are the big ones. */
export function bigVertexGraph(shape: ChimeraShape): Graph {
  return Array.from({ length: bigVertexCount(shape) }, (_, vertex) =>
    [vertex ^ 1, previousInChain(shape, vertex), nextInChain(shape, vertex)].filter((other) => other >= 0),
  );
}

/** D-Wave's number for a site, and the reverse: their side 0 is the vertical one. */
export function dwaveIndex(site: number): number {
  return site ^ 4;
}

/** Every coupler of the whole graph as a pair of sites, cell by cell. */
export function* chimeraCouplers(shape: ChimeraShape): Generator<[number, number]> {
  for (let h = 0; h < bigVertexCount(shape); h += 2) {
    for (let i = 0; i < 4; i++) for (let j = 0; j < 4; j++) yield [4 * (h + 1) + i, 4 * h + j];
    for (const vertex of [h + 1, h]) {
      const next = nextInChain(shape, vertex);
      for (let k = 0; k < 4 && next >= 0; k++) yield [4 * vertex + k, 4 * next + k];
    }
  }
}

/** Whether the whole graph has a coupler between two sites. */
export function areCoupled(shape: ChimeraShape, a: number, b: number): boolean {
  const [low, high] = [Math.min(a, b) >> 2, Math.max(a, b) >> 2];
  return high === (low ^ 1) || ((a & 3) === (b & 3) && high === nextInChain(shape, low));
}
