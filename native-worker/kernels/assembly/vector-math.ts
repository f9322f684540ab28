import { fillWords, words } from './random';

/** Functions of four f32 lanes, good to about 2e-7. They use no fused or relaxed operation. */
export class Vector {
  @inline static horner(sum: v128, x: v128, coefficient: f32): v128 {
    return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
  }

  /** exp(-x) for |x| <= 80, as 2^n exp(r) with |r| <= ln(2) / 2 and Taylor's series. */
  @inline static decay(x: v128): v128 {
    const power = f32x4.mul(x, f32x4.splat(-Mathf.LOG2E));
    // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the low bits.
    const rounded = f32x4.add(power, f32x4.splat(12582912));
    const r = f32x4.mul(f32x4.sub(power, f32x4.sub(rounded, f32x4.splat(12582912))), f32x4.splat(Mathf.LN2));
    let sum = Vector.horner(f32x4.splat(1.0 / 720), r, 1.0 / 120);
    sum = Vector.horner(Vector.horner(sum, r, 1.0 / 24), r, 1.0 / 6);
    sum = Vector.horner(Vector.horner(Vector.horner(sum, r, 0.5), r, 1), r, 1);
    return i32x4.add(sum, i32x4.shl(rounded, 23));
  }

  /** ln(x) for a positive normal x, as n ln(2) + 2 atanh(s) with |s| < 0.172. */
  @inline static log(x: v128): v128 {
    const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(Mathf.SQRT1_2)), 23);
    const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
    const s = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
    const square = f32x4.mul(s, s);
    let sum = Vector.horner(f32x4.splat(2.0 / 7), square, 2.0 / 5);
    sum = Vector.horner(Vector.horner(sum, square, 2.0 / 3), square, 2);
    return f32x4.add(f32x4.mul(sum, s), f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(Mathf.LN2)));
  }

  /** Two pairs of f64 as four f32. */
  @inline static narrow(low: v128, high: v128): v128 {
    return v128.shuffle<u64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
  }
}

export class Integers {
  /** The sum of four i32 lanes. */
  @inline static total(v: v128): i32 {
    const halves = i32x4.add(v, v128.shuffle<u64>(v, v, 1, 0));
    return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
  }

  /** Eight cells of a Chimera state, each as an i16 with its H in the lowest four bits and its V in the next. */
  @inline static cells(vertices: v128): v128 {
    return v128.and(v128.or(vertices, i16x8.shr_u(vertices, 4)), i16x8.splat(255));
  }
}

/** The inverse temperature of the update under way, for the kernels that hold free energies. */
export let beta: f64 = 1;
/** Its inverse: finite and above 0 at any beta. */
export let temperature: f64 = 1;

export function setBeta(value: f64): void {
  // A product with an energy is then 0 or infinite to double precision, as at 0 or infinity, but not NaN.
  beta = min(max(value, 1e-150), 1e150);
  temperature = 1 / beta;
}

/** Beyond this gap, in units of the temperature, the lesser weight is under 2^-24 of the greater. */
const NEGLIGIBLE_GAP: f64 = 17;

export class FreeEnergy {
  /** -ln(exp(-beta a) + exp(-beta b)) / beta, in two f64 lanes. */
  @inline static sum(a: v128, b: v128): v128 {
    const least = f64x2.pmin(a, b);
    const gap = f64x2.mul(f64x2.abs(f64x2.sub(a, b)), f64x2.splat(beta));
    if (!i64x2.bitmask(f64x2.lt(gap, f64x2.splat(NEGLIGIBLE_GAP)))) return least;
    const ratio = Vector.decay(f32x4.demote_f64x2_zero(f64x2.pmin(gap, f64x2.splat(80))));
    const entropy = f64x2.promote_low_f32x4(Vector.log(f32x4.add(ratio, f32x4.splat(1))));
    return f64x2.sub(least, f64x2.mul(entropy, f64x2.splat(temperature)));
  }
}

/**
 * Fills the random words with `count` f32 from the logistic distribution. A state that costs `gap` more
 * than its alternative is drawn by heat bath if gap < temperature * variate.
 */
export function fillLogistic(count: i32): void {
  fillWords(count);
  const odd = i32x4.splat(1);
  const complement = i32x4.splat(0x7ffffffe);
  const halfOctave = i32x4.splat(1 << 22);
  const exponents = i32x4.splat(-1 << 23);
  const end = words + (count << 2);
  let at = words;
  // V8 keeps constants out of a loop only if it is sure to run once.
  do {
    // u and 1 - u, times 2^31. Whichever is small keeps all its precision.
    const bits = v128.or(i32x4.shr_u(v128.load(at), 1), odd);
    const above = f32x4.convert_i32x4_s(bits);
    const below = f32x4.convert_i32x4_s(v128.xor(bits, complement));
    // ln(above / below) = n ln(2) + 2 atanh(s), with |s| <= 0.2 and a fit that is within 7e-8.
    const octaves = v128.and(i32x4.add(i32x4.sub(above, below), halfOctave), exponents);
    const near = i32x4.sub(above, octaves);
    const s = f32x4.div(f32x4.sub(near, below), f32x4.add(near, below));
    const square = f32x4.mul(s, s);
    const sum = Vector.horner(Vector.horner(f32x4.splat(0.42084641), square, 0.66624379), square, 2.0000021);
    const whole = f32x4.mul(f32x4.convert_i32x4_s(octaves), f32x4.splat(Mathf.LN2 / 8388608));
    v128.store(at, f32x4.add(f32x4.mul(sum, s), whole));
  } while ((at += 16) < end);
}
