// xoshiro256++ (Blackman and Vigna) three times over: two streams in the lanes of a vector, one scalar.

export const GENERATOR_BYTES: i32 = 96;
export const generator: usize = memory.data(GENERATOR_BYTES, 16);
const SCALAR: usize = generator + 64;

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

/** Makes at least `count` fresh words. None is ever used twice. */
export function fillWords(count: i32): void {
  let a = v128.load(generator);
  let b = v128.load(generator, 16);
  let c = v128.load(generator, 32);
  let d = v128.load(generator, 48);
  for (let at = words, end = words + (count << 2); at < end; at += 16) {
    const sum = i64x2.add(a, d);
    v128.store(at, i64x2.add(v128.or(i64x2.shl(sum, 23), i64x2.shr_u(sum, 41)), a));
    const shifted = i64x2.shl(b, 17);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = v128.or(i64x2.shl(d, 45), i64x2.shr_u(d, 19));
  }
  v128.store(generator, a);
  v128.store(generator, b, 16);
  v128.store(generator, c, 32);
  v128.store(generator, d, 48);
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
