import { createHash } from 'node:crypto';
import { BUILT_IN_COLLECTIONS } from '../../core/collections/built-in';
import type { Collection } from '../../core/collections/collection';
import type { Cover, Subgraph } from '../../core/collections/cover';
import { coverOn, expandCollection } from '../../core/collections/expand';
import { InputError } from '../../core/errors';
import { automaticCover, type OrderedSubgraph } from '../../core/collections/automatic-cover';
import { Decomposition } from '../../core/graph/decomposition';
import { eliminate, type Elimination } from '../../core/graph/elimination';
import { graphOfEdges, type Graph } from '../../core/graph/graph';
import { Uncovered } from '../../core/graph/uncovered';
import { settingUp } from '../../core/set-up';
import type { Instance } from '../../core/model/instance';
import { bigVertexGraph, type ChimeraShape } from '../../core/topology/chimera';
import { rungsOf } from './chimera-roles';
import { stateCountsOf } from './general-layout';
import { MOST_KEPT_WORDS, Program } from './program';

export type { Program };

const MOST_BIG_VERTEX_WIDTH = 3;
const MOST_SPIN_WIDTH = 12;
/** With this many rows and columns, each built-in collection has the width in its name. */
const LEAST_FULL_WIDTH_SIDE = 5;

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

function chimeraElimination(shape: ChimeraShape, graph: Graph, { vertices }: Subgraph): Elimination {
  return eliminate(graph, vertices, MOST_BIG_VERTEX_WIDTH, rungsOf(shape, graph, vertices));
}

function eliminationOf(
  instance: Instance,
  graph: Graph,
  subgraph: Subgraph & Partial<OrderedSubgraph>,
): Pick<Elimination, 'order' | 'width'> {
  const shape = chimeraOf(instance);
  if (subgraph.order) return new Decomposition(graph, subgraph.order, MOST_SPIN_WIDTH);
  return shape
    ? chimeraElimination(shape, graph, subgraph)
    : eliminate(graph, subgraph.vertices, MOST_SPIN_WIDTH);
}

/** Finds the orders of any subgraphs, whether or not they cover the graph. */
export function compileCover(instance: Instance, graph: Graph, cover: Cover, uncoveredEdges = 0): Program {
  const { most, unit } = widthLimit(instance);
  let widest = 0;
  const orders = cover.subgraphs.map((subgraph, i) => {
    settingUp('ordering the subgraphs', i / cover.subgraphs.length);
    const { order, width } = eliminationOf(instance, graph, subgraph);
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
  return new Program(chimeraOf(instance), graph, cover, (i) => orders[i], widest, warnings);
}

/** Appendix C's collections cover the graph, and on a large one their width is known, so their orders can wait. */
function compileCombs(shape: ChimeraShape, graph: Graph, cover: Cover, width: number): Program {
  const order = (subgraph: number): readonly number[] =>
    chimeraElimination(shape, graph, cover.subgraphs[subgraph]).order;
  return new Program(shape, graph, cover, order, width, []);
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
  const shape = chimeraOf(instance);
  if (
    shape &&
    typeof collection === 'number' &&
    Math.min(shape.rows, shape.columns) >= LEAST_FULL_WIDTH_SIDE
  ) {
    return compileCombs(shape, graph, cover, collection);
  }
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
      if (cache.size < CACHE_ENTRIES && cachedWords() <= MOST_KEPT_WORDS / 2) break;
      cache.delete(oldest);
    }
  }
  program ??= compile(instance, collection);
  cache.set(key, program);
  return program;
}
