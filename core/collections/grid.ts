import {
  cellAt,
  cellIndex,
  sizeOf,
  traitsOf,
  vertexCount,
  verticesBySlot,
  volumeOf,
  type Board,
  type BoardKind,
  type Triple,
} from './board';

/**
 * A grid is how a file holds a box of cells: one string a row. If the family has marks, a cell is one mark,
 * and the layers of a cubic lattice stand side by side with a space between them. If not, a cell is a word
 * with + or . for each slot, and spaces part the cells.
 */
export type Grid = readonly string[];

const SLOT_MARKS = '.+';

/** A grid unpacked. `inside` has 1 for each slot that is held, cell by cell. */
export interface Block {
  readonly size: Triple;
  readonly inside: Uint8Array;
}

export function gridSize(grid: Grid, kind: BoardKind): Triple {
  const words = grid[0].split(' ');
  return traitsOf(kind).marks ? [words[0].length, grid.length, words.length] : [words.length, grid.length, 1];
}

function rowFault(row: string, kind: BoardKind, [width, , depth]: Triple): string | undefined {
  const { marks, slots, sides } = traitsOf(kind);
  const allowed = marks ?? SLOT_MARKS;
  const stray = [...row].find(
    (mark) => !allowed.includes(mark) && !(mark === ' ' && (sides === 3 || !marks)),
  );
  if (stray) return `${JSON.stringify(stray)} is not one of the marks ${[...allowed].join(' ')}`;
  const words = row.split(' ');
  if (words.includes(''))
    return row ? `${marks ? 'layers' : 'cells'} are parted by single spaces` : 'the row is empty';
  const odd = words.find((word) => word.length !== (marks ? width : slots));
  if (!marks) {
    if (odd)
      return `a cell has a mark for each of its ${slots} qubits, and "${odd.slice(0, 40)}" has ${odd.length}`;
    return words.length === width
      ? undefined
      : `the row is ${words.length} cells wide, and the first is ${width}`;
  }
  if (words.length !== depth) return `the row has ${words.length} layers, and the first has ${depth}`;
  return odd && `the row is ${odd.length} cells wide, and the first is ${width}`;
}

export function gridFault(grid: Grid, kind: BoardKind): { row: number; message: string } | undefined {
  for (const [row, text] of grid.entries()) {
    const message = rowFault(text, kind, gridSize(grid, kind));
    if (message) return { row, message };
  }
  return undefined;
}

export function readGrid(grid: Grid, kind: BoardKind): Block {
  const [size, { slots, marks }] = [gridSize(grid, kind), traitsOf(kind)];
  const inside = new Uint8Array(slots * volumeOf(size));
  for (let z = 0, index = 0; z < size[2]; z++) {
    for (const row of grid) {
      for (let x = 0; x < size[0]; x++) {
        const mark = marks?.indexOf(row[z * (size[0] + 1) + x]) ?? 0;
        for (let slot = 0; slot < slots; slot++) {
          inside[index++] = marks ? (mark >> slot) & 1 : SLOT_MARKS.indexOf(row[x * (slots + 1) + slot]);
        }
      }
    }
  }
  return { size, inside };
}

export function writeGrid({ size, inside }: Block, kind: BoardKind): string[] {
  const { slots, marks } = traitsOf(kind);
  const textOf = (cell: number): string => {
    if (!marks)
      return Array.from(inside.subarray(slots * cell, slots * (cell + 1)), (held) => SLOT_MARKS[held]).join(
        '',
      );
    let mark = 0;
    for (let slot = 0; slot < slots; slot++) mark |= inside[slots * cell + slot] << slot;
    return marks[mark];
  };
  const rowOf = (y: number, z: number): string =>
    Array.from({ length: size[0] }, (_, x) => textOf(cellIndex(size, x, y, z))).join(marks ? '' : ' ');
  return Array.from({ length: size[1] }, (_, y) =>
    Array.from({ length: size[2] }, (_, z) => rowOf(y, z)).join(' '),
  );
}

export function emptyBlock(size: Triple, kind: BoardKind): Block {
  return { size, inside: new Uint8Array(traitsOf(kind).slots * volumeOf(size)) };
}

export function emptyGrid(size: Triple, kind: BoardKind): string[] {
  return writeGrid(emptyBlock(size, kind), kind);
}

/** A set of a board's vertices as a block of its size. Slots without a vertex get the value `absent`. */
export function blockOf(inside: Uint8Array, board: Board, absent = 0): Block {
  const slots = Uint8Array.from(verticesBySlot(board), (vertex) => (vertex < 0 ? absent : inside[vertex]));
  return { size: sizeOf(board), inside: slots };
}

/** 1 for each vertex of the board that a block of its size holds. */
export function heldBy(block: Block, board: Board): Uint8Array {
  const [vertices, inside] = [verticesBySlot(board), new Uint8Array(vertexCount(board))];
  for (let index = 0; index < vertices.length; index++) {
    if (vertices[index] >= 0) inside[vertices[index]] = block.inside[index];
  }
  return inside;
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
