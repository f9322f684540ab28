// The energies of sixteen replicas. The terms are taken four at a time: which of them join unlike spins is a number
// below 16 in each lane, and a swizzle looks up what they then cost, a byte of it at a time. So whole weights are
// summed exactly, and real ones to the precision of f64, whatever format the updates use.
import { Block, LaneSums } from './block';
import { CHUNK, LANES } from './codes';

/** The rows of four terms' ends. A field is a term with the row after the last, which is all down. */
@unmanaged
class Quartet {
  @inline unlike(term: usize, rows: usize): v128 {
    const ends = changetype<usize>(this) + 8 * term;
    return v128.xor(v128.load(rows + load<usize>(ends)), v128.load(rows + load<usize>(ends, 4)));
  }
}

const QUARTET_BYTES: usize = 32;

let quartets: usize = 0;
let quartetCount: i32 = 0;
/** For each byte of the costs, from the lowest, and for each quartet: a table of 16. */
let costs: usize = 0;
let costBytes: i32 = 0;
/** The energy is `least` plus `step` times the sum of the costs. */
let least: f64 = 0;
let step: f64 = 0;

export function setTerms(ends: usize, count: i32, tables: usize, bytes: i32, floor: f64, size: f64): void {
  quartets = ends;
  quartetCount = count;
  costs = tables;
  costBytes = bytes;
  least = floor;
  step = size;
}

const PATTERNS: usize = memory.data(16 * CHUNK, 16);

function findPatterns(at: usize, end: usize, rows: usize): void {
  let pattern = PATTERNS;
  do {
    const quartet = changetype<Quartet>(at);
    let bits = quartet.unlike(3, rows);
    bits = i8x16.add(i8x16.add(bits, bits), quartet.unlike(2, rows));
    bits = i8x16.add(i8x16.add(bits, bits), quartet.unlike(1, rows));
    v128.store(pattern, i8x16.abs(i8x16.add(i8x16.add(bits, bits), quartet.unlike(0, rows))));
    pattern += 16;
  } while ((at += QUARTET_BYTES) < end);
}

function addCosts(tables: usize, count: i32, energies: usize, factor: f64): void {
  let both = i16x8.splat(0);
  let odd = both;
  for (let at: usize = 0, end = (<usize>count) << 4; at < end; at += 16) {
    const bytes = v128.swizzle(v128.load(tables + at), v128.load(at, PATTERNS));
    both = i16x8.add(both, bytes);
    odd = i16x8.add(odd, i16x8.shr_u(bytes, 8));
  }
  LaneSums.add(energies, factor, i16x8.sub(both, i16x8.shl(odd, 8)), odd);
}

/** Sets a block's energies to those of some rows. */
export function measureSparse(block: Block, rows: usize): void {
  for (let lane = 0; lane < LANES; lane++) block.setEnergy(lane, least);
  for (let first = 0; first < quartetCount; first += CHUNK) {
    const count = min(CHUNK, quartetCount - first);
    const start = quartets + QUARTET_BYTES * first;
    findPatterns(start, start + QUARTET_BYTES * count, rows);
    for (let byte = 0, factor = step; byte < costBytes; byte++, factor *= 256) {
      addCosts(costs + 16 * (byte * quartetCount + first), count, block.energies, factor);
    }
  }
}
