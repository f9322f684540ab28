import type { Graph } from '../graph/graph';
import { membersOf } from '../graph/vertex-set';
import { growMaximal, WidthGuard, type VertexGroup } from '../graph/width-guard';
import { share, type Work } from '../graph/work';
import type { Random } from '../random';
import { coverageOf, type Coverage, type Subgraph } from './cover';

/** The vertices in random order, except that those in fewer subgraphs come first. */
export function leastCoveredFirst(vertices: Iterable<number>, counts: Int32Array, random: Random): number[] {
  return random.shuffle([...vertices]).sort((a, b) => counts[a] - counts[b]);
}

function uncoveredEdges(graph: Graph, { edges }: Coverage): VertexGroup[] {
  return graph.flatMap((neighbours, vertex) =>
    neighbours.filter((other, i) => other > vertex && edges[vertex][i] === 0).map((other) => [vertex, other]),
  );
}

/**
 * Further maximal subgraphs within `limit`, as memberships, with which `subgraphs` cover every vertex
 * and every edge. At limit 0 no edge can be covered.
 */
export function* completeCover(
  graph: Graph,
  subgraphs: readonly Pick<Subgraph, 'vertices'>[],
  limit: number,
  random: Random,
): Work<Uint8Array[]> {
  const all = [...subgraphs];
  const added: Uint8Array[] = [];
  for (let done = 0; ; done = (1 + done) / 2) {
    const coverage = coverageOf(graph, all);
    const edges = limit > 0 ? uncoveredEdges(graph, coverage) : [];
    if (coverage.uncoveredVertices + edges.length === 0) return added;
    // The first candidate is uncovered and always fits, so every round gains something.
    const vertices = leastCoveredFirst(graph.keys(), coverage.vertices, random).map((vertex) => [vertex]);
    const growth = growMaximal(new WidthGuard(graph, [], limit), [...random.shuffle(edges), ...vertices]);
    const inside = yield* share(growth, done, (1 + done) / 2);
    added.push(inside);
    all.push({ vertices: membersOf(inside) });
  }
}
