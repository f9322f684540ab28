import { membersOf } from '../graph/vertex-set';
import type { VertexGroup } from '../graph/width-guard';
import { AXES, vertexCount, withSize, type Board } from './board';
import { kindOf, type Collection, type Design, type Drawing, type Pattern } from './collection';
import { blockOf, gridSize, heldBy, readGrid, writeGrid, type Block } from './grid';
import { BANDS, forEachSource, partsOf, place, placementsOf, type Placement } from './pattern';

/** One subgraph of a design, laid on a board that it fits, to be looked at and painted on. */
export interface Sketch {
  readonly inside: Uint8Array;
  readonly placement?: Placement;
  /** The vertices that change with this one, itself first. In a pattern, those are its repeats. */
  groupOf(vertex: number): VertexGroup;
  /** The design with these vertices, and those that change with them, put in or taken out. */
  painted(vertices: Iterable<number>, held: boolean): Design;
}

export function drawingOf(inside: Uint8Array, board: Board, name: string): Drawing {
  return { name, weight: 1, cells: writeGrid(blockOf(inside, board), board.kind) };
}

/** The board of a collection's first drawing. A collection of patterns alone has none. */
export function drawnBoard(collection: Collection): Board | undefined {
  const cells = collection.subgraphs.find((design) => design.cells)?.cells;
  const board = { kind: kindOf(collection), rows: 1, columns: 1, layers: 1, periodic: !!collection.periodic };
  return cells && withSize(board, gridSize(cells, board.kind));
}

function drawingSketch(design: Drawing, board: Board): Sketch {
  const inside = heldBy(readGrid(design.cells, board.kind), board);
  return {
    inside,
    groupOf: (vertex) => [vertex],
    painted(vertices, held) {
      const next = inside.slice();
      for (const vertex of vertices) next[vertex] = Number(held);
      return { ...design, cells: writeGrid(blockOf(next, board), board.kind) };
    },
  };
}

function patternSketch(design: Design, pattern: Pattern, board: Board, placement: Placement): Sketch {
  const parts = partsOf(pattern, board.kind);
  const sources = Array.from({ length: vertexCount(board) }, (): [Block, number][] => []);
  const repeats = new Map<Block, number[][]>();
  forEachSource(parts, board, placement, (vertex, block, index) => {
    sources[vertex].push([block, index]);
    const lists = repeats.get(block) ?? [];
    repeats.set(block, lists);
    (lists[index] ??= []).push(vertex);
  });
  return {
    inside: place(parts, board, placement),
    placement,
    groupOf(vertex) {
      const [[block, index]] = sources[vertex];
      return [vertex, ...(repeats.get(block)?.[index] ?? []).filter((repeat) => repeat !== vertex)];
    },
    painted(vertices, held) {
      // Where bands cross, one is enough to put a vertex in, but all must agree to leave it out.
      const touched = Array.from(vertices).flatMap((vertex) =>
        sources[vertex].slice(0, held ? 1 : undefined),
      );
      const repainted = (block: Block): string[] => {
        const inside = block.inside.slice();
        for (const [source, index] of touched) if (source === block) inside[index] = Number(held);
        return writeGrid({ size: block.size, inside }, board.kind);
      };
      const next = { ...pattern, tile: repainted(parts.tile) };
      for (const axis of AXES) {
        const band = parts.bands[axis];
        if (band) next[BANDS[axis]] = repainted(band);
      }
      return { name: design.name, weight: design.weight, pattern: next };
    },
  };
}

/** A drawing, or the placement of a pattern with this index (its last, if it has fewer). */
export function sketchOf(design: Design, board: Board, placement = 0): Sketch {
  if (!design.pattern) return drawingSketch(design, board);
  const placements: Placement[] = [];
  for (const next of placementsOf(design.pattern, board)) if (placements.push(next) > placement) break;
  return patternSketch(design, design.pattern, board, placements[placements.length - 1]);
}

/** The different groups that painting `vertices` would add, in that order. */
export function groupsToAdd(sketch: Sketch, vertices: Iterable<number>): VertexGroup[] {
  const taken = sketch.inside.slice();
  const groups: VertexGroup[] = [];
  for (const vertex of vertices) {
    if (taken[vertex]) continue;
    const group = sketch.groupOf(vertex);
    for (const repeat of group) taken[repeat] = 1;
    groups.push(group);
  }
  return groups;
}

export function outsideOf({ inside }: Pick<Sketch, 'inside'>): Int32Array {
  return membersOf(inside.map((held) => 1 - held));
}
