import { drawDisorder } from '../../../core/model/disorder';
import type { Frame } from '../../../core/topology/topology';
import type { QuadraticInstance } from '../../../core/model/instance';
import { latticeFrame } from '../../../core/topology/lattice';
import { randomGraph } from '../../bench/instances';
import { FieldFormat } from '../../kernels/assembly/lanes/codes';
import { reweighted } from './instances';

/** Weights of about 1 on any frame, one kind for each way that the lane kernels hold them on a sparse graph. */
export const GLASSES = {
  '+-1': (frame: Frame, fields = true) => drawDisorder(frame, { range: 1, fields }, 1),
  'Range 7': (frame: Frame, fields = true) => drawDisorder(frame, { range: 7, scale: 0.25, fields }, 2),
  'six decimals': (frame: Frame, fields = true) => drawDisorder(frame, { range: 'gaussian', fields }, 3),
  'real weights': (frame: Frame, fields = true) =>
    reweighted(drawDisorder(frame, { range: 'gaussian', fields }, 4), Math.asinh),
};

const complete = randomGraph(40);

/** Forty spins, all joined, with fields of about 1, in each dense format. */
export const DENSE_GLASSES = [
  [FieldFormat.DenseI16, drawDisorder(complete, { range: 50, scale: 0.005, fields: true }, 1)],
  [FieldFormat.DenseI32, drawDisorder(complete, { range: 'gaussian', scale: 0.16, fields: true }, 1)],
  [FieldFormat.DenseF64, reweighted(GLASSES['real weights'](complete), (weight) => weight / 6)],
].map(([format, instance]) => ({ format, instance, name: FieldFormat[format] }));

/** More spins than a chunk, and narrow enough for the reference to sum. */
export const STRIP = latticeFrame({ kind: 'square', rows: 70, columns: 2, layers: 1, periodic: false });

/** The same model with a coupling of 0 between every other pair, which makes it dense. */
export function filledIn(instance: QuadraticInstance): QuadraticInstance {
  const frame = randomGraph(instance.labels.length);
  const given = new Map(
    Array.from(instance.weights, (weight, e) => [`${instance.heads[e]} ${instance.tails[e]}`, weight]),
  );
  const weights = Float64Array.from(frame.heads, (head, e) => given.get(`${head} ${frame.tails[e]}`) ?? 0);
  return { ...instance, ...frame, weights };
}
