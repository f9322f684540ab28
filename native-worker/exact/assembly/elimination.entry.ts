// One step of variable elimination: a table over a variable's neighbours from the tables that span it.
//
// A table is one to three planes of doubles. The first is always an energy E.
//   LEAST   E is the least energy.
//   COUNT   and the second plane is how many states have it.
//   WEIGH   The entry's weight is exp(S - beta E), with S in the second plane. E is the energy of one of its
//           states, and only differences of E meet beta, so that nothing overflows or cancels at any beta.
//   MEAN    and the third plane is the mean energy less E.

const LEAST = 0;
const COUNT = 1;
const MEAN = 3;

/** An odd block writes one entry too many: the next block overwrites it, and a plane ends in padding. */
const BLOCK_BYTES: i32 = 8 * 1024 + 16;
const TERM = memory.data(3 * BLOCK_BYTES, 16);

/** log(1 + exp(-a)) and 1 / (1 + exp(a)) at steps of 1/256, up to 42, where both are below 2^-60 and taken as 0. */
const NODES_PER_UNIT: f64 = 256;
const LAST_NODE: i32 = 42 * 256;
const NODES = memory.data(16 * (LAST_NODE + 1), 16);
for (let i = 0; i < LAST_NODE; i++) {
  const y = Math.exp(-i / NODES_PER_UNIT);
  store<f64>(NODES + 16 * i, Math.log1p(y));
  store<f64>(NODES + 16 * i, y / (1 + y), 8);
}

/** Adding 1.5 * 2^52 rounds a double, and leaves the integer in its low bits. */
const ROUNDER: f64 = 6755399441055744;
// V8 rebuilds a vector literal at each use, which is slower than a load.
// prettier-ignore
const CONSTANTS = memory.data<f64>([
  NODES_PER_UNIT, NODES_PER_UNIT, LAST_NODE, LAST_NODE, ROUNDER, ROUNDER, 1 / NODES_PER_UNIT, 1 / NODES_PER_UNIT,
  1, 1, 1 / 2.0, 1 / 2.0, 1 / 3.0, 1 / 3.0, 1 / 4.0, 1 / 4.0, 1 / 6.0, 1 / 6.0, 1 / 24.0, 1 / 24.0,
], 16);

class Vector {
  @inline static constant(index: usize): v128 {
    return v128.load(CONSTANTS + 16 * index);
  }

  @inline static gather(table: usize, offsets: usize): v128 {
    const first = v128.load64_zero(table + load<u32>(offsets));
    return v128.load64_lane(table + load<u32>(offsets, 4), first, 1);
  }

  /** a + b c */
  @inline static horner(a: v128, b: v128, c: v128): v128 {
    return f64x2.add(a, f64x2.mul(b, c));
  }
}

/** A step, as executor.ts writes it. The inputs follow, each with one stride for each axis. */
@unmanaged
class Step {
  mode: i32;
  states: i32;
  axes: i32;
  /** The fastest axes make a block, of `block` entries. */
  innerAxes: i32;
  block: i32;
  inputs: i32;
  output: u32;
  planeBytes: u32;
  sizes: u32;
  firstInput: u32;
}

@unmanaged
class Input {
  table: u32;
  /** 0 for a term of the model, which has energies alone. */
  planeBytes: u32;
  stateStride: u32;
  strides: u32;
  /** Where each entry of a block lies in this table, or 0 if it is the same for them all. */
  offsets: u32;
  /** Where the present block begins in this table. */
  origin: u32;
}

function inputOf(step: Step, i: i32): Input {
  return changetype<Input>(<usize>step.firstInput + i * offsetof<Input>());
}

function offsetOf(step: Step, input: Input, index: u32, fromAxis: i32, toAxis: i32): u32 {
  let offset: u32 = 0;
  for (let axis = fromAxis; axis < toAxis && index > 0; axis++) {
    const size = load<u32>(step.sizes + 4 * axis);
    offset += (index % size) * load<u32>(input.strides + 4 * axis);
    index /= size;
  }
  return offset;
}

/** Combines one plane of the inputs over a block, with the variable in one state. */
function gatherPlane(step: Step, state: i32, plane: i32, target: usize): void {
  const multiplies = plane === 1 && step.mode === COUNT;
  const end = target + 8 * step.block;
  let common: f64 = multiplies ? 1 : 0;
  for (let i = 0; i < step.inputs; i++) {
    const input = inputOf(step, i);
    if (input.offsets || (plane > 0 && !input.planeBytes)) continue;
    const value = load<f64>(input.origin + state * input.stateStride + plane * input.planeBytes);
    common = multiplies ? common * value : common + value;
  }
  const start = f64x2.splat(common);
  let begun = false;
  for (let i = 0; i < step.inputs; i++) {
    const input = inputOf(step, i);
    if (!input.offsets || (plane > 0 && !input.planeBytes)) continue;
    const table = <usize>(input.origin + state * input.stateStride + plane * input.planeBytes);
    let offsets = <usize>input.offsets;
    if (multiplies) {
      for (let at = target; at < end; at += 16, offsets += 8) {
        v128.store(at, f64x2.mul(begun ? v128.load(at) : start, Vector.gather(table, offsets)));
      }
    } else if (begun) {
      for (let at = target; at < end; at += 16, offsets += 8) {
        v128.store(at, f64x2.add(v128.load(at), Vector.gather(table, offsets)));
      }
    } else {
      for (let at = target; at < end; at += 16, offsets += 8) {
        v128.store(at, f64x2.add(start, Vector.gather(table, offsets)));
      }
    }
    begun = true;
  }
  for (let at = target; at < end && !begun; at += 16) v128.store(at, start);
}

function mergeLeast(out: usize, end: usize): void {
  for (let term = TERM; out < end; out += 16, term += 16) {
    v128.store(out, f64x2.pmin(v128.load(out), v128.load(term)));
  }
}

function mergeCounts(out: usize, end: usize, planeBytes: usize, tolerance: f64): void {
  const slack = f64x2.splat(tolerance);
  for (let term = TERM; out < end; out += 16, term += 16) {
    const a = v128.load(out);
    const b = v128.load(term);
    const fromA = v128.and(v128.load(out + planeBytes), f64x2.le(a, f64x2.add(b, slack)));
    const fromB = v128.and(v128.load(term, BLOCK_BYTES), f64x2.le(b, f64x2.add(a, slack)));
    v128.store(out, f64x2.pmin(a, b));
    v128.store(out + planeBytes, f64x2.add(fromA, fromB));
  }
}

/** Of two weights, the greater keeps its E. Leaves the other's log odds against it, and its extra energy. */
function chooseHeavier(
  out: usize,
  end: usize,
  planeBytes: usize,
  mean: bool,
  beta: f64,
  tolerance: f64,
): void {
  const betas = f64x2.splat(beta);
  const slack = f64x2.splat(tolerance);
  for (let term = TERM; out < end; out += 16, term += 16) {
    const a = v128.load(out);
    const b = v128.load(term);
    const entropyA = v128.load(out + planeBytes);
    const entropyB = v128.load(term, BLOCK_BYTES);
    const gap = f64x2.sub(b, a);
    // Two forbidden entries differ by NaN, which this takes for a tie.
    const cost = f64x2.mul(betas, v128.and(gap, f64x2.gt(f64x2.abs(gap), slack)));
    const odds = f64x2.sub(f64x2.sub(entropyB, entropyA), cost);
    const takeB = i64x2.shr_s(f64x2.neg(odds), 63);
    v128.store(out, v128.bitselect(b, a, takeB));
    v128.store(out + planeBytes, v128.bitselect(entropyB, entropyA, takeB));
    v128.store(term, f64x2.abs(odds));
    if (mean) {
      const excessA = v128.load(out + 2 * planeBytes);
      const excessB = v128.load(term, 2 * BLOCK_BYTES);
      const extra = f64x2.add(gap, f64x2.sub(excessB, excessA));
      const signed = v128.bitselect(f64x2.neg(extra), extra, takeB);
      v128.store(out + 2 * planeBytes, v128.bitselect(excessB, excessA, takeB));
      // x - x is 0 unless x is infinite or NaN, and then an entry is forbidden and adds nothing.
      const zero = f64x2.sub(extra, extra);
      v128.store(term, v128.and(signed, f64x2.eq(zero, zero)), BLOCK_BYTES);
    }
  }
}

/** Adds the lighter weight. Within 1/512 of a node, series of degree 4 are good to 3e-16. */
function addLighter(out: usize, end: usize, planeBytes: usize, mean: bool): void {
  const one = Vector.constant(4);
  const half = Vector.constant(5);
  for (let term = TERM; out < end; out += 16, term += 16) {
    const place = f64x2.pmin(Vector.constant(1), f64x2.mul(v128.load(term), Vector.constant(0)));
    const rounded = f64x2.add(place, Vector.constant(2));
    const r = f64x2.mul(f64x2.sub(f64x2.sub(rounded, Vector.constant(2)), place), Vector.constant(3));
    const node0 = v128.load(NODES + 16 * i32x4.extract_lane(rounded, 0));
    const node1 = v128.load(NODES + 16 * i32x4.extract_lane(rounded, 2));
    const share = i64x2.shuffle(node0, node1, 1, 3);
    // y = share (exp(r) - 1), by which the sum of the two weights exceeds its value at the node.
    const tail = Vector.horner(half, r, Vector.horner(Vector.constant(8), r, Vector.constant(9)));
    const y = f64x2.mul(f64x2.mul(share, r), Vector.horner(one, r, tail));
    const minusY = f64x2.neg(y);
    const logTail = Vector.horner(
      half,
      minusY,
      Vector.horner(Vector.constant(6), minusY, Vector.constant(7)),
    );
    const gain = Vector.horner(i64x2.shuffle(node0, node1, 0, 2), y, Vector.horner(one, minusY, logTail));
    v128.store(out + planeBytes, f64x2.add(v128.load(out + planeBytes), gain));
    if (mean) {
      const probability = f64x2.div(f64x2.add(share, y), f64x2.add(one, y));
      const excess = out + 2 * planeBytes;
      v128.store(excess, Vector.horner(v128.load(excess), probability, v128.load(term, BLOCK_BYTES)));
    }
  }
}

/** The first address that the module itself does not use. */
export function heapStart(): usize {
  return __heap_base;
}

/** Fills in the inputs' offsets. */
export function prepare(address: usize): void {
  const step = changetype<Step>(address);
  for (let i = 0; i < step.inputs; i++) {
    const input = inputOf(step, i);
    for (let entry = 0; entry <= step.block && input.offsets !== 0; entry++) {
      store<u32>(input.offsets + 4 * entry, offsetOf(step, input, entry, 0, step.innerAxes));
    }
  }
}

export function fillBlocks(address: usize, from: u32, to: u32, beta: f64, tolerance: f64): void {
  const step = changetype<Step>(address);
  const planes = step.mode === LEAST ? 1 : step.mode === MEAN ? 3 : 2;
  const planeBytes = <usize>step.planeBytes;
  for (let block = from; block < to; block++) {
    for (let i = 0; i < step.inputs; i++) {
      const input = inputOf(step, i);
      input.origin = input.table + offsetOf(step, input, block, step.innerAxes, step.axes);
    }
    const out = <usize>(step.output + 8 * block * step.block);
    const end = out + 8 * step.block;
    for (let plane = 0; plane < planes; plane++) gatherPlane(step, 0, plane, out + <usize>plane * planeBytes);
    for (let state = 1; state < step.states; state++) {
      for (let plane = 0; plane < planes; plane++)
        gatherPlane(step, state, plane, TERM + plane * BLOCK_BYTES);
      if (step.mode === LEAST) mergeLeast(out, end);
      else if (step.mode === COUNT) mergeCounts(out, end, planeBytes, tolerance);
      else {
        chooseHeavier(out, end, planeBytes, step.mode === MEAN, beta, tolerance);
        addLighter(out, end, planeBytes, step.mode === MEAN);
      }
    }
  }
}

/** Copies entries from .. to - 1 of a plane to the entries with every spin flipped. Both are even. */
export function mirror(plane: usize, entries: u32, from: u32, to: u32): void {
  for (let entry = from; entry < to; entry += 2) {
    const pair = v128.load(plane + 8 * entry);
    v128.store(plane + 8 * (entries - 2 - entry), i64x2.shuffle(pair, pair, 1, 0));
  }
}
