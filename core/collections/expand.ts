import { InputError } from '../errors';
import { membersOf } from '../graph/vertex-set';
import type { Instance } from '../model/instance';
import type { ChimeraShape } from '../topology/chimera';
import { FAMILY_TRAITS } from '../topology/families';
import type { Topology } from '../topology/topology';
import {
  boardName,
  boardOf,
  kindUnder,
  sameSize,
  sizeOf,
  sizeText,
  traitsOf,
  vertexAt,
  vertexCount,
  withSize,
  type Board,
} from './board';
import { kindOf, type Collection, type Design } from './collection';
import type { Cover, Subgraph } from './cover';
import { gridSize, heldBy, readGrid } from './grid';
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
    const size = gridSize(design.cells, board.kind);
    if (sameSize(size, sizeOf(board))) return undefined;
    const drawn = withSize(board, size);
    const [there, here] =
      traitsOf(board.kind).sides === 1 && sameSize(sizeOf(drawn), size)
        ? [boardName(drawn), boardName(board)]
        : [`${sizeText(size)} cells`, sizeText(sizeOf(board))];
    return `was drawn on ${there}, and cannot be used on ${here}. Draw it as a pattern to use it at every size.`;
  }
  const most = Math.floor(MOST_PLACED_VERTICES / vertexCount(board));
  const placements = placementsOf(design.pattern, board);
  for (let count = 0; count <= most; count++) if (placements.next().done) return undefined;
  return `has more than ${most} placements on ${boardName(board)}. Use a smaller tile, or fewer bands.`;
}

/** The subgraphs of a design that fits the board. One that holds no vertex there is left out. */
export function* expandDesign(design: Design, board: Board): Generator<Placed> {
  if (!design.pattern) {
    const vertices = membersOf(heldBy(readGrid(design.cells, board.kind), board));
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
  if (kind === kindOf(collection) && 'rows' in shape) {
    const board = boardOf(shape);
    if (!board.network || JSON.stringify(board.network.labels) === JSON.stringify(collection.labels))
      return board;
    throw new InputError(
      `The collection "${collection.name}" was drawn on other spins than ${boardName(board)} has.`,
    );
  }
  const found = kind === 'general' ? 'not one' : `a ${traitsOf(kind).noun}`;
  throw new InputError(
    `The collection "${collection.name}" is for a ${traitsOf(kindOf(collection)).noun}, and this graph is ` +
      `${found}. Methods such as gs-tw2 and pt-tw1 run on any graph.`,
  );
}

/** One family, whose phases come from each of the families in turn. */
function alternated(subgraphs: readonly Subgraph[]): Subgraph[] {
  const families = 1 + (subgraphs.at(-1)?.family ?? 0);
  return subgraphs
    .map((subgraph) => ({ ...subgraph, family: 0, phase: subgraph.phase * families + subgraph.family }))
    .sort((a, b) => a.phase - b.phase);
}

function coverOfBoard(collection: Collection, board: Board): Cover {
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
  const { name, schedule, search, order } = collection;
  return { name, schedule, search, subgraphs: order === 'alternating' ? alternated(subgraphs) : subgraphs };
}

/**
 * The cover of a board as one of an instance, whose spins lie on these vertices. Vertices without a spin are
 * dead. A spin on the vertex -1, a qubit beyond the rim that crosses no other, is in every subgraph.
 */
function onSpins(cover: Cover, board: Board, vertices: Int32Array): Cover {
  const subgraphs = cover.subgraphs.map((subgraph) => {
    const held = new Uint8Array(vertexCount(board));
    for (const vertex of subgraph.vertices) held[vertex] = 1;
    return { ...subgraph, vertices: membersOf(Uint8Array.from(vertices, (v) => (v < 0 ? 1 : held[v]))) };
  });
  return { ...cover, subgraphs: subgraphs.filter((subgraph) => subgraph.vertices.length > 0) };
}

/** For a topology that lists the sites of single spins, the vertex of the board on which each lies. */
export function verticesOfSpins(topology: Topology, board: Board): Int32Array | undefined {
  if (!('sites' in topology)) return undefined;
  const { unit, placeOfSite } = FAMILY_TRAITS[topology.kind];
  if (unit !== 'spins' || !placeOfSite) return undefined;
  return topology.sites.map((site) => vertexAt(board, placeOfSite(board, site)));
}

/** Lays a collection on a graph. Vertices are big vertices on Chimera, and variables elsewhere. */
export function expandCollection(collection: Collection, shape: ChimeraShape | Topology | Board): Cover {
  const board = boardFor(collection, shape);
  const cover = coverOfBoard(collection, board);
  const vertices = 'sites' in shape ? verticesOfSpins(shape, board) : undefined;
  return vertices ? onSpins(cover, board, vertices) : cover;
}

/** Lays a collection on an instance. One for a general graph goes by the labels of the spins. */
export function coverOn(collection: Collection, instance: Instance): Cover {
  const kind = kindUnder(instance);
  const { labels, name } = collection;
  if (!labels || traitsOf(kind).unit !== 'spins') {
    return expandCollection(collection, kind === 'general' ? { kind } : instance.topology);
  }
  const cells = new Map(labels.map((label, cell) => [label, cell]));
  const stranger = instance.labels.find((label) => !cells.has(label));
  if (stranger !== undefined) {
    const graph = collection.instance ? `the graph of ${collection.instance}` : 'another graph';
    throw new InputError(`The collection "${name}" was drawn on ${graph}, which has no spin "${stranger}".`);
  }
  const board = boardOf({ kind: 'general', rows: 1, columns: labels.length, layers: 1, periodic: false });
  const vertices = Int32Array.from(instance.labels, (label) => cells.get(label)!);
  return onSpins(coverOfBoard(collection, board), board, vertices);
}
