import { EnergyRow, NumberFormat, WeightRow } from '../kernels/assembly/codes';

/** How far the energy of each of a big vertex's terms can be from 0. */
export interface VertexRange {
  readonly cell: number;
  readonly chains: number;
  readonly fields: number;
  readonly partnerFields: number;
  /** The greatest field that one of its spins can feel. */
  readonly spin: number;
}

function totalOf({ cell, chains, fields, partnerFields }: VertexRange): number {
  return cell + chains + fields + partnerFields;
}

function greatestTotal(ranges: readonly VertexRange[]): number {
  return ranges.reduce((most, range) => Math.max(most, totalOf(range)), 0);
}

/**
 * A bound R such that every number in a plan's rows is within a small factor of exp(+-beta R): Appendix B's
 * M(H), for any plan of the given width.
 *
 * In a tree, a message is its sender's belief, scaled to total 1, times the edge between them, so it stays
 * in that edge's range. A chain edge is held relative to equal states, which can double its range. A
 * belief is a product over the vertex's edges. A spin's ratio of up to down spans twice its field.
 *
 * A wider message is divided by a total of its own entries. Two entries differ by at most twice the terms
 * that touch its scope, and a bucket spans width + 1 vertices.
 */
export function exponentBound(ranges: readonly VertexRange[], width: number): number {
  if (width > 1) return 2 * (width + 1) * greatestTotal(ranges);
  return ranges.reduce((most, range) => Math.max(most, totalOf(range) + range.chains, 2 * range.spin), 0);
}

// Normal numbers span exp(+-87.3) in f32 and exp(+-708.3) in f64. A total of 16 entries takes ln 16 = 2.8
// of that, and a wide bucket up to six such factors. Within these limits nothing overflows or goes denormal.
const F32_RANGE = 87;
const F64_RANGE = 708;

function marginOf(width: number): number {
  return width <= 1 ? 4 : 20;
}

/** The fastest format that is proved to hold the weights at this beta. */
export function sumFormat(beta: number, bound: number, width: number): NumberFormat {
  const exponent = beta * bound + marginOf(width);
  return exponent < F32_RANGE
    ? NumberFormat.SumF32
    : exponent < F64_RANGE
      ? NumberFormat.SumF64
      : NumberFormat.SumLog;
}

/**
 * For whole weights at a beta that needs logarithms: the coldest beta that f64 weights can hold, if a draw there
 * is nearly always a minimum. An excitation costs 2 at least, and about one spin in ten can start one that cheaply.
 */
export function proposalBeta(bound: number, width: number, spins: number): number | undefined {
  const beta = (F64_RANGE - 1 - marginOf(width)) / bound;
  return (spins / 10) * Math.exp(-2 * beta) < 0.5 ? beta : undefined;
}

/** The narrowest lanes that are proved to hold the energies. */
export function minFormat(whole: boolean, ranges: readonly VertexRange[], width: number): NumberFormat {
  // A tree compares only differences within one belief. Halved, they are at most the vertex's total.
  if (whole && width <= 1 && greatestTotal(ranges) < 2 ** 7) return NumberFormat.MinI8;
  const bound = exponentBound(ranges, width);
  // Minimising scales by one entry rather than by a total, and that entry can be twice the bound away.
  if (!whole || 4 * bound >= 2 ** 31) return NumberFormat.MinF64;
  return 4 * bound < 2 ** 15 ? NumberFormat.MinI16 : NumberFormat.MinI32;
}

function laneBytes(format: NumberFormat): number {
  if (format === NumberFormat.MinI8) return 1;
  if (format === NumberFormat.MinI16) return 2;
  return format === NumberFormat.SumF32 || format === NumberFormat.MinI32 ? 4 : 8;
}

/** Of one big vertex in a temperature's tables. */
export function recordBytes(format: NumberFormat): number {
  const holdsWeights = format === NumberFormat.SumF32 || format === NumberFormat.SumF64;
  return 16 * laneBytes(format) * (holdsWeights ? WeightRow.Count : EnergyRow.Count);
}
