import { readFileSync } from 'node:fs';
import { readInstance } from '../../../core/formats/read';
import type { Instance, QuadraticInstance, TableInstance } from '../../../core/model/instance';
import type { Random } from '../../../core/random';
import expected from '../../../core/testing/exact/expected.json';
import { Enumeration } from './enumerate';

export const EXACT = expected;

export function exactInstance(name: string): Instance {
  const bytes = readFileSync(new URL(`../../../core/testing/exact/${name}`, import.meta.url));
  return readInstance(bytes, name).instance;
}

export { cubic, range7 } from '../../bench/instances';

/** The instance without the spins that `keep` refuses, which are then dead. */
export function thinned(instance: QuadraticInstance, keep: (site: number) => boolean): QuadraticInstance {
  const { topology } = instance;
  if (topology.kind !== 'chimera') throw new Error('Only Chimera has sites.');
  const kept = instance.labels.map((_, i) => i).filter((i) => keep(topology.sites[i]));
  const index = new Map(kept.map((old, i) => [old, i]));
  const edges = [...instance.weights.keys()].filter(
    (e) => index.has(instance.heads[e]) && index.has(instance.tails[e]),
  );
  return {
    ...instance,
    labels: kept.map((i) => instance.labels[i]),
    linear: Float64Array.from(kept, (i) => instance.linear[i]),
    heads: Int32Array.from(edges, (e) => index.get(instance.heads[e])!),
    tails: Int32Array.from(edges, (e) => index.get(instance.tails[e])!),
    weights: Float64Array.from(edges, (e) => instance.weights[e]),
    topology: { ...topology, sites: Int32Array.from(kept, (i) => topology.sites[i]) },
  };
}

export function randomFrame(random: Random, size: number, density: number) {
  const pairs = Array.from({ length: size * size }, (_, i) => [Math.floor(i / size), i % size]).filter(
    ([a, b]) => a < b && random.uniform() < density,
  );
  return {
    labels: Array.from({ length: size }, (_, i) => `v${i}`),
    heads: Int32Array.from(pairs, ([a]) => a),
    tails: Int32Array.from(pairs, ([, b]) => b),
    topology: { kind: 'general' } as const,
  };
}

/** Random tables with the given numbers of states. Entries away from state 0 are forbidden with the given chance. */
export function randomTables(
  random: Random,
  counts: number[],
  density: number,
  forbidden = 0,
): TableInstance {
  const frame = randomFrame(random, counts.length, density);
  const table = (size: number) =>
    Float64Array.from({ length: size }, (_, i) =>
      i > 0 && random.uniform() < forbidden ? Infinity : random.gaussian(),
    );
  const tables = Array.from(frame.heads, (head, e) => table(counts[head] * counts[frame.tails[e]]));
  return { ...frame, kind: 'table', fields: counts.map(table), tables, offset: 1.5 };
}

/** The instance with every weight replaced. */
export function reweighted(
  instance: QuadraticInstance,
  change: (weight: number) => number,
): QuadraticInstance {
  return { ...instance, weights: instance.weights.map(change), linear: instance.linear.map(change) };
}

/** Every state of a small instance. */
export function enumerated(instance: Instance): Enumeration {
  return new Enumeration(instance, new Uint8Array(instance.labels.length), [...instance.labels.keys()]);
}
