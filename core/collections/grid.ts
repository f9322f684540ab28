import { cellAt, cellIndex, slotsOf, volumeOf, type BoardKind, type Triple } from './board';

/**
 * A grid is how a file holds a box of cells: one string a row and one mark a cell, with the layers of
 * a cubic lattice side by side, a space between them. Bit s of a mark's index is slot s.
 */
export type Grid = readonly string[];

const MARKS: Readonly<Record<BoardKind, string>> = { chimera: '.-|+', square: '.+', cubic: '.+' };

/** A grid unpacked. `inside` has 1 for each vertex that is held, numbered as on a board of that size. */
export interface Block {
  readonly size: Triple;
  readonly inside: Uint8Array;
}

export function gridSize(grid: Grid): Triple {
  const layers = grid[0].split(' ');
  return [layers[0].length, grid.length, layers.length];
}

function rowFault(row: string, kind: BoardKind, [width, , depth]: Triple): string | undefined {
  const stray = [...row].find((mark) => !MARKS[kind].includes(mark) && !(mark === ' ' && kind === 'cubic'));
  if (stray) return `${JSON.stringify(stray)} is not one of the marks ${[...MARKS[kind]].join(' ')}`;
  const layers = row.split(' ');
  if (layers.includes('')) return row ? 'layers are parted by single spaces' : 'the row is empty';
  if (layers.length !== depth) return `the row has ${layers.length} layers, and the first has ${depth}`;
  const odd = layers.find((layer) => layer.length !== width);
  return odd && `the row is ${odd.length} cells wide, and the first is ${width}`;
}

export function gridFault(grid: Grid, kind: BoardKind): { row: number; message: string } | undefined {
  for (const [row, text] of grid.entries()) {
    const message = rowFault(text, kind, gridSize(grid));
    if (message) return { row, message };
  }
  return undefined;
}

export function readGrid(grid: Grid, kind: BoardKind): Block {
  const [size, slots] = [gridSize(grid), slotsOf(kind)];
  const inside = new Uint8Array(slots * volumeOf(size));
  for (let z = 0, vertex = 0; z < size[2]; z++) {
    for (const row of grid) {
      for (let x = 0; x < size[0]; x++) {
        const mark = MARKS[kind].indexOf(row[z * (size[0] + 1) + x]);
        for (let slot = 0; slot < slots; slot++) inside[vertex++] = (mark >> slot) & 1;
      }
    }
  }
  return { size, inside };
}

export function writeGrid({ size, inside }: Block, kind: BoardKind): string[] {
  const slots = slotsOf(kind);
  return Array.from({ length: size[1] }, (_, y) => {
    const marks: string[] = [];
    for (let z = 0; z < size[2]; z++) {
      if (z > 0) marks.push(' ');
      for (let x = 0, vertex = slots * cellIndex(size, 0, y, z); x < size[0]; x++) {
        let mark = 0;
        for (let slot = 0; slot < slots; slot++) mark |= inside[vertex++] << slot;
        marks.push(MARKS[kind][mark]);
      }
    }
    return marks.join('');
  });
}

export function emptyGrid(size: Triple, kind: BoardKind): string[] {
  return writeGrid({ size, inside: new Uint8Array(slotsOf(kind) * volumeOf(size)) }, kind);
}

/** A box of `size` cut from endless repeats of `block`, starting at the cell `from`. */
export function windowOn(block: Block, size: Triple, from: Triple = [0, 0, 0]): Block {
  const slots = block.inside.length / volumeOf(block.size);
  const inside = new Uint8Array(slots * volumeOf(size));
  for (let cell = 0; cell < volumeOf(size); cell++) {
    const [x, y, z] = cellAt(size, cell);
    const source = cellIndex(block.size, x + from[0], y + from[1], z + from[2]);
    for (let slot = 0; slot < slots; slot++)
      inside[slots * cell + slot] = block.inside[slots * source + slot];
  }
  return { size, inside };
}

/** Equal for two sets of vertices of one graph exactly if the sets are equal. */
export function keyOf(inside: Uint8Array): string {
  return new TextDecoder().decode(inside);
}
