// Runs a plan on any graph. A variable of q states is ceil(log2 q) bits, and a table holds a free energy
// (f64) for each setting of its variables' bits, with the variable that is eliminated first on top.
import { GeneralOp } from '../codes';
import { words } from '../random';
import { fillLogistic, FreeEnergy, temperature } from '../vector-math';

/** Plans give tables as offsets from `tables`, and lists of offsets into factors as offsets from `lists`. */
let tables: usize = 0;
let lists: usize = 0;
/** For each term of the energy: its table, its two variables, and the bits of the second. */
let terms: usize = 0;
let termCount: i32 = 0;

export function setGeneral(tablesAt: usize, listsAt: usize, termsAt: usize, count: i32): void {
  tables = tablesAt;
  lists = listsAt;
  terms = termsAt;
  termCount = count;
}

export function generalEnergy(state: usize): f64 {
  let sum: f64 = 0;
  for (let at = terms, end = terms + 16 * termCount; at < end; at += 16) {
    const first = <usize>load<u8>(state + load<u32>(at, 4));
    const entry = (first << load<u32>(at, 12)) + load<u8>(state + load<u32>(at, 8));
    sum += load<f64>(tables + load<u32>(at) + (entry << 3));
  }
  return sum;
}

const LOCAL_ROW: usize = memory.data(2048, 16);

class Held {
  /** Two entries, from `offset` on, of a vertex's energies given its held neighbours. */
  @inline static energies(held: usize, state: usize, bits: usize, offset: usize): v128 {
    const base = tables + offset;
    let sum = v128.load(base + load<u32>(held));
    for (let at = held + 8, end = Held.after(held); at < end; at += 8) {
      const row = (<usize>load<u8>(state + load<u32>(at))) << (bits + 3);
      sum = f64x2.add(sum, v128.load(base + load<u32>(at, 4) + row));
    }
    return sum;
  }

  @inline static after(held: usize): usize {
    return held + 8 + (load<u32>(held, 4) << 3);
  }
}

/** Adds to a table a factor over some of its variables. Without the lowest bit, a factor fills both lanes. */
function addFactor(table: usize, end: usize, factor: usize): void {
  const source = tables + load<u32>(factor);
  let offsets = lists + load<u32>(factor, 4);
  if (load<u32>(factor, 8) === 2) {
    for (let at = table; at < end; at += 16, offsets += 4) {
      v128.store(at, f64x2.add(v128.load(at), v128.load(source + load<u32>(offsets))));
    }
  } else {
    for (let at = table; at < end; at += 16, offsets += 4) {
      v128.store(at, f64x2.add(v128.load(at), v128.load_splat<f64>(source + load<u32>(offsets))));
    }
  }
}

/** Gathers a vertex's factors, then sums out its bits from the top, each half-size table after the last. */
function runBucket(at: usize, state: usize, minimises: bool): usize {
  let table = tables + load<u32>(at, 4);
  const bits = load<u32>(at, 8);
  const otherBits = load<u32>(at, 12);
  const local = otherBits ? LOCAL_ROW : table;
  for (let offset: usize = 0; offset < 8 << bits; offset += 16) {
    v128.store(local + offset, Held.energies(at + 16, state, bits, offset));
  }
  let size: usize = 8 << (bits + otherBits);
  for (let offset: usize = 0; otherBits && offset < size; offset += 16) {
    v128.store(table + offset, v128.load_splat<f64>(LOCAL_ROW + ((offset >> (otherBits + 3)) << 3)));
  }
  at = Held.after(at + 16) + 4;
  for (let count = load<u32>(at - 4); count; count--, at += 12) addFactor(table, table + size, at);
  // A root's last sum would be a single number that nothing reads.
  for (let left = bits; left && size > 16; left--, table += size, size >>= 1) {
    for (let offset: usize = 0, half = size >> 1; offset < half; offset += 16) {
      const a = v128.load(table + offset);
      const b = v128.load(table + half + offset);
      v128.store(table + size + offset, minimises ? f64x2.pmin(a, b) : FreeEnergy.sum(a, b));
    }
  }
  return at;
}

/** A plan starts with the number of bits that it draws. */
export function generalUpdate(plan: usize, state: usize, minimises: bool): void {
  fillLogistic(load<i32>(plan));
  let random = words;
  for (let at = plan + 4; ;) {
    const op = load<i32>(at);
    if (op === GeneralOp.Site) {
      const energies = Held.energies(at + 8, state, 1, 0);
      const gap = f64x2.extract_lane(energies, 1) - f64x2.extract_lane(energies, 0);
      store<u8>(state + load<u32>(at, 4), gap < temperature * load<f32>(random));
      random += 4;
      at = Held.after(at + 8);
    } else if (op === GeneralOp.Bucket) {
      at = runBucket(at, state, minimises);
    } else if (op === GeneralOp.Draw) {
      const otherBits = load<u32>(at, 16);
      const allBits = load<u32>(at, 12) + otherBits;
      const end = at + 24 + (load<u32>(at, 20) << 3);
      let entry: u32 = 0;
      for (let next = at + 24; next < end; next += 8) {
        entry |= (<u32>load<u8>(state + load<u32>(next))) << load<u32>(next, 4);
      }
      // From the lowest bit up, each from the table in which it was the top one.
      for (let bit = otherBits; bit < allBits; bit++, random += 4) {
        const low = tables + load<u32>(at, 8) + (16 << allBits) - (32 << bit) + (entry << 3);
        const gap = load<f64>(low + (8 << bit)) - load<f64>(low);
        entry |= (<u32>(gap < temperature * load<f32>(random))) << bit;
      }
      store<u8>(state + load<u32>(at, 4), entry >> otherBits);
      at = end;
    } else return;
  }
}
