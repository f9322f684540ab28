import { NumberFormat } from './codes';

/** What the kernels keep for one temperature. It fits in TEMPERATURE_BYTES, and its rows follow it. */
@unmanaged
export class Temperature {
  beta: f64;
  format: NumberFormat;
  /** If not 0, the records that `keepsWarmerDraw` uses. */
  warmer: usize;
  zero: usize;

  /** For each size of local field, the first 8 bits of the chance that a spin lies against it. */
  @inline get leadingChances(): usize {
    return changetype<usize>(this) + 64;
  }

  /** The next 64 bits of each chance. */
  @inline get remainingChances(): usize {
    return changetype<usize>(this) + 128;
  }
}
