const MASK = (1n << 64n) - 1n;

/** The SplitMix64 finaliser: a bijection on 64 bits in which every input bit moves every output bit. */
function mix(value: bigint): bigint {
  let z = (value + 0x9e3779b97f4a7c15n) & MASK;
  z = ((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n) & MASK;
  z = ((z ^ (z >> 27n)) * 0x94d049bb133111ebn) & MASK;
  return z ^ (z >> 31n);
}

/**
 * The seed of the stream named by `parts` under `seed`, as a whole number below 2^53.
 * Stored results depend on this function: it must never change.
 */
export function deriveSeed(seed: number, ...parts: readonly (string | number)[]): number {
  let hash = mix(BigInt(seed) & MASK);
  const name = JSON.stringify(parts);
  for (let i = 0; i < name.length; i++) hash = mix(hash ^ BigInt(name.charCodeAt(i)));
  return Number(hash >> 11n);
}

/** A seed for a user who gave none, short enough to retype. */
export function freshSeed(): number {
  return Math.floor(Math.random() * 1e9);
}

function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

/** xoshiro128** (Blackman and Vigna), for everything outside the kernels. */
export class Random {
  private readonly words: Int32Array;

  constructor(seed: number) {
    const low = mix(BigInt(seed) & MASK);
    const high = mix(low);
    this.words = Int32Array.from([low, low >> 32n, high, high >> 32n], (x) => Number(BigInt.asIntN(32, x)));
  }

  uint32(): number {
    const s = this.words;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9) >>> 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result;
  }

  /** Uniform on [0, 1), with 53 bits. */
  uniform(): number {
    return ((this.uint32() >>> 5) * 2 ** 26 + (this.uint32() >>> 6)) / 2 ** 53;
  }

  /** Uniform on 0 .. count - 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list;
  }
}
