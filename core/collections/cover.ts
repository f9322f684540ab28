import { membership, type Graph } from '../graph/graph';
import type { Collection } from './collection';

export interface Subgraph {
  /** In increasing order, and never none. */
  readonly vertices: Int32Array;
  readonly weight: number;
  /** Which of the collection's entries it came from. */
  readonly entry: number;
  /**
   * A descent takes the phases of one family, then those of the next. Subgraphs with the same family
   * and phase are the positions of one shape (the comb's spine rows), and take turns.
   */
  readonly family: number;
  readonly phase: number;
}

/** A collection laid on one graph. Subgraphs are in order of family, then phase. */
export interface Cover extends Pick<Collection, 'name' | 'schedule' | 'search'> {
  readonly subgraphs: readonly Subgraph[];
}

export interface Coverage {
  /** How many subgraphs hold each vertex. */
  readonly vertices: Int32Array;
  /** How many hold the edge from a vertex to each of its neighbours, in the graph's order. */
  readonly edges: readonly Int32Array[];
  readonly uncoveredVertices: number;
  readonly uncoveredEdges: number;
}

function zeros(counts: Int32Array): number {
  let found = 0;
  for (let i = 0; i < counts.length; i++) if (counts[i] === 0) found++;
  return found;
}

export function coverageOf(graph: Graph, subgraphs: readonly Pick<Subgraph, 'vertices'>[]): Coverage {
  const vertices = new Int32Array(graph.length);
  const edges = graph.map((neighbours) => new Int32Array(neighbours.length));
  for (const subgraph of subgraphs) {
    const inside = membership(graph, subgraph.vertices);
    for (const vertex of subgraph.vertices) {
      vertices[vertex]++;
      const neighbours = graph[vertex];
      const counts = edges[vertex];
      for (let i = 0; i < neighbours.length; i++) counts[i] += inside[neighbours[i]];
    }
  }
  const uncoveredEdges = edges.reduce((sum, counts) => sum + zeros(counts), 0) / 2;
  return { vertices, edges, uncoveredVertices: zeros(vertices), uncoveredEdges };
}
