// Four streams of SFC64 (Doty-Humphrey) in the lanes of two vectors, where it takes the fewest operations,
// and a scalar one of xoshiro256++ (Blackman and Vigna).

export const GENERATOR_BYTES: i32 = 144;
export const generator: usize = memory.data(GENERATOR_BYTES, 16);
const SCALAR: usize = generator + 112;

/** Where `fillWords` puts its 32-bit words. */
export let words: usize = 0;

export function setWords(address: usize): void {
  words = address;
}

/** Spreads a seed over the whole state with SplitMix64. */
export function seed(value: f64): void {
  let counter = <u64>value;
  for (let i = 0; i < GENERATOR_BYTES; i += 8) {
    counter += (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
    let z = counter;
    z = (z ^ (z >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
    z = (z ^ (z >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
    store<u64>(generator + i, z ^ (z >> 31));
  }
}

class Words {
  /** Each 64-bit lane, to the left by 24. V8 keeps a swizzle's pattern in a register, but builds a shuffle's each time. */
  @inline static rotated(c: v128): v128 {
    return v128.swizzle(c, i8x16(5, 6, 7, 0, 1, 2, 3, 4, 13, 14, 15, 8, 9, 10, 11, 12));
  }
}

/** Makes at least `count` fresh words. None is ever used twice. */
export function fillWords(count: i32): void {
  let counter = v128.load(generator, 96);
  let a = v128.load(generator);
  let b = v128.load(generator, 16);
  let c = v128.load(generator, 32);
  let x = v128.load(generator, 48);
  let y = v128.load(generator, 64);
  let z = v128.load(generator, 80);
  const one = i64x2.splat(1);
  const end = words + (count << 2);
  let at = words;
  do {
    const first = i64x2.add(i64x2.add(a, counter), b);
    const second = i64x2.add(i64x2.add(x, counter), y);
    counter = i64x2.add(counter, one);
    a = v128.xor(b, i64x2.shr_u(b, 11));
    x = v128.xor(y, i64x2.shr_u(y, 11));
    b = i64x2.add(c, i64x2.shl(c, 3));
    y = i64x2.add(z, i64x2.shl(z, 3));
    c = i64x2.add(Words.rotated(c), first);
    z = i64x2.add(Words.rotated(z), second);
    v128.store(at, first);
    v128.store(at, second, 16);
  } while ((at += 32) < end);
  v128.store(generator, a);
  v128.store(generator, b, 16);
  v128.store(generator, c, 32);
  v128.store(generator, x, 48);
  v128.store(generator, y, 64);
  v128.store(generator, z, 80);
  v128.store(generator, counter, 96);
}

export class Random {
  @inline static bits(): u64 {
    const a = load<u64>(SCALAR);
    const b = load<u64>(SCALAR, 8);
    const c = load<u64>(SCALAR, 16) ^ a;
    const d = load<u64>(SCALAR, 24);
    store<u64>(SCALAR, a ^ d ^ b);
    store<u64>(SCALAR, b ^ c, 8);
    store<u64>(SCALAR, c ^ (b << 17), 16);
    store<u64>(SCALAR, rotl<u64>(d ^ b, 45), 24);
    return rotl<u64>(a + d, 23) + a;
  }

  /** On [0, 1), with 53 bits. */
  @inline static uniform(): f64 {
    return <f64>(<i64>(Random.bits() >> 11)) * (f64.EPSILON / 2);
  }

  @inline static below(count: i32): i32 {
    return <i32>(((Random.bits() >> 32) * <u64>count) >> 32);
  }
}
