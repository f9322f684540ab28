// The single-site sweep on a dense graph. Summing a field would cost a whole row of the matrix at every site, so
// each replica keeps its fields, and pays for a row only when a spin flips. All the sums are exact.
import { vertexCount } from '../machine';
import { words } from '../random';
import { fillLogistic } from '../vector-math';
import { Block } from './block';
import { CHUNK, FieldFormat, ROW_BYTES } from './codes';
import { format, quantum } from './sites';

/** 2 J, in rows of `stride` bytes, which is a multiple of 64. A replica is a row of fields, then its spins. */
let matrix: usize = 0;
let stride: usize = 0;
/** Each spin's h (f64), and the spins in the order of a sweep (i32). */
let linear: usize = 0;
let order: usize = 0;

export function setDense(matrixAt: usize, rowBytes: usize, linearAt: usize, orderAt: usize): void {
  matrix = matrixAt;
  stride = rowBytes;
  linear = linearAt;
  order = orderAt;
}

class Matrix {
  @inline static add<T>(fields: usize, row: usize, offset: usize): void {
    v128.store(fields + offset, v128.add<T>(v128.load(fields + offset), v128.load(row + offset)));
  }

  @inline static subtract<T>(fields: usize, row: usize, offset: usize): void {
    v128.store(fields + offset, v128.sub<T>(v128.load(fields + offset), v128.load(row + offset)));
  }
}

/** `up` is a mask, like a lane of a row. */
function flip<T>(replica: usize, spin: usize, up: i8): void {
  store<i8>(replica + stride + spin, up);
  let row = matrix + spin * stride;
  const end = replica + stride;
  if (up) {
    for (let at = replica; at < end; at += 32, row += 32) {
      Matrix.add<T>(at, row, 0);
      Matrix.add<T>(at, row, 16);
    }
  } else {
    for (let at = replica; at < end; at += 32, row += 32) {
      Matrix.subtract<T>(at, row, 0);
      Matrix.subtract<T>(at, row, 16);
    }
  }
}

function visit<T>(block: Block, lane: i32, sweeps: bool): void {
  const replica = load<usize>(block.replicas + 4 * lane);
  const spins = replica + stride;
  const column = block.rows + lane;
  const count = <usize>vertexCount;
  // The rows have the last word: a restart, a checkpoint or a cluster move may have changed them.
  for (let i: usize = 0; i < count; i++) {
    const up = load<i8>(column + i * ROW_BYTES);
    if (up !== load<i8>(spins + i)) flip<T>(replica, i, up);
  }
  const slope = block.slope(lane);
  for (let k: usize = 0; sweeps && k < count; k++) {
    if (k % CHUNK === 0) fillLogistic(CHUNK);
    const i = load<usize>(order + 4 * k);
    const up = -(<i8>(slope * <f64>load<T>(replica + sizeof<T>() * i) < load<f32>(words + 4 * (k % CHUNK))));
    if (up === load<i8>(spins + i)) continue;
    store<i8>(column + i * ROW_BYTES, up);
    flip<T>(replica, i, up);
  }
  // The fields count each coupling from both ends.
  let twice: f64 = 0;
  for (let i: usize = 0; i < count; i++) {
    const spin = -1 - 2 * <i32>load<i8>(spins + i);
    twice += spin * (<f64>load<T>(replica + sizeof<T>() * i) + load<f64>(linear + 8 * i));
  }
  block.setEnergy(lane, (quantum * twice) / 2);
}

/** Sets a block's energies, after a sweep if one is asked for. */
export function visitDense(block: Block, sweeps: bool): void {
  for (let lane = 0; lane < block.lanes; lane++) {
    if (format === FieldFormat.DenseI16) visit<i16>(block, lane, sweeps);
    else if (format === FieldFormat.DenseI32) visit<i32>(block, lane, sweeps);
    else visit<f64>(block, lane, sweeps);
  }
}
