/** A cell, a size or a shift, along x (columns), y (rows) and z (layers). */
export type Triple = readonly [x: number, y: number, z: number];
export const AXES = [0, 1, 2] as const;
export type GridAxis = (typeof AXES)[number];

/** Where a vertex lies: its cell, and which of the cell's few vertices it is. */
export interface Place {
  readonly cell: Triple;
  readonly slot: number;
}

export function triple(along: (axis: GridAxis) => number): Triple {
  return [along(0), along(1), along(2)];
}

export function sameSize(a: Triple, b: Triple): boolean {
  return AXES.every((axis) => a[axis] === b[axis]);
}

export function volumeOf(size: Triple): number {
  return size[0] * size[1] * size[2];
}

export function isWithin(cell: Triple, size: Triple): boolean {
  return AXES.every((axis) => cell[axis] >= 0 && cell[axis] < size[axis]);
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

/** Every slot of every cell of a box, cell by cell. */
export function placesIn(size: Triple, slots: number): Place[] {
  return Array.from({ length: slots * volumeOf(size) }, (_, index) => ({
    cell: cellAt(size, Math.floor(index / slots)),
    slot: index % slots,
  }));
}

/** The same slot of the cell that lies opposite along `axis`, in a box of this size. */
export function mirrored({ cell, slot }: Place, axis: GridAxis, size: Triple): Place {
  return { cell: triple((a) => (a === axis ? size[a] - 1 - cell[a] : cell[a])), slot };
}

/** Rows, columns and, if there are any to speak of, layers. */
export function sizeText([columns, rows, layers]: Triple): string {
  return `${rows} x ${columns}${layers > 1 ? ` x ${layers}` : ''}`;
}
