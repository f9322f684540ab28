import { Decomposition } from './decomposition';
import type { Elimination } from './elimination';
import type { Graph } from './graph';

/** Seconds for one vertex, by the number of neighbours that it has left at its turn. From the benchmark. */
const BIG_VERTEX_SECONDS = [5e-9, 6e-9, 65e-9, 1.7e-6];
const SPIN_SECONDS = 15e-9;
const SPIN_ENTRY_SECONDS = 2e-9;

/** About how long a minimising update of the subgraph takes on one core. A Gibbs update takes 2 to 10 times that. */
export function estimatedUpdateSeconds(
  graph: Graph,
  { order }: Elimination,
  unit: 'big vertices' | 'spins',
): number {
  const tree = new Decomposition(graph, order);
  return order.reduce((seconds, vertex) => {
    const size = tree.scopeSize(vertex);
    if (unit === 'spins') return seconds + SPIN_SECONDS + SPIN_ENTRY_SECONDS * 2 ** size;
    return seconds + (BIG_VERTEX_SECONDS[size] ?? BIG_VERTEX_SECONDS[3] * 16 ** (size - 3));
  }, 0);
}
