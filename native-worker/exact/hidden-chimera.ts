import { graphOfEdges, type Graph } from '../../core/graph/graph';
import { croppedChimera, fitsChimera } from '../../core/topology/chimera';
import type { ChimeraTopology, LabelledGraph } from '../../core/topology/topology';

const CHIMERA_DEGREE = 6;

/** The fewest counted edges on a path from `start` to each vertex, or Infinity if there is none. */
function distances(graph: Graph, start: number, counts: (a: number, b: number) => boolean): number[] {
  const distance = graph.map(() => Infinity);
  for (let [level, reached] = [0, [start]]; reached.length > 0; level++) {
    const beyond: number[] = [];
    for (const vertex of reached) {
      if (distance[vertex] < Infinity) continue;
      distance[vertex] = level;
      for (const other of graph[vertex]) (counts(vertex, other) ? beyond : reached).push(other);
    }
    reached = beyond;
  }
  return distance;
}

/**
 * Finds a Chimera graph whose spins were renumbered, which no general order comes near in width. Couplers in
 * a cell lie on squares and those between cells do not, so it needs cells that are mostly alive.
 */
export function hiddenChimera(labelled: LabelledGraph): ChimeraTopology | undefined {
  const graph = graphOfEdges(labelled.labels.length, labelled.heads, labelled.tails);
  const start = labelled.heads.at(0);
  if (start === undefined || graph.some((around) => around.length > CHIMERA_DEGREE)) return undefined;
  const inCell = (a: number, b: number): boolean =>
    graph[a].some((c) => c !== b && graph[c].some((d) => d !== a && graph[b].includes(d)));
  const orientations = distances(graph, start, inCell).map((steps) => steps % 2);
  const coupled = [...graph.keys()].filter((v) => graph[v].length > 0);
  if (coupled.some((v) => Number.isNaN(orientations[v]))) return undefined;

  const [xs, ys] = [0, 1].map((orientation) => {
    const alongChain = (a: number, b: number): boolean => orientations[a] === orientation && !inCell(a, b);
    const fromStart = distances(graph, start, alongChain);
    const edge = coupled.reduce((far, v) => (fromStart[v] > fromStart[far] ? v : far));
    return distances(graph, edge, alongChain);
  });

  // A spin takes the place of the one before it in its chain. Those that begin a chain take what is left.
  const before = graph.map((around, v) => around.find((other) => xs[other] + ys[other] < xs[v] + ys[v]));
  const turnOf = (v: number): number => 2 * (xs[v] + ys[v]) + Number(before[v] === undefined);
  const places: number[][] = [];
  const taken = new Map<string, number>();
  for (const v of coupled.sort((a, b) => turnOf(a) - turnOf(b))) {
    const big = [xs[v], ys[v], orientations[v]];
    const mask = taken.get(String(big)) ?? 0;
    const previous = before[v];
    const place = previous === undefined ? [0, 1, 2, 3].find((i) => !(mask & (1 << i))) : places[previous][3];
    if (place === undefined) return undefined;
    taken.set(String(big), mask | (1 << place));
    places[v] = [...big, place];
  }

  const frame = croppedChimera(coupled.map((v) => places[v]));
  if (!frame) return undefined;
  const sites = new Int32Array(graph.length);
  coupled.forEach((v, i) => (sites[v] = frame.sites[i]));
  const live = new Set(frame.sites);
  for (let v = 0, site = 0; v < graph.length; v++) {
    if (graph[v].length > 0) continue;
    while (live.has(site)) site++;
    sites[v] = site++;
  }
  const topology = { ...frame, sites };
  return fitsChimera(labelled, topology) ? topology : undefined;
}
