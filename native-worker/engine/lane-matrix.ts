import type { QuadraticInstance } from '../../core/model/instance';
import { FieldFormat } from '../kernels/assembly/lanes/codes';
import type { Kernels } from '../kernels/kernels';
import { biasesOf } from './lane-sites';
import type { LaneWeights } from './lane-weights';

/** Loads the matrix of assembly/lanes/dense.ts. Returns a function that makes a replica, with every spin down. */
export function loadDense(
  kernels: Kernels,
  instance: QuadraticInstance,
  weights: LaneWeights,
  order: Int32Array,
): () => number {
  const { heads, tails } = instance;
  const { format, fields, couplings } = weights;
  const List =
    format === FieldFormat.DenseI16
      ? Int16Array
      : format === FieldFormat.DenseI32
        ? Int32Array
        : Float64Array;
  const spins = fields.length;
  const stride = 64 * Math.ceil((spins * List.BYTES_PER_ELEMENT) / 64);
  const width = stride / List.BYTES_PER_ELEMENT;
  const address = kernels.allocate(stride * spins);
  const matrix = new List(kernels.call.memory.buffer, address, width * spins);
  for (let e = 0; e < couplings.length; e++) {
    matrix[width * heads[e] + tails[e]] = matrix[width * tails[e] + heads[e]] = 2 * couplings[e];
  }
  kernels.call.setDense(address, stride, kernels.place(fields), kernels.place(order));
  const replica = new Uint8Array(stride + spins);
  new List(replica.buffer, 0, spins).set(biasesOf(instance, weights));
  return () => kernels.place(replica);
}
