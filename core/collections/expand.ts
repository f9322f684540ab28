import { InputError } from '../errors';
import { membersOf } from '../graph/vertex-set';
import type { ChimeraShape } from '../topology/chimera';
import type { Topology } from '../topology/topology';
import { boardName, boardOf, KIND_NAMES, sameSize, sizeOf, sizeText, vertexCount, type Board } from './board';
import { kindOf, type Collection, type Design } from './collection';
import type { Cover, Subgraph } from './cover';
import { gridSize, readGrid } from './grid';
import { partsOf, place, placementsOf } from './pattern';

/** Placements times vertices, of one pattern: 16 times what TW3 takes on C64, and 256 MB at most. */
const MOST_PLACED_VERTICES = 2 ** 26;

/** One subgraph of a design. */
export interface Placed extends Pick<Subgraph, 'vertices' | 'phase'> {
  readonly turn: number;
}

export function designName(design: Design, entry: number): string {
  return design.name || `Subgraph ${entry + 1}`;
}

/** Why the design cannot be laid on the board, as the rest of a sentence that starts with its name. */
export function misfit(design: Design, board: Board): string | undefined {
  if (!design.pattern) {
    const size = gridSize(design.cells);
    if (sameSize(size, sizeOf(board))) return undefined;
    return (
      `was drawn on ${sizeText(size)} cells, and cannot be used on ${sizeText(sizeOf(board))}. ` +
      'Draw it as a pattern to use it at every size.'
    );
  }
  const most = Math.floor(MOST_PLACED_VERTICES / vertexCount(board));
  const placements = placementsOf(design.pattern, board);
  for (let count = 0; count <= most; count++) if (placements.next().done) return undefined;
  return `has more than ${most} placements on ${boardName(board)}. Use a smaller tile, or fewer bands.`;
}

/** The subgraphs of a design that fits the board. One that holds no vertex there is left out. */
export function* expandDesign(design: Design, board: Board): Generator<Placed> {
  if (!design.pattern) {
    const vertices = membersOf(readGrid(design.cells, board.kind).inside);
    if (vertices.length > 0) yield { vertices, turn: 0, phase: design.phase ?? 0 };
    return;
  }
  const parts = partsOf(design.pattern, board.kind);
  for (const placement of placementsOf(design.pattern, board)) {
    const vertices = membersOf(place(parts, board, placement));
    if (vertices.length > 0) yield { vertices, turn: placement.turn, phase: placement.phase };
  }
}

/** The board of a graph, if it is of the kind that the collection is for. */
export function boardFor(collection: Collection, shape: ChimeraShape | Topology | Board): Board {
  const kind = 'kind' in shape ? shape.kind : 'chimera';
  if (kind === kindOf(collection) && 'rows' in shape) return boardOf(shape);
  const found = kind === 'general' ? 'not one' : `a ${KIND_NAMES[kind]}`;
  throw new InputError(
    `The collection "${collection.name}" is for a ${KIND_NAMES[kindOf(collection)]}, and this graph is ` +
      `${found}. Methods such as gs-tw2 and pt-tw1 run on any graph.`,
  );
}

/** Lays a collection on a graph. Vertices are big vertices on Chimera, and variables on a lattice. */
export function expandCollection(collection: Collection, shape: ChimeraShape | Topology | Board): Cover {
  const board = boardFor(collection, shape);
  const subgraphs: Subgraph[] = [];
  const families = new Map<string, number>();
  collection.subgraphs.forEach((design, entry) => {
    const fault = misfit(design, board);
    if (fault) throw new InputError(`Subgraph ${entry + 1} of "${collection.name}" ${fault}`);
    for (const { vertices, turn, phase } of expandDesign(design, board)) {
      const label = design.family === undefined ? `${entry}, turn ${turn}` : `${design.family}`;
      const family = families.get(label) ?? families.size;
      families.set(label, family);
      subgraphs.push({ vertices, weight: design.weight, entry, family, phase });
    }
  });
  subgraphs.sort((a, b) => a.family - b.family || a.phase - b.phase);
  return { name: collection.name, schedule: collection.schedule, search: collection.search, subgraphs };
}
