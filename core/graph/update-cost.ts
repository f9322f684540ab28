import type { Elimination } from './elimination';
import type { Graph } from './graph';

/** Seconds for one vertex, by the number of neighbours that it has left at its turn. From the benchmark. */
const BIG_VERTEX_SECONDS = [5e-9, 9e-9, 140e-9, 1.7e-6];
const SPIN_SECONDS = 15e-9;
const SPIN_ENTRY_SECONDS = 2e-9;

/** About how long a minimising update of the subgraph takes on one core. A Gibbs update takes 2 to 10 times that. */
export function estimatedUpdateSeconds(
  graph: Graph,
  { order }: Elimination,
  unit: 'big vertices' | 'spins',
): number {
  const position = new Map(order.map((vertex, i) => [vertex, i]));
  const scopes = order.map(
    (vertex, i) => new Set(graph[vertex].flatMap((v) => position.get(v) ?? []).filter((at) => at > i)),
  );
  return scopes.reduce((seconds, scope) => {
    const parent = Math.min(...scope);
    for (const at of scope) if (at !== parent) scopes[parent].add(at);
    if (unit === 'spins') return seconds + SPIN_SECONDS + SPIN_ENTRY_SECONDS * 2 ** scope.size;
    return seconds + (BIG_VERTEX_SECONDS[scope.size] ?? BIG_VERTEX_SECONDS[3] * 16 ** (scope.size - 3));
  }, 0);
}
