// Houdayer's move. Where two states differ, a connected cluster is exchanged between them: the sum of
// their energies stays the same, and so do the clusters, so the move is always accepted.
import { distance, liveBits, stateBytes } from '../machine';
import { Random } from '../random';

/** Each vertex's first link, and the links: a neighbour times 2, plus 1 if spins join only their like. */
let firstLinks: usize = 0;
let links: usize = 0;
/** Room for a state, and for four stack entries a vertex. */
let open: usize = 0;
let stack: usize = 0;
/** The number of spins, if flipping them all never changes the energy. Otherwise 0. */
let symmetricSpins: i32 = 0;

export function setClusters(
  firsts: usize,
  linksAt: usize,
  spareState: usize,
  stackAt: usize,
  spins: i32,
): void {
  firstLinks = firsts;
  links = linksAt;
  open = spareState;
  stack = stackAt;
  symmetricSpins = spins;
}

/** A bit for each of 16 bytes that is not 0. */
function occupied(at: usize): i32 {
  return i8x16.bitmask(i8x16.ne(v128.load(at), i8x16.splat(0)));
}

/** Marks the bits that a cluster may hold, and returns a random vertex that has some, or -1. */
function chooseSeed(a: usize, b: usize): i32 {
  // With the symmetry, the spins that agree serve as well, and the rarer kind has the smaller clusters.
  const invert = i8x16.splat(symmetricSpins && 2 * distance(a, b) > symmetricSpins ? -1 : 0);
  let count = 0;
  for (let i: usize = 0; i < stateBytes; i += 16) {
    const differing = v128.xor(v128.xor(v128.load(a + i), v128.load(b + i)), invert);
    const bits = v128.and(differing, v128.load(liveBits + i));
    v128.store(open + i, bits);
    count += popcnt(occupied(open + i));
  }
  if (!count) return -1;
  let skips = Random.below(count);
  let block = open;
  for (; skips >= popcnt(occupied(block)); block += 16) skips -= popcnt(occupied(block));
  let vertices = occupied(block);
  for (; skips; skips--) vertices &= vertices - 1;
  return <i32>(block - open) + ctz(vertices);
}

export function moveCluster(a: usize, b: usize): void {
  const seed = chooseSeed(a, b);
  if (seed < 0) return;
  store<u32>(stack, (seed << 8) | load<u8>(open + seed));
  store<u8>(open + seed, 0);
  for (let top = stack + 4; top > stack;) {
    top -= 4;
    const vertex = load<u32>(top) >> 8;
    const bits = load<u8>(top);
    store<u8>(a + vertex, load<u8>(a + vertex) ^ bits);
    store<u8>(b + vertex, load<u8>(b + vertex) ^ bits);
    for (let i = load<u32>(firstLinks + 4 * vertex); i < load<u32>(firstLinks + 4 * vertex, 4); i++) {
      const link = load<u32>(links + 4 * i);
      const other = link >> 1;
      const reached = load<u8>(open + other) & select<u8>(bits, 0xff, link & 1);
      store<u8>(open + other, load<u8>(open + other) ^ reached);
      store<u32>(top, (other << 8) | reached);
      top += 4 * <usize>(reached !== 0);
    }
  }
}
