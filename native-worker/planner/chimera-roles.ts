import type { Decomposition } from '../../core/graph/decomposition';
import { membership, type Graph } from '../../core/graph/graph';
import { nextInChain, previousInChain, type ChimeraShape } from '../../core/topology/chimera';

/**
 * How a big vertex is summed out. Its four spins meet only through its partner. So where the partner is held or
 * comes later, and nothing that joins them has arrived, they are independent: four ratios, a quad, then do the
 * work of a row of 16 weights.
 */
export enum Role {
  /** Independent spins whose neighbours are all held. */
  Lone,
  /** Independent spins between two held vertices, whose partner comes later. */
  Leaf,
  /** Independent spins with a held partner, which send a quad along their chain. */
  Strand,
  /** Independent spins at which strands end. */
  Hub,
  /** Two neighbours along a chain, between held vertices, that are summed out before both their partners. */
  RungStart,
  RungEnd,
  /** A row that is sent along the chain, sent to the partner, or sent nowhere. */
  Chain,
  Cell,
  Root,
  /** A table over several vertices. */
  Wide,
}

export function drawsQuad(role: Role): boolean {
  return role >= Role.Leaf && role <= Role.RungEnd;
}

/** The rungs of a subgraph that lie on a cycle with the next or the previous one. They are best summed out first. */
export function rungsOf(shape: ChimeraShape, graph: Graph, vertices: Int32Array): number[] {
  const inside = membership(graph, vertices);
  const taken = new Uint8Array(graph.length);
  const has = (vertex: number): boolean => vertex >= 0 && inside[vertex] === 1;
  const hasCell = (vertex: number): boolean => has(vertex) && has(vertex ^ 1);
  const rungs: number[] = [];
  for (const a of vertices) {
    const b = nextInChain(shape, a);
    if (!hasCell(a) || !hasCell(b) || taken[a ^ 1] || taken[b ^ 1]) continue;
    if (has(previousInChain(shape, a)) || has(nextInChain(shape, b))) continue;
    const isBeside = (step: typeof nextInChain): boolean =>
      hasCell(step(shape, a ^ 1)) && hasCell(step(shape, b ^ 1));
    if (!isBeside(nextInChain) && !isBeside(previousInChain)) continue;
    taken[a] = taken[b] = 1;
    rungs.push(a, b);
  }
  return rungs;
}

function endsRung(tree: Decomposition, vertex: number): boolean {
  const start = tree.lastChild[vertex];
  if (start < 0 || tree.earlierSibling[start] >= 0 || tree.lastChild[start] >= 0) return false;
  if (start === (vertex ^ 1) || tree.scopeSize(start) !== 2 || tree.scopeSize(vertex) !== 2) return false;
  const scope = tree.scope(vertex);
  return scope.includes(start ^ 1) && scope.includes(vertex ^ 1);
}

function roleOf(tree: Decomposition, roles: Uint8Array, vertex: number): Role {
  let onlyStrands = true;
  let isWide = tree.scopeSize(vertex) > 1;
  for (let child = tree.lastChild[vertex]; child >= 0; child = tree.earlierSibling[child]) {
    onlyStrands &&= roles[child] === Role.Strand;
    isWide ||= tree.scopeSize(child) > 1;
  }
  if (isWide) return endsRung(tree, vertex) ? Role.RungEnd : Role.Wide;
  const parent = tree.parent(vertex);
  const alongChain = parent >= 0 && parent !== (vertex ^ 1);
  if (onlyStrands && alongChain) return Role.Strand;
  if (onlyStrands) return tree.lastChild[vertex] >= 0 ? Role.Hub : parent < 0 ? Role.Lone : Role.Leaf;
  return alongChain ? Role.Chain : parent < 0 ? Role.Root : Role.Cell;
}

/** By vertex. */
export function rolesOf(tree: Decomposition): Uint8Array {
  const { order } = tree;
  const roles = new Uint8Array(tree.graph.length);
  for (const vertex of order) {
    roles[vertex] = roleOf(tree, roles, vertex);
    if (roles[vertex] === Role.RungEnd) roles[tree.lastChild[vertex]] = Role.RungStart;
  }
  // A strand that runs into a row must be rows all along.
  for (let turn = order.length - 1; turn >= 0; turn--) {
    if (roles[order[turn]] !== Role.Strand) continue;
    const receiver = roles[tree.parent(order[turn])];
    if (receiver !== Role.Strand && receiver !== Role.Hub) roles[order[turn]] = Role.Chain;
  }
  return roles;
}
