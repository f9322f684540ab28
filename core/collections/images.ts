import { InputError } from '../errors';
import { eliminate } from '../graph/elimination';
import type { Graph } from '../graph/graph';
import { membersOf } from '../graph/vertex-set';
import type { Work } from '../graph/work';
import {
  AXES,
  cellAt,
  cellIndex,
  sizeOf,
  slotsOf,
  triple,
  turnsOf,
  volumeOf,
  type Board,
  type Triple,
} from './board';
import { keyOf, windowOn, type Block } from './grid';

export interface Symmetries {
  /** Shifts are cyclic: what leaves at one side comes back at the other. */
  readonly shifts: boolean;
  readonly reflections: boolean;
  readonly transposition: boolean;
}

export interface Image {
  readonly inside: Uint8Array;
  /** Images are grouped as a pattern's placements are: each turn is a family, made of phases. */
  readonly turn: number;
  readonly phase: number;
}

export interface Images {
  /** The drawing itself comes first. */
  readonly images: readonly Image[];
  /** How many more were left out because a shift joined their parts into something too wide. */
  readonly tooWide: number;
}

/** Twice what the comb has on C64. */
export const MOST_IMAGES = 512;

function mapped({ size, inside }: Block, source: (cell: Triple) => Triple, exchange: number): Block {
  const slots = inside.length / volumeOf(size);
  const image = inside.map((_, vertex) => {
    const cell = cellIndex(size, ...source(cellAt(size, Math.floor(vertex / slots))));
    return inside[slots * cell + ((vertex % slots) ^ exchange)];
  });
  return { size, inside: image };
}

/** The least cyclic shift along each axis that leaves the block as it is. */
function periodsOf(block: Block): Triple {
  const key = keyOf(block.inside);
  return triple((axis) => {
    for (let period = 1; period < block.size[axis]; period++) {
      const shift = triple((other) => (other === axis ? period : 0));
      if (block.size[axis] % period === 0 && keyOf(windowOn(block, block.size, shift).inside) === key) {
        return period;
      }
    }
    return block.size[axis];
  });
}

function* candidates(drawing: Block, board: Board, use: Symmetries): Generator<[turn: number, Block]> {
  const { size } = drawing;
  for (const [turn, axes] of turnsOf(board.kind).entries()) {
    const fits = AXES.every((axis) => size[axes[axis]] === size[axis]);
    if (turn > 0 && !(use.transposition && fits)) continue;
    const turned = mapped(drawing, (cell) => triple((a) => cell[axes[a]]), turn % slotsOf(board.kind));
    for (let flips = 0; flips < (use.reflections ? (size[2] > 1 ? 8 : 4) : 1); flips++) {
      const flip = (cell: Triple): Triple => triple((a) => ((flips >> a) & 1 ? -1 - cell[a] : cell[a]));
      const flipped = mapped(turned, flip, 0);
      const periods: Triple = use.shifts ? periodsOf(flipped) : [1, 1, 1];
      for (let index = 0; index < volumeOf(periods); index++) {
        const shift = cellAt(periods, index);
        yield [turn, windowOn(flipped, size, [-shift[0], -shift[1], -shift[2]])];
      }
    }
  }
}

/**
 * Whether two subgraphs are one shape with a small part moved, like two combs that differ in the spine
 * row: they share at least two thirds both of what they hold and of what they leave out. A descent
 * gains little from updating one straight after the other, so they take turns in one phase.
 */
function arePositions(a: Uint8Array, b: Uint8Array): boolean {
  let [held, lost] = [0, 0];
  for (let vertex = 0; vertex < a.length; vertex++) {
    held += a[vertex];
    lost += a[vertex] & ~b[vertex];
  }
  return 3 * lost <= Math.min(held, a.length - held);
}

/** The different images of a drawing that are no wider than `limit`, or than the drawing itself. */
export function* imagesOf(
  inside: Uint8Array,
  board: Board,
  graph: Graph,
  limit: number,
  use: Symmetries,
): Work<Images> {
  const distinct = new Map<string, [turn: number, Block]>();
  for (const [turn, block] of candidates({ size: sizeOf(board), inside }, board, use)) {
    const key = keyOf(block.inside);
    if (!distinct.has(key)) distinct.set(key, [turn, block]);
    if (distinct.size > MOST_IMAGES) {
      throw new InputError(`This subgraph has more than ${MOST_IMAGES} images. Leave out the shifts.`);
    }
    yield 0;
  }
  const allowed = Math.max(limit, eliminate(graph, membersOf(inside)).width);
  const leaders = turnsOf(board.kind).map((): Uint8Array[] => []);
  const images: Image[] = [];
  for (const [index, [turn, image]] of [...distinct.values()].entries()) {
    yield index / distinct.size;
    if (eliminate(graph, membersOf(image.inside), allowed).width > allowed) continue;
    let phase = leaders[turn].findIndex((leader) => arePositions(leader, image.inside));
    if (phase < 0) phase = leaders[turn].push(image.inside) - 1;
    images.push({ inside: image.inside, turn, phase });
  }
  images.sort((a, b) => a.turn - b.turn || a.phase - b.phase);
  return { images, tooWide: distinct.size - images.length };
}
