import type { Graph } from '../../../core/graph/graph';
import type { Random } from '../../../core/random';
import { HORIZONTAL, placeOf, VERTICAL } from '../../../core/topology/chimera';
import type { ChimeraTopology, LatticeShape, Topology } from '../../../core/topology/topology';

function sortedBy(keys: ArrayLike<number>): number[] {
  return Array.from(keys, (_, i) => i).sort((a, b) => keys[a] - keys[b]);
}

/** Row by row, the chains along a row and then the spins across it: 4 spins for each cell of a row. */
function chimeraSweep(topology: ChimeraTopology, turned: boolean): number[] {
  const side = Math.max(topology.rows, topology.columns);
  const keys = Array.from(topology.sites, (site) => {
    const { x, y, orientation } = placeOf(topology, site >> 2);
    const [along, down] = turned ? [y, x] : [x, y];
    const inChain = orientation === (turned ? VERTICAL : HORIZONTAL);
    return 8 * side * down + (inChain ? side * (site & 3) + along : 4 * (side + along) + (site & 3));
  });
  return sortedBy(keys);
}

/** Plane by plane along the longest side. */
function latticeSweep({ columns, rows, layers }: LatticeShape, size: number): number[] {
  const axes = [
    { length: columns, stride: 1 },
    { length: rows, stride: columns },
    { length: layers, stride: rows * columns },
  ].sort((a, b) => b.length - a.length);
  const keyOf = (i: number): number =>
    axes.reduce((key, { length, stride }) => key * length + (Math.floor(i / stride) % length), 0);
  return sortedBy(Array.from({ length: size }, (_, i) => keyOf(i)));
}

/** The orders that a known layout suggests, or the file's own numbering. */
export function layoutSweeps(topology: Topology, size: number): number[][] {
  if (topology.kind === 'chimera') return [false, true].map((turned) => chimeraSweep(topology, turned));
  if (topology.kind === 'square' || topology.kind === 'cubic') return [latticeSweep(topology, size)];
  return [Array.from({ length: size }, (_, i) => i)];
}

/** Diffusion flattens a wave over n vertices in a row in about n^2 steps, and widths in reach mean n of tens. */
const DIFFUSION_STEPS = 1500;
const DIFFUSION_EFFORT = 1e7;

/** Sweeps along the graph's longest direction: noise that has diffused is close to its Fiedler vector. */
export function spectralSweep(graph: Graph, random: Random): number[] {
  const ends = graph.reduce((sum, around) => sum + around.length + 1, 1);
  let heights = Float64Array.from(graph, () => random.uniform());
  let next = new Float64Array(graph.length);
  for (let step = 0; step < Math.min(DIFFUSION_STEPS, DIFFUSION_EFFORT / ends); step++) {
    const mean = heights.reduce((a, b) => a + b, 0) / graph.length;
    const spread = heights.reduce((most, x) => Math.max(most, Math.abs(x - mean)), 0) || 1;
    for (let v = 0; v < graph.length; v++) {
      let sum = heights[v];
      for (const other of graph[v]) sum += heights[other];
      next[v] = (sum / (graph[v].length + 1) - mean) / spread;
    }
    [heights, next] = [next, heights];
  }
  return sortedBy(heights);
}
