// Draws big vertices whose neighbours are all held, as in TW0.
// The four spins of such a vertex are independent, so each needs only its local field.
import { fillWords, words } from '../random';
import { Temperature } from '../temperature';
import { fillLogistic, temperature, Vector } from '../vector-math';
import { ByteDraw } from './byte-draw';
import { cellField, chainCoupling, field, small, spin, vertexCount } from './disorder';

/**
 * For each vertex, the fields on its four spins: 16 entries by its partner's state, then 16 by the state
 * at the other end of its chain edge onwards (which serve that end too). An entry is four f64, or four
 * bytes with biases that add up to 128, so that three entries add as words without a carry.
 */
let tables: usize = 0;
const CELL_BIAS: f64 = 64;
const CHAIN_BIAS: f64 = 32;

export function fieldTableBytes(): usize {
  return (vertexCount + 1) * 32 * (small ? 4 : 32);
}

export function fillFieldTables(address: usize): void {
  tables = address;
  for (let i = 0; i < (vertexCount + 1) * 128; i++) {
    const vertex = i >> 7;
    const inChain = (i & 64) !== 0;
    const other = (i >> 2) & 15;
    const k = i & 3;
    const value = inChain
      ? chainCoupling(vertex, k) * spin(other, k)
      : field(vertex, k) + cellField(vertex, k, other);
    if (small) store<u8>(address + i, <u8>(value + (inChain ? CHAIN_BIAS : CELL_BIAS)));
    else store<f64>(address + 8 * i, value);
  }
}

/** A vertex in a plan, with its neighbours along its chain. */
@unmanaged
class Site {
  vertex: usize;
  previous: usize;
  next: usize;

  @inline cellEntry(state: usize): usize {
    return (this.vertex << 5) + load<u8>(state + (this.vertex ^ 1));
  }

  @inline previousEntry(state: usize): usize {
    return (this.previous << 5) + load<u8>(state + this.previous);
  }

  @inline nextEntry(state: usize): usize {
    return (this.vertex << 5) + load<u8>(state + this.next);
  }

  @inline byteFields(state: usize, base: usize): u32 {
    return (
      load<u32>(base + (this.cellEntry(state) << 2)) +
      load<u32>(base + (this.previousEntry(state) << 2), 64) +
      load<u32>(base + (this.nextEntry(state) << 2), 64)
    );
  }

  @inline static at(address: usize, index: usize): Site {
    return changetype<Site>(address + index * offsetof<Site>());
  }
}

function drawSmall(sites: usize, count: i32, state: usize, at: Temperature): void {
  fillWords(count);
  const base = tables;
  const bias = i8x16.splat(-128);
  for (
    let random = words, end = words + (count << 2);
    random < end;
    random += 16, sites += 4 * offsetof<Site>()
  ) {
    let fields = i32x4.splat(Site.at(sites, 0).byteFields(state, base));
    fields = i32x4.replace_lane(fields, 1, Site.at(sites, 1).byteFields(state, base));
    fields = i32x4.replace_lane(fields, 2, Site.at(sites, 2).byteFields(state, base));
    fields = i32x4.replace_lane(fields, 3, Site.at(sites, 3).byteFields(state, base));
    const up = ByteDraw.spins(v128.xor(fields, bias), v128.load(random), at);
    store<u8>(state + Site.at(sites, 0).vertex, up & 15);
    store<u8>(state + Site.at(sites, 1).vertex, (up >> 4) & 15);
    store<u8>(state + Site.at(sites, 2).vertex, (up >> 8) & 15);
    store<u8>(state + Site.at(sites, 3).vertex, (up >> 12) & 15);
  }
}

function drawReal(sites: usize, count: i32, state: usize): void {
  fillLogistic(4 * count);
  const base = tables;
  const scale = f64x2.splat(2 / temperature);
  for (let i = 0; i < count; i++) {
    const site = Site.at(sites, i);
    const cell = base + (site.cellEntry(state) << 5);
    const previous = base + (site.previousEntry(state) << 5);
    const next = base + (site.nextEntry(state) << 5);
    const low = f64x2.add(v128.load(cell), f64x2.add(v128.load(previous, 512), v128.load(next, 512)));
    const high = f64x2.add(v128.load(cell, 16), f64x2.add(v128.load(previous, 528), v128.load(next, 528)));
    const gaps = Vector.narrow(f64x2.mul(low, scale), f64x2.mul(high, scale));
    store<u8>(state + site.vertex, i32x4.bitmask(f32x4.lt(gaps, v128.load(words + (i << 4)))));
  }
}

export function heatBath(sites: usize, end: usize, state: usize, at: Temperature): void {
  const count = <i32>((end - sites) / offsetof<Site>());
  if (small) drawSmall(sites, count, state, at);
  else drawReal(sites, count, state);
}
