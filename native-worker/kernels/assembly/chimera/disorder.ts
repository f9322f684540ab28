// The instance as the Chimera kernels see it. Vertex number `vertexCount` stands for "no neighbour":
// its weights are 0 and its state is always 0.

export let vertexCount: i32 = 0;
export let columns: i32 = 0;
/** Whether the weights are whole numbers small enough for local fields to fit in bytes. */
export let small: bool = false;
let weights: usize = 0;

/** For each big vertex, as f64: 16 couplings to its partner, 4 onwards along its chain, and 4 fields. */
const WEIGHT_BYTES: usize = 24 * 8;

export function setDisorder(rows: i32, columnCount: i32, address: usize, areSmall: bool): void {
  vertexCount = 2 * rows * columnCount;
  columns = columnCount;
  weights = address;
  small = areSmall;
}

function weight(vertex: i32, index: i32): f64 {
  return load<f64>(weights + <usize>vertex * WEIGHT_BYTES + (index << 3));
}

/** The value of one spin of a big vertex's state. */
export function spin(state: i32, k: i32): f64 {
  return <f64>(((state >> k) & 1) * 2 - 1);
}

export function field(vertex: i32, k: i32): f64 {
  return weight(vertex, 20 + k);
}

export function chainCoupling(vertex: i32, k: i32): f64 {
  return weight(vertex, 16 + k);
}

/** Between spin k of a vertex and spin j of its partner. */
export function cellCoupling(vertex: i32, k: i32, j: i32): f64 {
  return weight(vertex, 4 * k + j);
}

/** The field on spin k of a vertex from its partner in the state `partner`. */
export function cellField(vertex: i32, k: i32, partner: i32): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < 4; j++) sum += cellCoupling(vertex, k, j) * spin(partner, j);
  return sum;
}

export function fieldEnergy(vertex: i32, state: i32): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < 4; k++) sum += field(vertex, k) * spin(state, k);
  return sum;
}

/** Of the chain edge onwards from a vertex, by the xor of the states at its ends. */
export function chainEnergy(vertex: i32, difference: i32): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < 4; k++) sum -= chainCoupling(vertex, k) * spin(difference, k);
  return sum;
}

/** Writes 16 f64: by the vertex's state, the energy of its fields and of its cell edge. */
export function cellEnergies(out: usize, vertex: i32, partner: i32): void {
  store<f64>(out, 0);
  for (let k = 0; k < 4; k++) {
    const local = field(vertex, k) + cellField(vertex, k, partner);
    for (let at = out, half: usize = 8 << k; at < out + half; at += 8) {
      store<f64>(at + half, load<f64>(at) + local);
      store<f64>(at, load<f64>(at) - local);
    }
  }
}

export function previousInChain(vertex: i32): i32 {
  if (vertex & 1) return vertex >= 2 * columns ? vertex - 2 * columns : vertexCount;
  return (vertex >> 1) % columns > 0 ? vertex - 2 : vertexCount;
}
