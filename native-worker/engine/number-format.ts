import { Format } from '../kernels/assembly/codes';

/** How far the energy of each of a big vertex's terms can be from 0. */
export interface VertexRange {
  readonly cell: number;
  readonly chains: number;
  readonly fields: number;
  readonly partnerFields: number;
}

/**
 * A bound R such that every number in a plan's rows is within a small factor of exp(+-beta R): Appendix B's
 * M(H), for any plan of the given width.
 *
 * In a tree, a message is its sender's belief, scaled to total 1, times the edge between them, so it stays
 * in that edge's range. A chain edge is held relative to equal states, which can double its range. A
 * belief is a product over the vertex's edges.
 *
 * A wider message is divided by a total of its own entries. Two entries differ by at most twice the terms
 * that touch its scope, and a bucket spans width + 1 vertices.
 */
export function exponentBound(ranges: readonly VertexRange[], width: number): number {
  let [tree, vertex] = [0, 0];
  for (const { cell, chains, fields, partnerFields } of ranges) {
    tree = Math.max(tree, cell + 2 * chains + fields + partnerFields);
    vertex = Math.max(vertex, cell + chains + fields + partnerFields);
  }
  return width <= 1 ? tree : 2 * (width + 1) * vertex;
}

// Normal numbers span exp(+-87.3) in f32 and exp(+-708.3) in f64. A total of 16 entries takes ln 16 = 2.8
// of that, and a wide bucket up to six such factors. Within these limits nothing overflows or goes denormal.
const TREE_MARGIN = 4;
const WIDE_MARGIN = 20;

/** The fastest format that is proved to hold the weights at this beta. */
export function sumFormat(beta: number, bound: number, width: number): Format {
  const exponent = beta * bound + (width <= 1 ? TREE_MARGIN : WIDE_MARGIN);
  return exponent < 87 ? Format.SumF32 : exponent < 708 ? Format.SumF64 : Format.SumLog;
}

/** The narrowest lanes that are proved to hold the energies. */
export function minFormat(whole: boolean, bound: number): Format {
  // Minimising scales by one entry rather than by a total, and that entry can be twice the bound away.
  if (!whole || 4 * bound >= 2 ** 31) return Format.MinF64;
  return 4 * bound < 2 ** 15 ? Format.MinI16 : Format.MinI32;
}

export function laneBytes(format: Format): number {
  if (format === Format.MinI16) return 2;
  return format === Format.SumF32 || format === Format.MinI32 ? 4 : 8;
}
