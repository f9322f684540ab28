import type { Random } from '../../../core/random';
import type { Model } from '../model';
import type { Work } from '../work';
import { MOST_ENTRIES } from './buckets';

/**
 * Sums out, again and again, the variable that joins the fewest new pairs of its neighbours, with ties broken
 * at random. Gives up at a table of more than `mostEntries`.
 */
export function* minFillOrder(
  { graph, sizes }: Model,
  random: Random,
  mostEntries = MOST_ENTRIES,
): Work<number[] | undefined> {
  const neighbours = graph.map((list) => new Set(list));
  const ties = graph.map(() => random.uniform());
  const scoreOf = (vertex: number): number => {
    const around = [...neighbours[vertex]];
    if (around.reduce((product, v) => product * sizes[v], 1) > mostEntries) return Infinity;
    let fill = 0;
    for (let i = 1; i < around.length; i++) {
      for (let j = 0; j < i; j++) if (!neighbours[around[i]].has(around[j])) fill++;
    }
    return fill + ties[vertex];
  };
  const scores = Float64Array.from(graph, (_, vertex) => scoreOf(vertex));
  const order: number[] = [];
  while (order.length < graph.length) {
    let next = 0;
    for (let v = 1; v < scores.length; v++) if (scores[v] < scores[next]) next = v;
    if (scores[next] === Infinity) return undefined;
    const around = [...neighbours[next]];
    for (const a of around) neighbours[a].delete(next);
    for (const [i, a] of around.entries()) {
      for (const b of around.slice(i + 1).filter((v) => !neighbours[a].has(v))) {
        for (const common of neighbours[a]) if (neighbours[b].has(common)) scores[common]--;
        neighbours[a].add(b);
        neighbours[b].add(a);
      }
    }
    for (const a of around) scores[a] = scoreOf(a);
    scores[next] = Infinity;
    order.push(next);
    yield 0;
  }
  return order;
}
