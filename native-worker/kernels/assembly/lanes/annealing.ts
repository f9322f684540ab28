// The replicas of an anneal off Chimera: 128 in bits, 16 in lanes, or on a dense graph just one.
import { fillWords, words } from '../random';
import { Block } from './block';
import { annealBytes } from './byte-sweep';
import { FieldFormat, ROW_BYTES } from './codes';
import { visitDense } from './dense';
import { measureSparse } from './energy';
import { isMultiSpin, spreadBit, sweepBits } from './multi-spin';
import { format } from './sites';
import { countLaneChanges, isDense, measure, offerLanes, rememberRows, slopeOf } from './step';
import { annealWords } from './word-sweep';

export function randomiseReplicas(block: Block): void {
  fillWords((<i32>block.rowBytes) >> 2);
  for (let at: usize = 0; at < block.rowBytes; at += ROW_BYTES) {
    const bits = v128.load(words + at);
    v128.store(block.rows + at, isMultiSpin() ? bits : i8x16.lt_s(bits, i8x16.splat(0)));
  }
}

export function sweepReplicas(block: Block, beta: f64): void {
  const slope = <f32>slopeOf(beta);
  store<f32>(block.slopes, slope);
  rememberRows(block);
  if (isMultiSpin()) sweepBits(block.rows, slope);
  else if (format === FieldFormat.Bytes) annealBytes(block.rows, slope);
  else if (isDense()) visitDense(block, true);
  else annealWords(block, slope);
  countLaneChanges(block);
}

/** Measures every replica, offers the best, and returns its energy. */
export function offerReplicas(block: Block): f64 {
  if (!isMultiSpin()) {
    measure(block);
    return offerLanes(block, block.rows);
  }
  let lowest = Infinity;
  for (let bit = 0; bit < 8; bit++) {
    spreadBit(block.rows, bit, block.spare);
    measureSparse(block, block.spare);
    lowest = min(lowest, offerLanes(block, block.spare));
  }
  return lowest;
}
