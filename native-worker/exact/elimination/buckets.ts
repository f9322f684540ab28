import type { Factor, Model } from '../model';

/** Summing out one variable: a table over `scope`, from the factors and the earlier tables that span it. */
export interface Bucket {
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
  readonly buckets: readonly Bucket[];
  readonly width: number;
  readonly largest: number;
  /** How many entries of tables one pass reads. */
  readonly reads: number;
}

/** Tables of more entries are out of the question, so an order that needs one is given up at once. */
export const MOST_ENTRIES = 2 ** 40;

export function readsOf({ entries, states, children }: Bucket): number {
  return entries * states * (children.length + 1);
}

export function bucketTree({ sizes, factors }: Model, order: readonly number[]): BucketTree | undefined {
  const root = order.length;
  const turn = new Int32Array(root);
  order.forEach((variable, i) => (turn[variable] = i));
  const firstOf = (scope: readonly number[]): number => Math.min(root, ...scope.map((v) => turn[v]));
  const own = Array.from({ length: root + 1 }, () => ({ factors: [] as Factor[], children: [] as number[] }));
  for (const factor of factors) own[firstOf(factor.scope)].factors.push(factor);
  const buckets: Bucket[] = [];
  const below: number[] = [];
  let [width, largest] = [0, 1];
  for (const [i, { factors, children }] of own.entries()) {
    const variable = order[i] ?? root;
    const spanned = new Set([...factors, ...children.map((c) => buckets[c])].flatMap(({ scope }) => scope));
    spanned.delete(variable);
    const scope = [...spanned].sort((a, b) => turn[b] - turn[a]);
    const entries = scope.reduce((product, v) => product * sizes[v], 1);
    if (entries > MOST_ENTRIES) return undefined;
    children.sort((a, b) => below[b] - below[a]);
    buckets.push({ variable, states: sizes[variable] ?? 1, scope, entries, factors, children });
    below.push(children.reduce((sum, c) => sum + below[c], readsOf(buckets[i])));
    if (i < root) own[firstOf(scope)].children.push(i);
    [width, largest] = [Math.max(width, scope.length), Math.max(largest, entries)];
  }
  return { buckets, width, largest, reads: below[root] };
}

/** How far apart, in entries, the states of each variable of `scope` lie. */
export function stridesOf(sizes: readonly number[], scope: readonly number[]): Map<number, number> {
  const strides = new Map<number, number>();
  scope.reduce((stride, variable) => (strides.set(variable, stride), stride * sizes[variable]), 1);
  return strides;
}
