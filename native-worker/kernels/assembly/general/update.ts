// Runs a plan on any graph, one replica at a time. A variable of q states is ceil(log2 q) bits, and a table holds a
// free energy (f64) for each setting of its variables' bits, with the variable that is eliminated first on top.
import { words } from '../random';
import { fillLogistic, FreeEnergy, temperature } from '../vector-math';
import { GeneralOp } from './codes';

/** Plans give tables as offsets from `tables`, and lists of offsets into factors as offsets from `lists`. */
let tables: usize = 0;
let lists: usize = 0;
let terms: usize = 0;
let termCount: i32 = 0;

export function setGeneral(tablesAt: usize, listsAt: usize, termsAt: usize, count: i32): void {
  tables = tablesAt;
  lists = listsAt;
  terms = termsAt;
  termCount = count;
}

/** One term of the energy: a table with a row for each state of `slow`. */
@unmanaged
class Term {
  table: usize;
  slow: usize;
  fast: usize;
  fastBits: usize;
}

export function generalEnergy(state: usize): f64 {
  let sum: f64 = 0;
  for (let at = terms, end = terms + offsetof<Term>() * termCount; at < end; at += offsetof<Term>()) {
    const term = changetype<Term>(at);
    const entry = ((<usize>load<u8>(state + term.slow)) << term.fastBits) + load<u8>(state + term.fast);
    sum += load<f64>(tables + term.table + (entry << 3));
  }
  return sum;
}

/** The edge to a held neighbour, with a row for each of its states. */
@unmanaged
class HeldEdge {
  vertex: usize;
  table: usize;
}

/** What a vertex has from outside the subgraph. Its held edges follow. */
@unmanaged
class Held {
  field: usize;
  count: usize;

  @inline get end(): usize {
    return changetype<usize>(this) + offsetof<Held>() + this.count * offsetof<HeldEdge>();
  }

  /** Two entries, from `offset` on, of the vertex's energies. */
  @inline energies(state: usize, bits: usize, offset: usize): v128 {
    const base = tables + offset;
    let sum = v128.load(base + this.field);
    for (
      let at = changetype<usize>(this) + offsetof<Held>(), end = this.end;
      at < end;
      at += offsetof<HeldEdge>()
    ) {
      const edge = changetype<HeldEdge>(at);
      sum = f64x2.add(
        sum,
        v128.load(base + edge.table + ((<usize>load<u8>(state + edge.vertex)) << (bits + 3))),
      );
    }
    return sum;
  }
}

/** Draws a two-state vertex that has no neighbour in the subgraph. Its Held follows. */
@unmanaged
class SiteOp {
  op: GeneralOp;
  vertex: usize;
}

/** Sums a vertex out. Its Held follows, and then its factors. */
@unmanaged
class BucketOp {
  op: GeneralOp;
  table: usize;
  /** Of the vertex, and of its scope. */
  bits: usize;
  otherBits: usize;
  factors: i32;
}

/** An edge to a later neighbour, or a child's message. */
@unmanaged
class Factor {
  source: usize;
  /** For each vector of the bucket's table, its offset in the source. */
  offsets: usize;
  /** Without the table's lowest bit, one entry of the source fills both lanes. */
  hasLowestBit: i32;
}

/** Draws a vertex from its bucket's table. A Drawn follows for each vertex of the scope. */
@unmanaged
class DrawOp {
  op: GeneralOp;
  vertex: usize;
  table: usize;
  bits: u32;
  otherBits: u32;
  scopeSize: usize;
}

@unmanaged
class Drawn {
  vertex: usize;
  shift: u32;
}

const LOCAL_ROW: usize = memory.data(2048, 16);

function addFactor(table: usize, end: usize, factor: Factor): void {
  const source = tables + factor.source;
  let offsets = lists + factor.offsets;
  if (factor.hasLowestBit) {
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
function runBucket(bucket: BucketOp, state: usize, minimises: bool): usize {
  let table = tables + bucket.table;
  const bits = bucket.bits;
  const otherBits = bucket.otherBits;
  const held = changetype<Held>(changetype<usize>(bucket) + offsetof<BucketOp>());
  const local = otherBits ? LOCAL_ROW : table;
  for (let offset: usize = 0; offset < 8 << bits; offset += 16) {
    v128.store(local + offset, held.energies(state, bits, offset));
  }
  let size: usize = 8 << (bits + otherBits);
  for (let offset: usize = 0; otherBits && offset < size; offset += 16) {
    v128.store(table + offset, v128.load_splat<f64>(LOCAL_ROW + ((offset >> (otherBits + 3)) << 3)));
  }
  let at = held.end;
  for (let left = bucket.factors; left; left--, at += offsetof<Factor>()) {
    addFactor(table, table + size, changetype<Factor>(at));
  }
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
      const held = changetype<Held>(at + offsetof<SiteOp>());
      const energies = held.energies(state, 1, 0);
      const gap = f64x2.extract_lane(energies, 1) - f64x2.extract_lane(energies, 0);
      store<u8>(state + changetype<SiteOp>(at).vertex, gap < temperature * load<f32>(random));
      random += 4;
      at = held.end;
    } else if (op === GeneralOp.Bucket) {
      at = runBucket(changetype<BucketOp>(at), state, minimises);
    } else if (op === GeneralOp.Draw) {
      const draw = changetype<DrawOp>(at);
      const allBits = draw.bits + draw.otherBits;
      let entry: u32 = 0;
      at += offsetof<DrawOp>();
      for (let left = draw.scopeSize; left; left--, at += offsetof<Drawn>()) {
        const drawn = changetype<Drawn>(at);
        entry |= (<u32>load<u8>(state + drawn.vertex)) << drawn.shift;
      }
      // From the lowest bit up, each from the table in which it was the top one.
      for (let bit = draw.otherBits; bit < allBits; bit++, random += 4) {
        const low = tables + draw.table + (16 << allBits) - (32 << bit) + (entry << 3);
        const gap = load<f64>(low + (8 << bit)) - load<f64>(low);
        entry |= (<u32>(gap < temperature * load<f32>(random))) << bit;
      }
      store<u8>(state + draw.vertex, entry >> draw.otherBits);
    } else return;
  }
}
