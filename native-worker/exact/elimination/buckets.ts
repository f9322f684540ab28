import { Decomposition } from '../../../core/graph/decomposition';
import type { Factor, Model } from '../model';

/** Summing out one variable: a table over `scope`, from the factors and the earlier tables that span it. */
export interface TableBucket {
  readonly variable: number;
  readonly states: number;
  /** The neighbours that the variable has left. The first, which changes fastest, is summed out last. */
  readonly scope: readonly number[];
  readonly entries: number;
  readonly factors: readonly Factor[];
  /** Indices of earlier buckets, the one that takes most work first. */
  readonly children: readonly number[];
}

/** The last bucket is the root: it joins the graph's components, through a variable of one state. */
export interface BucketTree {
  readonly buckets: readonly TableBucket[];
  readonly width: number;
  readonly largest: number;
  /** How many entries of tables one pass reads. */
  readonly reads: number;
}

/** Tables of more entries are out of the question, so an order that needs one is given up at once. */
export const MOST_ENTRIES = 2 ** 40;

export function readsOf({ entries, states, children }: TableBucket): number {
  return entries * states * (children.length + 1);
}

/** The model's `Decomposition` with its factors and the sizes of its tables, or nothing if one is too large. */
export function bucketTree(
  { graph, sizes, factors }: Model,
  order: readonly number[],
): BucketTree | undefined {
  const widest = Math.log2(MOST_ENTRIES) + sizes.filter((states) => states === 1).length;
  const tree = new Decomposition(graph, order, widest);
  const { turns, width } = tree;
  if (width > widest) return undefined;
  const root = order.length;
  const own = Array.from({ length: root + 1 }, (): Factor[] => []);
  for (const factor of factors) own[Math.min(...factor.scope.map((v) => turns[v]))].push(factor);
  const buckets: TableBucket[] = [];
  const below: number[] = [];
  let largest = 1;
  for (const [i, variable] of [...order, root].entries()) {
    const scope = i < root ? tree.scope(variable).reverse() : [];
    const entries = entriesOf(sizes, scope);
    if (entries > MOST_ENTRIES) return undefined;
    const senders = i < root ? tree.children(variable) : order.filter((v) => tree.parent(v) < 0);
    const children = senders.map((v) => turns[v]).sort((a, b) => below[b] - below[a]);
    buckets.push({ variable, states: sizes[variable] ?? 1, scope, entries, factors: own[i], children });
    below.push(children.reduce((sum, c) => sum + below[c], readsOf(buckets[i])));
    largest = Math.max(largest, entries);
  }
  return { buckets, width, largest, reads: below[root] };
}

export function entriesOf(sizes: readonly number[], scope: readonly number[]): number {
  return scope.reduce((product, variable) => product * sizes[variable], 1);
}

/** How far apart, in entries, the states of each variable of `scope` lie. */
export function stridesOf(sizes: readonly number[], scope: readonly number[]): Map<number, number> {
  const strides = new Map<number, number>();
  scope.reduce((stride, variable) => (strides.set(variable, stride), stride * sizes[variable]), 1);
  return strides;
}
