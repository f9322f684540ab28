import { createHash } from 'node:crypto';
import { BUILT_IN_COLLECTIONS } from '../../core/collections/built-in';
import type { Collection } from '../../core/collections/collection';
import type { Cover, Subgraph } from '../../core/collections/cover';
import { coverOn, expandCollection } from '../../core/collections/expand';
import { InputError } from '../../core/errors';
import { automaticCover } from '../../core/graph/automatic-cover';
import { Decomposition } from '../../core/graph/decomposition';
import { eliminate } from '../../core/graph/elimination';
import { graphOfEdges, type Graph } from '../../core/graph/graph';
import { Uncovered } from '../../core/graph/uncovered';
import { settingUp } from '../../core/jobs/set-up';
import type { Instance } from '../../core/model/instance';
import { bigVertexGraph, type ChimeraShape } from '../../core/topology/chimera';
import { rungsOf } from './chimera-roles';
import { stateCountsOf } from './general-layout';
import { Program } from './program';

export type { Program };

const MOST_BIG_VERTEX_WIDTH = 3;
const MOST_SPIN_WIDTH = 12;

function chimeraOf(instance: Instance): ChimeraShape | undefined {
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

/** Finds the orders of any subgraphs, whether or not they cover the graph. */
export function compileCover(instance: Instance, graph: Graph, cover: Cover, uncoveredEdges = 0): Program {
  const shape = chimeraOf(instance);
  const { most, unit } = widthLimit(instance);
  let widest = 0;
  const orders = cover.subgraphs.map((subgraph: Subgraph & { order?: readonly number[] }, i) => {
    settingUp('ordering the subgraphs', i / cover.subgraphs.length);
    const { order, width } = subgraph.order
      ? new Decomposition(graph, subgraph.order, most)
      : eliminate(graph, subgraph.vertices, most, shape && rungsOf(shape, graph, subgraph.vertices));
    if (width > most) {
      throw new InputError(
        `Subgraph ${subgraph.entry + 1} of "${cover.name}" is too wide: the limit is treewidth ${most}, in ${unit}.`,
      );
    }
    widest = Math.max(widest, width);
    return order;
  });
  const warnings =
    uncoveredEdges > 0 && widest > 0
      ? [`"${cover.name}" leaves ${uncoveredEdges} edges uncovered, which slows mixing.`]
      : [];
  return new Program(shape, graph, cover, orders, widest, warnings);
}

function coverOf(instance: Instance, graph: Graph, collection: number | Collection): Cover {
  const shape = chimeraOf(instance);
  if (typeof collection !== 'number') return coverOn(collection, instance);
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
  const uncovered = new Uncovered(graph);
  for (const { vertices } of cover.subgraphs) uncovered.cover(vertices);
  if (uncovered.vertexCount > 0) {
    throw new InputError(
      `"${cover.name}" leaves ${uncovered.vertexCount} of this graph's ${graph.length} vertices uncovered, and they would never move.`,
    );
  }
  return compileCover(instance, graph, cover, uncovered.edgeCount);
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
  return [...cache.values()].reduce((sum, program) => sum + program.words, 0);
}

/** The program of a built-in collection (by its width) or a user's on the instance's graph. */
export function programFor(instance: Instance, collection: number | Collection): Program {
  // A collection that was drawn on a general graph finds its spins by their labels.
  const labels = typeof collection !== 'number' && collection.labels && instance.labels;
  const key = `${graphKey(instance)} ${JSON.stringify([collection, labels])}`;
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
