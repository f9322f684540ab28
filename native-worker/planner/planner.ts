import { createHash } from 'node:crypto';
import { BUILT_IN_COLLECTIONS } from '../../core/collections/built-in';
import type { Collection } from '../../core/collections/collection';
import { coverageOf, type Cover, type Subgraph } from '../../core/collections/cover';
import { expandCollection } from '../../core/collections/expand';
import { InputError } from '../../core/errors';
import { automaticCover } from '../../core/graph/automatic-cover';
import { eliminate } from '../../core/graph/elimination';
import { graphOfEdges, type Graph } from '../../core/graph/graph';
import type { Instance } from '../../core/model/instance';
import { bigVertexGraph } from '../../core/topology/chimera';
import { bucketsOf, type Plan } from './buckets';
import { planChimera } from './chimera-plan';
import { GeneralLayout, stateCountsOf } from './general-layout';
import { OffsetLists, planGeneral } from './general-plan';

const MOST_BIG_VERTEX_WIDTH = 3;
const MOST_SPIN_WIDTH = 12;

/** A collection compiled for one graph: the same for every disorder on it. */
export interface Program {
  /** Of big vertices on Chimera, and of variables elsewhere. */
  readonly graph: Graph;
  readonly cover: Cover;
  readonly plans: readonly Plan[];
  /** The greatest width of a subgraph. */
  readonly width: number;
  /** Whether no subgraph has an edge, as in TW0. */
  readonly singleSite: boolean;
  /** Only off Chimera. */
  readonly general?: { readonly layout: GeneralLayout; readonly offsets: Int32Array };
  readonly warnings: readonly string[];
}

function chimeraOf(instance: Instance): { rows: number; columns: number } | undefined {
  return instance.kind === 'quadratic' && instance.topology.kind === 'chimera'
    ? instance.topology
    : undefined;
}

export function graphOf(instance: Instance): Graph {
  const shape = chimeraOf(instance);
  return shape ? bigVertexGraph(shape) : graphOfEdges(instance.labels.length, instance.heads, instance.tails);
}

function widthLimit(instance: Instance): { most: number; unit: string } {
  return chimeraOf(instance)
    ? { most: MOST_BIG_VERTEX_WIDTH, unit: 'big vertices' }
    : { most: MOST_SPIN_WIDTH, unit: 'single spins' };
}

/** Compiles any subgraphs, whether or not they cover the graph. */
export function compileCover(instance: Instance, graph: Graph, cover: Cover): Program {
  const shape = chimeraOf(instance);
  const layout = shape ? undefined : new GeneralLayout(instance);
  const lists = new OffsetLists();
  const { most, unit } = widthLimit(instance);
  let width = 0;
  const plans = cover.subgraphs.map((subgraph: Subgraph & { order?: readonly number[] }) => {
    const order = subgraph.order ?? eliminate(graph, subgraph.vertices, most).order;
    const buckets = order.length === subgraph.vertices.length ? bucketsOf(graph, order) : undefined;
    width = buckets?.reduce((widest, { scope }) => Math.max(widest, scope.length), width) ?? Infinity;
    if (!buckets || width > most) {
      throw new InputError(
        `Subgraph ${subgraph.entry + 1} of "${cover.name}" is too wide: the limit is treewidth ${most}, in ${unit}.`,
      );
    }
    return shape ? planChimera(shape, buckets) : planGeneral(layout!, lists, buckets);
  });
  const general = layout && { layout, offsets: Int32Array.from(lists.offsets) };
  return { graph, cover, plans, width, singleSite: width === 0, general, warnings: [] };
}

function coverOf(instance: Instance, graph: Graph, collection: number | Collection): Cover {
  const shape = chimeraOf(instance);
  if (typeof collection !== 'number') {
    const onCells = shape || instance.topology.kind !== 'chimera';
    return expandCollection(collection, onCells ? instance.topology : { kind: 'general' });
  }
  const { most, unit } = widthLimit(instance);
  if (collection > most) {
    throw new InputError(`There is no tw${collection} on this graph: the limit is ${most}, in ${unit}.`);
  }
  return shape
    ? expandCollection(BUILT_IN_COLLECTIONS[collection], shape)
    : automaticCover(graph, collection);
}

function compile(instance: Instance, collection: number | Collection): Program {
  const graph = graphOf(instance);
  const cover = coverOf(instance, graph, collection);
  const { uncoveredVertices, uncoveredEdges } = coverageOf(graph, cover.subgraphs);
  if (uncoveredVertices > 0) {
    throw new InputError(
      `"${cover.name}" leaves ${uncoveredVertices} of this graph's ${graph.length} vertices uncovered, and they would never move.`,
    );
  }
  const program = compileCover(instance, graph, cover);
  if (uncoveredEdges === 0 || program.singleSite) return program;
  return {
    ...program,
    warnings: [`"${cover.name}" leaves ${uncoveredEdges} edges uncovered, which slows mixing.`],
  };
}

function graphKey(instance: Instance): string {
  const shape = chimeraOf(instance);
  if (shape) return `${shape.rows}x${shape.columns}`;
  const hash = createHash('sha256').update(instance.heads).update(instance.tails);
  return hash.update(JSON.stringify([stateCountsOf(instance), instance.topology])).digest('hex');
}

/** Programs by graph and collection, the most recently used last. */
const cache = new Map<string, Program>();
const CACHE_WORDS = 2 ** 23;
const CACHE_ENTRIES = 128;

function cachedWords(): number {
  return [...cache.values()].flatMap(({ plans }) => plans).reduce((sum, { code }) => sum + code.length, 0);
}

/** The program of a built-in collection (by its width) or a user's on the instance's graph. */
export function programFor(instance: Instance, collection: number | Collection): Program {
  const key = `${graphKey(instance)} ${JSON.stringify(collection)}`;
  let program = cache.get(key);
  if (!cache.delete(key)) {
    for (const oldest of cache.keys()) {
      if (cache.size < CACHE_ENTRIES && cachedWords() <= CACHE_WORDS) break;
      cache.delete(oldest);
    }
  }
  program ??= compile(instance, collection);
  cache.set(key, program);
  return program;
}
