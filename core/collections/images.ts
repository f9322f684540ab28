import { InputError } from '../errors';
import { eliminate } from '../graph/elimination';
import type { Graph } from '../graph/graph';
import { membersOf } from '../graph/vertex-set';
import type { Work } from '../graph/work';
import { turned } from '../topology/family';
import {
  AXES,
  cellAt,
  cellIndex,
  placesIn,
  traitsOf,
  triple,
  volumeOf,
  type Board,
  type Place,
  type Triple,
} from './board';
import { blockOf, heldBy, keyOf, windowOn, type Block } from './grid';

export interface Symmetries {
  /** Shifts are cyclic: what leaves at one side comes back at the other. */
  readonly shifts: boolean;
  readonly reflections: boolean;
  /** All the turns of the board's family. */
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

function mapped({ size, inside }: Block, source: (place: Place) => Place): Block {
  const slots = inside.length / volumeOf(size);
  const image = Uint8Array.from(placesIn(size, slots), (place) => {
    const { cell, slot } = source(place);
    return inside[slots * cellIndex(size, ...cell) + slot];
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

/** The block, and its reflections across each set of axes. */
function reflectionsOf(block: Block, board: Board): Block[] {
  const { mirror } = traitsOf(board.kind);
  const blocks = [block];
  for (const axis of AXES.slice(0, block.size[2] > 1 ? 3 : 2)) {
    if (mirror) blocks.push(...blocks.map((one) => mapped(one, (place) => mirror(place, axis, block.size))));
  }
  return blocks;
}

function* candidates(drawing: Block, board: Board, use: Symmetries): Generator<[turn: number, Uint8Array]> {
  const { size } = drawing;
  for (const [index, turn] of traitsOf(board.kind).turns.entries()) {
    const fits = AXES.every((axis) => size[turn.axes[axis]] === size[axis]);
    if (index > 0 && !(use.transposition && fits)) continue;
    const image = mapped(drawing, (place) => turned(place, turn, size));
    for (const flipped of use.reflections ? reflectionsOf(image, board) : [image]) {
      const periods: Triple = use.shifts ? periodsOf(flipped) : [1, 1, 1];
      for (let cell = 0; cell < volumeOf(periods); cell++) {
        const shift = cellAt(periods, cell);
        yield [index, heldBy(windowOn(flipped, size, [-shift[0], -shift[1], -shift[2]]), board)];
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
  const distinct = new Map<string, [turn: number, Uint8Array]>();
  for (const [turn, image] of candidates(blockOf(inside, board), board, use)) {
    const key = keyOf(image);
    if (!distinct.has(key)) distinct.set(key, [turn, image]);
    if (distinct.size > MOST_IMAGES) {
      throw new InputError(`This subgraph has more than ${MOST_IMAGES} images. Leave out the shifts.`);
    }
    yield 0;
  }
  const allowed = Math.max(limit, eliminate(graph, membersOf(inside)).width);
  const leaders = traitsOf(board.kind).turns.map((): Uint8Array[] => []);
  const images: Image[] = [];
  for (const [index, [turn, image]] of [...distinct.values()].entries()) {
    yield index / distinct.size;
    if (eliminate(graph, membersOf(image), allowed).width > allowed) continue;
    let phase = leaders[turn].findIndex((leader) => arePositions(leader, image));
    if (phase < 0) phase = leaders[turn].push(image) - 1;
    images.push({ inside: image, turn, phase });
  }
  images.sort((a, b) => a.turn - b.turn || a.phase - b.phase);
  return { images, tooWide: distinct.size - images.length };
}
