import { eliminate, minFillOrder } from '../../../core/graph/elimination';
import { Random } from '../../../core/random';
import { share } from '../../../core/graph/work';
import type { Topology } from '../../../core/topology/topology';
import type { Model } from '../model';
import type { TimedWork } from '../work';
import { bucketTree, entriesOf, MOST_ENTRIES, type BucketTree } from './buckets';
import { layoutSweeps, spectralSweep } from './sweeps';

/** Min-fill scans every vertex at each step. */
const MOST_MIN_FILL_VERTICES = 10_000;
/** A restart takes about as long as this many reads of a table, for each vertex. */
const READS_PER_RESTART_VERTEX = 2e5;
const MOST_RESTARTS = 24;
const MOST_RESTART_VERTICES = 8000;

/**
 * The cheapest of several orders, or nothing if all are hopelessly wide. The search goes on only while it costs
 * less than the work that it might save. It never looks at a clock, because samples depend on the order.
 */
export function* bestTree(model: Model, topology: Topology): TimedWork<BucketTree | undefined> {
  const { graph } = model;
  const size = graph.length;
  let best: BucketTree | undefined;
  const consider = (order?: readonly number[]): void => {
    const tree = order?.length === size ? bucketTree(model, order) : undefined;
    if (tree && tree.reads < (best?.reads ?? Infinity)) best = tree;
  };
  layoutSweeps(topology, size).forEach(consider);
  yield 0;
  consider(eliminate(graph, [...graph.keys()], Math.log2(MOST_ENTRIES)).order);
  const random = new Random(0);
  const restarts = Math.min(MOST_RESTARTS, MOST_RESTART_VERTICES / size);
  for (let restart = 0; restart < restarts; restart++) {
    if (best && best.reads < READS_PER_RESTART_VERTEX * size * (restart + 1)) break;
    if (restart % 4 === 0) consider(spectralSweep(graph, random));
    yield 0;
    const fit = (scope: readonly number[]): boolean =>
      entriesOf(model.sizes, scope) <= (best?.largest ?? MOST_ENTRIES);
    // The estimate allows no time for this search, so its progress counts as none.
    if (size <= MOST_MIN_FILL_VERTICES) consider(yield* share(minFillOrder(graph, random, fit), 0, 0));
  }
  return best;
}
