import type { Command } from 'commander';
import { boardName, traitsOf, vertexCount, type Board } from '../../core/collections/board';
import type { Collection } from '../../core/collections/collection';
import { designName, expandCollection } from '../../core/collections/expand';
import { blockOf, writeGrid } from '../../core/collections/grid';
import { Inspector, widthText, type CollectionReport } from '../../core/collections/inspect';
import { membership, type Graph } from '../../core/graph/graph';
import { finish } from '../../core/graph/work';
import { boardForCollection, namedBoard, withBoardOptions, type BoardOptions } from '../collection-board';
import { loadCollection, SHIPPED_NAMES } from '../collection-file';
import { addImprove } from '../collection-improve';
import { addTry } from '../collection-try';
import { facts, notice, report, table } from '../output';

interface ShowOptions extends BoardOptions {
  readonly draw?: boolean;
  readonly json?: boolean;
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
  return table([['subgraph', 'count', traitsOf(board.kind).unit, 'coverage', 'treewidth'], ...rows]);
}

function pictures(collection: Collection, found: CollectionReport, board: Board, graph: Graph): string[] {
  return found.designs.flatMap(({ subgraphs }, entry) => {
    const inside = membership(graph, subgraphs.at(0)?.vertices ?? []);
    const rows = writeGrid(blockOf(inside, board), board.kind);
    return ['', designName(collection.subgraphs[entry], entry), ...rows];
  });
}

async function show(nameOrFile: string, options: ShowOptions): Promise<void> {
  const collection = loadCollection(nameOrFile);
  const board = boardForCollection(collection, await namedBoard(options), options);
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
  const [name, unit, vertices] = [collection.name, traitsOf(board.kind).unit, vertexCount(board)];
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
  const collection = program.command('collection').description('Work with collections of subgraphs.');
  withBoardOptions(
    collection
      .command('show')
      .description('Lay a collection on a graph, and list its subgraphs and what they leave uncovered.')
      .argument('<name-or-file>', `a collection file, or one of ${SHIPPED_NAMES}`)
      .option('--draw', 'print the first subgraph of each drawing and pattern')
      .option('--json', 'print one JSON value'),
  ).action(show);
  addTry(collection);
  addImprove(collection);
}
