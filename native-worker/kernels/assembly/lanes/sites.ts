// An Ising instance as lists of sites, in whole numbers of a quantum. The field on a spin is h + sum J s, and
// turning the spin up costs twice that. Sums may wrap round on the way, since the field itself is known to fit.
import { vertexCount } from '../machine';
import { Block, Groups, LaneSums } from './block';
import { CHUNK, FieldFormat, LANES } from './codes';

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

  /** The same with few branches, for a site whose links are padded to an even number, 4 or more. */
  @inline paddedByteFields(rows: usize): v128 {
    const pair = 2 * offsetof<Link>();
    let fields = i8x16.add(changetype<Link>(this.links).bytePair(rows), this.biases);
    fields = i8x16.add(changetype<Link>(this.links + pair).bytePair(rows), fields);
    for (let at = this.links + 2 * pair, end = this.end; at < end; at += pair) {
      fields = i8x16.add(fields, changetype<Link>(at).bytePair(rows));
    }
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

  /** What it and the next link add. */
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
/** Every site with all its links, in the order of a sweep. */
export let sites = changetype<Site>(0);
/** Every site with its links to earlier ones, so that each term of the energy comes once. */
let terms = changetype<Site>(0);
/** The same for what rounding took from real weights, in a far smaller quantum. 0 if it took nothing. */
let remainders = changetype<Site>(0);
let remainderQuantum: f64 = 0;

export function setFormat(fields: FieldFormat, size: f64): void {
  format = fields;
  quantum = size;
}

export function setSites(all: Site): void {
  sites = all;
}

export function setTerms(earlier: Site): void {
  terms = earlier;
}

export function setRemainders(earlier: Site, size: f64): void {
  remainders = earlier;
  remainderQuantum = size;
}

export class Spins {
  /** -s times the field, for spins that are masks. */
  @inline static opposedBytes(up: v128, fields: v128): v128 {
    return i8x16.sub(v128.xor(fields, up), up);
  }

  @inline static addOpposedWords(group: usize, up: v128): void {
    LaneSums.addWords(group, i32x4.sub(v128.xor(Fields.group(group), up), up));
  }
}

/** Adds `factor` times each lane's energy to a list of f64. */
function addWordEnergies(site: Site, rows: usize, list: usize, factor: f64): void {
  for (let left = vertexCount; left > 0; left -= CHUNK) {
    for (let i = min(left, CHUNK); i; i--, site = site.next) {
      site.wordFields(rows);
      const first = v128.load8x8_s(rows + site.row);
      const second = v128.load8x8_s(rows + site.row, 8);
      Spins.addOpposedWords(0, Groups.low(first));
      Spins.addOpposedWords(1, Groups.high(first));
      Spins.addOpposedWords(2, Groups.low(second));
      Spins.addOpposedWords(3, Groups.high(second));
    }
    LaneSums.flushWords(list, -factor);
  }
}

function addByteEnergies(site: Site, rows: usize, list: usize): void {
  for (let left = vertexCount; left > 0; left -= CHUNK) {
    let even = i16x8.splat(0);
    let odd = even;
    for (let i = min(left, CHUNK); i; i--, site = site.next) {
      const opposed = Spins.opposedBytes(v128.load(rows + site.row), site.byteFields(rows));
      even = i16x8.add(even, LaneSums.even(opposed));
      odd = i16x8.add(odd, LaneSums.odd(opposed));
    }
    LaneSums.flushHalves(list, -1, even, odd);
  }
}

/** Sets a block's energies to those of some rows. */
export function measureSparse(block: Block, rows: usize): void {
  for (let lane = 0; lane < LANES; lane++) block.setEnergy(lane, 0);
  if (format === FieldFormat.Bytes) addByteEnergies(terms, rows, block.energies);
  else addWordEnergies(terms, rows, block.energies, 1);
}

const TRUE_ENERGIES: usize = memory.data(8 * LANES, 16);

/** A list of f64 that lasts until the next call: the block's energies by the weights as given, in the kernels' unit. */
export function trueEnergies(block: Block): usize {
  for (let lane = 0; lane < LANES; lane++) store<f64>(TRUE_ENERGIES + 8 * lane, quantum * block.energy(lane));
  if (changetype<usize>(remainders)) addWordEnergies(remainders, block.rows, TRUE_ENERGIES, remainderQuantum);
  return TRUE_ENERGIES;
}
