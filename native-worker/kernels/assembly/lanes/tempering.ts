// Parallel tempering with its replicas in lanes. The rungs and the rule of exchange are those of methods/tempering.ts.
import { bestEnergy } from '../methods/best';
import { copies, count, exchange, firstClustered, rung } from '../methods/tempering';
import { Block, readLane, writeLane } from './block';
import { moveClusters } from './cluster';
import { LANES } from './codes';
import { blockAt, blockCount, countUps, gather, measureDistances, SOURCES } from './ladder';
import { keepsEnergies, measure, offerLanes, stepBlock } from './step';

/** Takes every rung's plain state into its lane. */
export function enterLanes(): void {
  for (let r = 0; r < copies * count; r++) writeLane(blockAt(r / LANES).rows, r % LANES, rung(0, r).state);
  for (let r = 0; r < copies * count; r++) rung(0, r).replica = r;
  for (let b = 0; b < blockCount; b++) measure(blockAt(b));
}

export function offerRungs(): void {
  for (let b = 0; b < blockCount; b++) offerLanes(blockAt(b), blockAt(b).rows);
}

/** Brings a rung's plain state up to date. */
export function leaveLane(r: i32): void {
  readLane(blockAt(r / LANES).rows, r % LANES, rung(0, r).state);
}

/** After the exchanges a rung's `replica` is the rung whose state it must take, with all that goes with a state. */
function moveStates(): void {
  for (let b = 0; b < blockCount; b++) {
    const block = blockAt(b);
    for (let lane = 0; lane < LANES; lane++) {
      const r = LANES * b + lane;
      const source = lane < block.lanes ? <i32>rung(0, r).replica : r;
      const from = blockAt(source / LANES);
      store<i32>(SOURCES + 4 * lane, source);
      store<f64>(block.arriving + 8 * lane, from.energy(source % LANES));
      store<u32>(block.arriving + 8 * LANES + 4 * lane, load<u32>(from.replicas + 4 * (source % LANES)));
      if (lane < block.lanes) rung(0, r).replica = r;
    }
    gather(b, false);
  }
  for (let b = 0; b < blockCount; b++) blockAt(b).takeArrivals();
}

/** Whether some rung of the block makes cluster moves. */
function isClustered(index: i32, block: Block): bool {
  const first = (LANES * index) % count;
  return firstClustered < count && first + block.lanes > firstClustered;
}

function step(): void {
  for (let b = 0; b < blockCount; b++) stepBlock(blockAt(b));
  if (firstClustered < count) moveClusters(firstClustered, count);
  for (let b = 0; b < blockCount; b++) {
    const block = blockAt(b);
    if (!keepsEnergies() || isClustered(b, block)) measure(block);
    offerLanes(block, block.rows);
    for (let lane = 0; lane < block.lanes; lane++) rung(0, LANES * b + lane).energy = block.energy(lane);
  }
  for (let copy = 0; copy < copies; copy++) exchange(copy);
  moveStates();
}

/** As `runTempering`. */
export function runLanes(limit: i32, target: f64): i32 {
  let steps = 0;
  do step();
  while (++steps < limit && bestEnergy() > target);
  return steps;
}

/** As `recordTempering`. */
export function recordLanes(steps: i32, energies: usize, ups: usize, distances: usize): void {
  for (let at: usize = 0; steps > 0; steps--, at += 8 * count) {
    step();
    for (let t = 0; t < count; t++) store<f64>(energies + at + 8 * t, rung(0, t).energy);
    for (let t = 0; ups && t < count; t += LANES)
      countUps(blockAt(t / LANES).rows, count - t, ups + at + 8 * t);
    if (distances) measureDistances(count, distances + at);
  }
}
