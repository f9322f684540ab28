import { InvalidArgumentError, Option, type Command } from 'commander';
import { boardName, sizeOf, unitOf, vertexCount, type Board } from '../../core/collections/board';
import { kindOf, type Collection } from '../../core/collections/collection';
import { designName, expandCollection } from '../../core/collections/expand';
import { writeGrid } from '../../core/collections/grid';
import { Inspector, widthText, type CollectionReport } from '../../core/collections/inspect';
import { drawnBoard } from '../../core/collections/sketch';
import { InputError } from '../../core/errors';
import { membership, type Graph } from '../../core/graph/graph';
import { finish } from '../../core/graph/work';
import { MAX_CHIMERA_SIDE } from '../../core/topology/chimera';
import { loadCollection } from '../collection-file';
import { facts, notice, report, table } from '../output';

interface ShowOptions {
  readonly chimera?: number[];
  readonly square?: number[];
  readonly cubic?: number[];
  readonly periodic?: boolean;
  readonly draw?: boolean;
  readonly json?: boolean;
}

/** Reads `8`, or a size along each of the dimensions, as in `8x12`. */
function sides(dimensions: number, most: number): (text: string) => number[] {
  return (text) => {
    const given = text.split(/[x×]/i).map(Number);
    const valid = given.every((side) => Number.isInteger(side) && side >= 1 && side <= most);
    if (valid && given.length === 1) return Array<number>(dimensions).fill(given[0]);
    if (valid && given.length === dimensions) return given;
    const example = ['4', '6', '8'].slice(0, dimensions).join('x');
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}, or sides as in ${example}.`);
  };
}

function chosenBoard(collection: Collection, options: ShowOptions): Board {
  const kind = (['chimera', 'square', 'cubic'] as const).find((name) => options[name]);
  const [rows, columns, layers = 1] = (kind && options[kind]) ?? [];
  const board = kind ? { kind, rows, columns, layers, periodic: false } : drawnBoard(collection);
  if (!board) throw new InputError(`Say on which graph, as in --${kindOf(collection)} 8.`);
  if (options.periodic && board.kind === 'chimera') throw new InputError('Only a lattice can be --periodic.');
  return { ...board, periodic: options.periodic ?? board.periodic };
}

/** One line for all the subgraphs of a design that have the same size and width. */
function summary(collection: Collection, { designs }: CollectionReport, board: Board): string[] {
  const rows = designs.flatMap(({ subgraphs }, entry) => {
    const alike = new Map<string, string[][]>();
    for (const subgraph of subgraphs) {
      const size = subgraph.vertices.length;
      const row = [String(size), `${((100 * size) / vertexCount(board)).toFixed(1)}%`, widthText(subgraph)];
      alike.set(row.join(), [...(alike.get(row.join()) ?? []), row]);
    }
    const name = designName(collection.subgraphs[entry], entry);
    return [...alike.values()].map((same) => [name, String(same.length), ...same[0]]);
  });
  return table([['subgraph', 'count', unitOf(board.kind), 'coverage', 'treewidth'], ...rows]);
}

function pictures(collection: Collection, found: CollectionReport, board: Board, graph: Graph): string[] {
  return found.designs.flatMap(({ subgraphs }, entry) => {
    const inside = membership(graph, subgraphs.at(0)?.vertices ?? []);
    const rows = writeGrid({ size: sizeOf(board), inside }, board.kind);
    return ['', designName(collection.subgraphs[entry], entry), ...rows];
  });
}

function show(nameOrFile: string, options: ShowOptions): void {
  const collection = loadCollection(nameOrFile);
  const board = chosenBoard(collection, options);
  // Refuses a collection for another graph or size, exactly as a run would.
  expandCollection(collection, board);
  const inspector = new Inspector(board);
  const found = finish(inspector.inspect(collection));
  const subgraphs = found.designs.flatMap((design, entry) =>
    design.subgraphs.map(({ vertices, width, exact }) => ({
      name: designName(collection.subgraphs[entry], entry),
      size: vertices.length,
      treewidth: width,
      exact,
    })),
  );
  const { uncoveredVertices, uncoveredEdges } = found.coverage;
  const [name, unit, vertices] = [collection.name, unitOf(board.kind), vertexCount(board)];
  const runs = found.problems.every(({ severity }) => severity !== 'error');
  report(options, { name, unit, vertices, subgraphs, uncoveredVertices, uncoveredEdges, runs }, () => [
    ...facts([
      ['collection', name],
      ['graph', `${boardName(board)}, ${vertices} ${unit}`],
      ['subgraphs', subgraphs.length],
      ['uncovered vertices', uncoveredVertices],
      ['uncovered edges', uncoveredEdges],
    ]),
    '',
    ...summary(collection, found, board),
    ...(options.draw ? pictures(collection, found, board, inspector.graph) : []),
  ]);
  for (const { severity, message } of found.problems) {
    notice(`${severity === 'error' ? 'cannot run' : 'warning'}: ${message}`);
  }
}

export default function addCollection(program: Command): void {
  program
    .command('collection')
    .description('Work with collections of subgraphs.')
    .command('show')
    .description('Lay a collection on a graph, and list its subgraphs and what they leave uncovered.')
    .argument('<name-or-file>', 'tw0, tw1, tw2, tw3 or a collection file')
    .addOption(
      new Option('--chimera <size>', 'N, or ROWSxCOLUMNS, cells (default: the size of its drawings)')
        .argParser(sides(2, MAX_CHIMERA_SIDE))
        .conflicts(['square', 'cubic']),
    )
    .addOption(new Option('--square <size>', 'a square lattice').argParser(sides(2, 256)).conflicts('cubic'))
    .option('--cubic <size>', 'a cubic lattice: N, or ROWSxCOLUMNSxLAYERS', sides(3, 64))
    .option('--periodic', 'give the lattice periodic boundaries')
    .option('--draw', 'print the first subgraph of each drawing and pattern')
    .option('--json', 'print one JSON value')
    .action(show);
}
