import { automaticCover } from './automatic-cover';
import { membership, type Graph } from '../graph/graph';
import { membersOf } from '../graph/vertex-set';
import type { Work } from '../graph/work';
import type { Random } from '../random';
import { graphOf, placesOf, sizeOf, traitsOf, type Board } from './board';
import { BUILT_IN_COLLECTIONS, SHIPPED_COLLECTIONS } from './built-in';
import { kindOf, type Collection, type Design, type Pattern } from './collection';
import { completeCover } from './complete';
import { emptyGrid } from './grid';
import { drawingOf } from './sketch';

type Contents = Pick<Collection, 'subgraphs' | 'widthLimit' | 'search' | 'order'> &
  Partial<Pick<Collection, 'schedule'>>;

/** Something to start a collection from. */
export interface Starter {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  suits(board: Board): boolean;
  make(board: Board, random: Random): Contents | Work<Contents>;
}

const RANDOM_TREES = 16;

function patterned(name: string, pattern: Omit<Pattern, 'transpose'>, transpose = true): Design[] {
  return [{ name, weight: 1, pattern: { ...pattern, transpose } }];
}

/** On a periodic lattice a line is a ring. */
function lineWidth(board: Board): number {
  return board.periodic ? 2 : 1;
}

/** Two interlocking combs: one has its spine in the first column, and the other holds the rest. */
function twoTrees(board: Board): Design[] {
  const first = Uint8Array.from(placesOf(board), ({ cell: [x, y], slot }) => {
    const tooth = board.kind === 'chimera' ? slot === 0 && y > 0 : y % 2 === 0 && x < board.columns - 1;
    return Number(x === 0 || tooth);
  });
  const second = first.map((held) => 1 - held);
  return [drawingOf(first, board, 'first tree'), drawingOf(second, board, 'second tree')];
}

/** Grows from a random root, by a random vertex that has just one neighbour in the tree, until none has. */
function randomTree(graph: Graph, random: Random): Uint8Array {
  const inside = new Uint8Array(graph.length);
  const frontier = [random.below(graph.length)];
  while (frontier.length > 0) {
    const [vertex] = frontier.splice(random.below(frontier.length), 1);
    if (inside[vertex] || graph[vertex].filter((other) => inside[other]).length > 1) continue;
    inside[vertex] = 1;
    frontier.push(...graph[vertex].filter((other) => !inside[other]));
  }
  return inside;
}

function* randomTrees(board: Board, random: Random): Work<Contents> {
  const graph = graphOf(board);
  const trees = Array.from({ length: RANDOM_TREES }, () => randomTree(graph, random));
  const grown = trees.map((inside) => ({ vertices: membersOf(inside) }));
  trees.push(...(yield* completeCover(graph, grown, 1, random)));
  return { widthLimit: 1, subgraphs: trees.map((inside, i) => drawingOf(inside, board, `tree ${i + 1}`)) };
}

export function blankDrawing(board: Board, name = ''): Design {
  return { name, weight: 1, cells: emptyGrid(sizeOf(board), board.kind) };
}

export const STARTERS: readonly Starter[] = [
  {
    name: 'untitled',
    label: 'A blank drawing',
    description: 'Draw one subgraph, then add its images or make it a pattern.',
    suits: () => true,
    make: (board) => ({ widthLimit: 1, subgraphs: [blankDrawing(board)] }),
  },
  ...SHIPPED_COLLECTIONS.map((collection) => {
    const { name, description = '', subgraphs, widthLimit, search, schedule, order } = collection;
    return {
      name: `my ${name}`,
      label: BUILT_IN_COLLECTIONS.includes(collection) ? `The paper's ${name.toUpperCase()}` : name,
      description,
      suits: (board: Board) => board.kind === kindOf(collection),
      make: () => ({ subgraphs, widthLimit, search, schedule, order }),
    };
  }),
  {
    name: 'combs',
    label: 'Combs',
    description: 'Every other column, joined by one spine row.',
    suits: (board) => board.kind === 'square',
    make: (board) => ({
      widthLimit: lineWidth(board),
      subgraphs: patterned('comb', { tile: ['+.'], rows: ['+'] }),
    }),
  },
  {
    name: 'lines',
    label: 'Lines',
    description: 'Parallel chains that do not touch, along each axis in turn.',
    suits: (board) => traitsOf(board.kind).lines !== undefined,
    make: (board) => ({
      widthLimit: lineWidth(board),
      schedule: 'sweep',
      subgraphs: patterned('lines', { tile: traitsOf(board.kind).lines ?? [] }),
    }),
  },
  {
    name: 'cells',
    label: 'Cells',
    description: 'Whole cells, in the two colours of a chessboard.',
    suits: (board) => board.kind === 'chimera',
    make: () => ({
      widthLimit: 1,
      schedule: 'sweep',
      subgraphs: patterned('cells', { tile: ['+.', '.+'] }, false),
    }),
  },
  {
    name: 'two trees',
    label: 'Two-tree partition',
    description: 'Two interlocking trees that share out the vertices (Hamze and de Freitas).',
    suits: (board) => traitsOf(board.kind).sides === 2 && !board.periodic && board.columns > 1,
    make: (board) => ({ widthLimit: 1, schedule: 'sweep', subgraphs: twoTrees(board) }),
  },
  {
    name: 'random trees',
    label: 'Random induced trees',
    description: 'Trees grown at random until nothing more fits (Decelle and Krzakala).',
    suits: () => true,
    make: randomTrees,
  },
];

/** A whole collection for the board. */
export function collectionOn(board: Board, name: string, contents: Contents): Collection {
  const graph = board.kind === 'chimera' ? undefined : board.kind;
  const spins = board.network && { instance: board.network.name, labels: [...board.network.labels] };
  const periodic = board.periodic || undefined;
  return { version: 1, name, graph, periodic, schedule: 'random', ...spins, ...contents };
}

export function* start(starter: Starter, board: Board, random: Random): Work<Collection> {
  const made = starter.make(board, random);
  return collectionOn(board, starter.name, 'subgraphs' in made ? made : yield* made);
}

/** What `twW` means on a graph of single spins, as drawings. */
export function automaticCollection(board: Board, widthLimit: number): Collection {
  const graph = graphOf(board);
  const { subgraphs, schedule, search } = automaticCover(graph, widthLimit);
  const drawings = subgraphs.map(({ vertices, family, phase }) => ({
    ...drawingOf(membership(graph, vertices), board, ''),
    family,
    phase,
  }));
  return collectionOn(board, `tw${widthLimit}`, { widthLimit, schedule, search, subgraphs: drawings });
}
