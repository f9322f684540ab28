import { drawDisorder, type Frame } from '../../../core/model/disorder';
import { Random } from '../../../core/random';
import { FieldFormat } from '../../kernels/assembly/lanes/codes';
import { randomFrame, reweighted } from './instances';

/** Weights of about 1 on any frame, one kind for each way that the lane kernels hold them on a sparse graph. */
export const GLASSES = {
  '+-1': (frame: Frame, fields = true) => drawDisorder(frame, { range: 1, fields }, 1),
  'Range 7': (frame: Frame, fields = true) => drawDisorder(frame, { range: 7, scale: 0.25, fields }, 2),
  'six decimals': (frame: Frame, fields = true) => drawDisorder(frame, { range: 'gaussian', fields }, 3),
  'real weights': (frame: Frame, fields = true) =>
    reweighted(drawDisorder(frame, { range: 'gaussian', fields }, 4), Math.asinh),
};

const complete = randomFrame(new Random(1), 40, 1);

/** Forty spins, all joined, with fields of about 1, in each dense format. */
export const DENSE_GLASSES = [
  [FieldFormat.DenseI16, drawDisorder(complete, { range: 50, scale: 0.005, fields: true }, 1)],
  [FieldFormat.DenseI32, drawDisorder(complete, { range: 'gaussian', scale: 0.16, fields: true }, 1)],
  [FieldFormat.DenseF64, reweighted(GLASSES['real weights'](complete), (weight) => weight / 6)],
].map(([format, instance]) => ({ format, instance, name: FieldFormat[format] }));
