import { isDense } from '../../core/methods/defaults';
import type { QuadraticInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { FieldFormat } from '../kernels/assembly/lanes/codes';
import { isingEnergies, type Energies } from './energies';
import { greatest, inUnits } from './units';

interface Weights {
  readonly fields: Float64Array;
  readonly couplings: Float64Array;
}

/** An Ising model's weights as whole numbers of a quantum, which is a power of two of the kernels' unit. */
export interface LaneWeights extends Weights {
  readonly quantum: number;
  readonly format: FieldFormat;
  readonly energies: Energies;
  /** The weights in the kernels' unit, before any rounding, and the most that rounding moves a field. */
  readonly given: Weights;
  readonly rounding: number;
  /** For each spin, |h| + sum |J| in the kernels' unit. No field on it is greater. */
  readonly reaches: Float64Array;
  /** The quantum of a subgraph's messages. */
  readonly messageQuantum: number;
}

/** A threshold of +-127 must lie beyond every field. */
const BYTE_REACH = 126;
/** An i32 holds twice this, which leaves room for rounding. */
const WORD_BITS = 30;
/** Sums of this many bits are exact in f64, with the same room. */
const DOUBLE_BITS = 51;
/** Up to this degree, a sweep sums each field afresh, however few the spins. */
const LEAST_DENSE_DEGREE = 32;

function reachesOf(
  { heads, tails }: QuadraticInstance,
  fields: Float64Array,
  couplings: Float64Array,
): Float64Array {
  const reaches = fields.map(Math.abs);
  for (let e = 0; e < couplings.length; e++) {
    reaches[heads[e]] += Math.abs(couplings[e]);
    reaches[tails[e]] += Math.abs(couplings[e]);
  }
  return reaches;
}

/** The least power of two in which `reach` takes no more than `bits` bits. */
export const quantumFor = (reach: number, bits: number): number =>
  2 ** (Math.ceil(Math.log2(reach || 1)) - bits);

function mapped(list: Float64Array, change: (weight: number) => number): Float64Array {
  const result = new Float64Array(list.length);
  for (let i = 0; i < list.length; i++) result[i] = change(list[i]);
  return result;
}

function quantised({ fields, couplings }: Weights, quantum: number): Weights & { quantum: number } {
  const round = (weight: number): number => Math.round(weight / quantum);
  return { quantum, fields: mapped(fields, round), couplings: mapped(couplings, round) };
}

/** The narrowest format that is proved to hold every field. Only a sweep over the sites can use a dense one. */
export function laneWeights(instance: QuadraticInstance, sweepsSites: boolean): LaneWeights {
  const ising = isingForm(instance);
  const energies = isingEnergies(ising);
  const lists = [ising.fields, ising.couplings];
  // In place, since a dense instance has millions.
  for (const list of lists) for (let i = 0; i < list.length; i++) list[i] = inUnits(energies, list[i]);
  const [fields, couplings] = lists;
  const reaches = reachesOf(instance, fields, couplings);
  const reach = greatest(reaches);
  const messageQuantum = quantumFor(reach, WORD_BITS);
  const exact = {
    energies,
    reaches,
    messageQuantum,
    given: ising,
    rounding: 0,
    quantum: 1,
    fields,
    couplings,
  };
  if (energies.whole && reach <= BYTE_REACH) return { ...exact, format: FieldFormat.Bytes };
  if (sweepsSites && isDense(instance, LEAST_DENSE_DEGREE)) {
    if (!energies.whole) {
      return { ...exact, ...quantised(ising, quantumFor(reach, DOUBLE_BITS)), format: FieldFormat.DenseF64 };
    }
    if (reach < 2 ** 15) return { ...exact, format: FieldFormat.DenseI16 };
    return { ...exact, format: reach < 2 ** 31 ? FieldFormat.DenseI32 : FieldFormat.DenseF64 };
  }
  const words = { ...exact, ...quantised(ising, messageQuantum), format: FieldFormat.Words };
  if (energies.whole && messageQuantum <= 1) return words;
  const left = lists.map((list) => mapped(list, (w) => w - messageQuantum * Math.round(w / messageQuantum)));
  return { ...words, rounding: greatest(reachesOf(instance, left[0], left[1])) };
}
