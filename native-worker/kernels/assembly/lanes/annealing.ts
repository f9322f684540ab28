// The replicas of an anneal off Chimera: 128 in bits, 16 in lanes, or on a dense graph just one.
import { fillWords, words } from '../random';
import { Block, writeLane } from './block';
import { FieldFormat, LANES, ROW_BYTES } from './codes';
import { visitDense } from './dense';
import { annealBytes, sweepWords } from './heat-bath';
import { isMultiSpin, spreadBit, sweepBits } from './multi-spin';
import { format, measureSparse } from './sites';
import { countLaneChanges, isDense, measure, offerLanes, rememberRows, slopeOf } from './step';

export function randomiseReplicas(block: Block): void {
  fillWords((<i32>block.rowBytes) >> 2);
  for (let at: usize = 0; at < block.rowBytes; at += ROW_BYTES) {
    const bits = v128.load(words + at);
    v128.store(block.rows + at, isMultiSpin() ? bits : i8x16.lt_s(bits, i8x16.splat(0)));
  }
}

/** Gives every replica this state. */
export function spreadState(block: Block, state: usize): void {
  for (let lane = 0; lane < LANES; lane++) writeLane(block.rows, lane, state);
}

export function sweepReplicas(block: Block, beta: f64): void {
  const slope = <f32>slopeOf(beta);
  for (let at = 0; at < 4 * LANES; at += 16) v128.store(block.slopes + at, f32x4.splat(slope));
  rememberRows(block);
  if (isMultiSpin()) sweepBits(block.rows, slope);
  else if (format === FieldFormat.Bytes) annealBytes(block.rows, slope);
  else if (isDense()) visitDense(block, true);
  else sweepWords(block, false);
  countLaneChanges(block);
}

function offerLowest(block: Block, rows: usize, lowest: f64): f64 {
  const energies = offerLanes(block, rows);
  for (let lane = 0; lane < block.lanes; lane++) lowest = min(lowest, load<f64>(energies + 8 * lane));
  return lowest;
}

/** Measures every replica, offers the best, and returns its energy. */
export function offerReplicas(block: Block): f64 {
  if (!isMultiSpin()) {
    measure(block);
    return offerLowest(block, block.rows, Infinity);
  }
  let lowest = Infinity;
  for (let bit = 0; bit < 8; bit++) {
    spreadBit(block.rows, bit, block.spare);
    measureSparse(block, block.spare);
    lowest = offerLowest(block, block.spare, lowest);
  }
  return lowest;
}
