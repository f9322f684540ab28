// An Ising instance as lists of sites, in whole numbers of a quantum. The field on a spin is h + sum J s, and
// turning the spin up costs twice that. Sums may wrap round on the way, since the field itself is known to fit.
import { Groups } from './block';
import { CHUNK, FieldFormat } from './codes';

/** A spin, followed by its links. In the format Bytes, each weight is repeated in all four bytes of its word. */
@unmanaged
export class Site {
  /** The offset of its row. */
  row: usize;
  /** Its field if every neighbour is down. */
  bias: i32;
  linkBytes: usize;

  @inline get links(): usize {
    return changetype<usize>(this) + offsetof<Site>();
  }

  @inline get end(): usize {
    return this.links + this.linkBytes;
  }

  @inline get next(): Site {
    return changetype<Site>(this.end);
  }

  @inline get biases(): v128 {
    return v128.load32_splat(changetype<usize>(this), offsetof<Site>('bias'));
  }

  @inline byteFields(rows: usize): v128 {
    let fields = this.biases;
    for (let at = this.links, end = this.end; at < end; at += offsetof<Link>()) {
      fields = i8x16.add(fields, changetype<Link>(at).byteTerm(rows));
    }
    return fields;
  }

  /** The same with fewer branches, for one of `sites`, whose links come in pairs. */
  @inline pairedByteFields(rows: usize): v128 {
    const end = this.end;
    let fields = this.biases;
    let at = this.links;
    do fields = i8x16.add(fields, changetype<Link>(at).bytePair(rows));
    while ((at += 2 * offsetof<Link>()) < end);
    return fields;
  }

  /** Leaves them in FIELDS. */
  @inline wordFields(rows: usize): void {
    let a = this.biases;
    let b = a;
    let c = a;
    let d = a;
    for (let at = this.links, end = this.end; at < end; at += offsetof<Link>()) {
      const link = changetype<Link>(at);
      const weights = link.weights;
      const first = v128.load8x8_s(rows + link.row);
      const second = v128.load8x8_s(rows + link.row, 8);
      a = i32x4.add(a, v128.and(Groups.low(first), weights));
      b = i32x4.add(b, v128.and(Groups.high(first), weights));
      c = i32x4.add(c, v128.and(Groups.low(second), weights));
      d = i32x4.add(d, v128.and(Groups.high(second), weights));
    }
    v128.store(FIELDS, a);
    v128.store(FIELDS, b, 16);
    v128.store(FIELDS, c, 32);
    v128.store(FIELDS, d, 48);
  }
}

@unmanaged
export class Link {
  row: usize;
  /** What the neighbour adds to the field if it is up: 2 J. */
  weight: i32;

  @inline get weights(): v128 {
    return v128.load32_splat(changetype<usize>(this), offsetof<Link>('weight'));
  }

  /** What it adds to fields of bytes. */
  @inline byteTerm(rows: usize): v128 {
    return v128.and(v128.load(rows + this.row), this.weights);
  }

  /** Of the weight, in i16. */
  @inline get upperHalves(): v128 {
    return v128.load16_splat(changetype<usize>(this), offsetof<Link>('weight') + 2);
  }

  /** What it and the next link add to fields of bytes. */
  @inline bytePair(rows: usize): v128 {
    const at = changetype<usize>(this);
    const row = load<usize>(at, offsetof<Link>() + offsetof<Link>('row'));
    const weights = v128.load32_splat(at, offsetof<Link>() + offsetof<Link>('weight'));
    return i8x16.add(this.byteTerm(rows), v128.and(v128.load(rows + row), weights));
  }
}

export const FIELDS: usize = memory.data(64, 16);

export class Fields {
  @inline static group(index: usize): v128 {
    return v128.load(FIELDS + 16 * index);
  }
}

export let format: FieldFormat = FieldFormat.Bytes;
/** In the kernels' unit of energy. */
export let quantum: f64 = 1;
/** Every site, in the order of a sweep. Its links are padded to one pair or more. */
export let sites = changetype<Site>(0);
/** The lengths (i32) of the runs that the sites fall into, and then 0. No run is longer than CHUNK or has an edge. */
export let runs: usize = 0;

export function setFormat(fields: FieldFormat, size: f64): void {
  format = fields;
  quantum = size;
}

export function setSites(all: Site, lengths: usize): void {
  sites = all;
  runs = lengths;
}

/**
 * A site whose draw was left open in some lanes. To branch at once would stall the sweep, so every site is written
 * to OPEN_DRAWS, and kept there if it is open. Those are settled when the run ends, before any neighbour's turn.
 */
@unmanaged
export class OpenDraw {
  site: Site;
  lanes: i32;
  /** Where its random numbers are, if the sweep needs them again. */
  random: usize;
  /** Makes the size a power of two. */
  private padding: i32;

  /** Returns where to write the next. */
  @inline static note(at: usize, site: Site, lanes: i32): usize {
    const draw = changetype<OpenDraw>(at);
    draw.site = site;
    draw.lanes = lanes;
    return at + offsetof<OpenDraw>() * <usize>(lanes !== 0);
  }
}

export const OPEN_DRAWS: usize = memory.data(<i32>offsetof<OpenDraw>() * CHUNK, 16);
