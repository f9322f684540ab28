import fc from 'fast-check';
import { Random } from '../../random';
import { graphOfEdges, type Graph } from '../graph';

/**
 * The treewidth of an induced subgraph, as the best of all elimination orders, by dynamic programming
 * over the set already eliminated. It shares nothing with `eliminate`.
 */
export function bruteForceTreewidth(graph: Graph, vertices: ArrayLike<number>): number {
  const list = Array.from(vertices);
  const adjacent = list.map((v) => list.reduce((mask, w, j) => mask | (+graph[v].includes(w) << j), 0));
  const degreeAfter = (gone: number, i: number) => {
    let reached = adjacent[i] | (1 << i);
    for (let opened = 0, next; (next = reached & gone & ~opened); opened |= next & -next) {
      reached |= adjacent[31 - Math.clz32(next & -next)];
    }
    let count = -1;
    for (let left = reached & ~gone; left; left &= left - 1) count++;
    return count;
  };
  const best = new Uint8Array(1 << list.length).fill(255);
  best[0] = 0;
  for (let gone = 0; gone < best.length; gone++) {
    for (let i = 0; i < list.length; i++) {
      const next = gone | (1 << i);
      if (best[next] > best[gone])
        best[next] = Math.min(best[next], Math.max(best[gone], degreeAfter(gone, i)));
    }
  }
  return best[best.length - 1];
}

/** The width that an order really has, found by carrying it out. */
export function widthOfOrder(graph: Graph, order: readonly number[]): number {
  const left = new Map(order.map((v) => [v, new Set(graph[v].filter((w) => order.includes(w)))]));
  let width = 0;
  for (const vertex of order) {
    const around = left.get(vertex)!;
    width = Math.max(width, around.size);
    for (const a of around) {
      for (const b of around) if (a !== b) left.get(a)!.add(b);
      left.get(a)!.delete(vertex);
    }
  }
  return width;
}

export function graphOfPairs(size: number, pairs: readonly (readonly number[])[]): Graph {
  return graphOfEdges(
    size,
    pairs.map(([a]) => a),
    pairs.map(([, b]) => b),
  );
}

/** Random graphs from forests to dense ones. A cap on the degree makes the rules for degree 3 matter. */
export function smallGraphs(most: number): fc.Arbitrary<Graph> {
  return fc.noShrink(fc.nat()).map((seed) => {
    const random = new Random(seed);
    const size = Math.max(1 + random.below(most), 1 + random.below(most));
    const [cap, chance] = [[3, 3, 4, 5, size][random.below(5)], 0.1 + 0.8 * random.uniform()];
    const pairs = Array.from({ length: size }, (_, a) => Array.from({ length: a }, (_, b) => [a, b])).flat();
    const degrees = new Array(size).fill(0);
    const kept = random.shuffle(pairs).filter(([a, b]) => {
      if (random.uniform() > chance || degrees[a] >= cap || degrees[b] >= cap) return false;
      return ++degrees[a] && ++degrees[b];
    });
    return graphOfPairs(size, kept);
  });
}
