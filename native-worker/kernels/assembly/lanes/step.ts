// What the methods see of a block, whichever kernels serve it.
import { changes, cumulativeChances, planCount, plans, randomSubgraph, vertexCount } from '../machine';
import { bestEnergy, offer } from '../methods/best';
import { Block, readLane, writeLane } from './block';
import { fillChances, sweepBytes } from './byte-sweep';
import { FieldFormat, LANES, ROW_BYTES } from './codes';
import { visitDense } from './dense';
import { measureSparse } from './energy';
import { format, quantum, setFormat } from './sites';
import { byteShift, setEntropyScale, updateSubgraph } from './subgraph';
import { fillBounds, sweepWords } from './word-sweep';

/** Whether a step is one sweep over the sites, as in TW0, rather than a run of plans. */
let sweepsSites: bool = false;
/** For fields of bytes: the greatest, and which parities they can have. */
let greatestField: i32 = 0;
let fieldParities: i32 = 0;
/** Room for one state, a byte a spin. */
let spareState: usize = 0;

export function setLanes(
  fields: FieldFormat,
  size: f64,
  sweeps: bool,
  greatest: i32,
  parities: i32,
  spare: usize,
): void {
  setFormat(fields, size);
  sweepsSites = sweeps;
  greatestField = greatest;
  fieldParities = parities;
  spareState = spare;
}

export function prepareBlock(block: Block, rows: usize, spare: usize, lanes: i32): void {
  block.rows = rows;
  block.spare = spare;
  block.lanes = lanes;
  block.groups = (lanes + 3) >> 2;
  block.used = (1 << lanes) - 1;
}

export function setReplica(block: Block, lane: i32, replica: usize): void {
  store<usize>(block.replicas + 4 * lane, replica);
}

/** 2 beta in quanta. Its limits change no draw, and keep its products and its inverse finite in f32. */
export function slopeOf(beta: f64): f64 {
  return min(max(2 * beta * quantum, 1e-25), 1e25);
}

export function setLaneBeta(block: Block, lane: i32, beta: f64): void {
  const slope = slopeOf(beta) / (sweepsSites ? 1 : <f64>(1 << byteShift));
  store<f32>(block.slopes + 4 * lane, <f32>slope);
  if (!sweepsSites) setEntropyScale(block, lane, slope);
  else if (format === FieldFormat.Bytes) fillChances(block, lane, slope, greatestField, fieldParities);
  else if (format === FieldFormat.Words) fillBounds(block, lane, block.slope(lane));
}

export function isDense(): bool {
  return format >= FieldFormat.DenseI16;
}

/** Whether `stepBlock` leaves the energies right. */
export function keepsEnergies(): bool {
  return sweepsSites && format !== FieldFormat.Words;
}

export function measure(block: Block): void {
  if (isDense()) visitDense(block, false);
  else measureSparse(block, block.rows);
}

export function offerLane(rows: usize, lane: i32, energy: f64): void {
  if (energy >= bestEnergy()) return;
  readLane(rows, lane, spareState);
  offer(spareState, energy);
}

/** Offers the lowest of a block's energies, whose states are in `rows`, and returns it. */
export function offerLanes(block: Block, rows: usize): f64 {
  let lowest: f64 = Infinity;
  for (let lane = 0; lane < block.lanes; lane++) if (block.energy(lane) < lowest) lowest = block.energy(lane);
  for (let lane = 0; lowest < bestEnergy(); lane++) {
    if (block.energy(lane) === lowest) offerLane(rows, lane, lowest);
  }
  return lowest;
}

/** Gives every lane this state. */
export function spreadState(block: Block, state: usize): void {
  for (let lane = 0; lane < LANES; lane++) writeLane(block.rows, lane, state);
}

/** If changes are being counted, this goes before an update and `countLaneChanges` after it. */
export function rememberRows(block: Block): void {
  for (let at: usize = 0; changes && at < block.rowBytes; at += ROW_BYTES) {
    v128.store(block.spare + at, v128.load(block.rows + at));
  }
}

export function countLaneChanges(block: Block): void {
  for (let i = 0; changes && i < vertexCount; i++) {
    const changed = v128.xor(v128.load(block.rows + ROW_BYTES * i), v128.load(block.spare + ROW_BYTES * i));
    const lanes = i8x16.bitmask(changed) & block.used;
    store<f64>(changes + 8 * i, load<f64>(changes + 8 * i) + popcnt(lanes));
  }
}

export function planAt(subgraph: i32): usize {
  return load<usize>(plans + 4 * subgraph);
}

function update(subgraph: i32, block: Block): void {
  rememberRows(block);
  if (!sweepsSites) updateSubgraph(planAt(subgraph), block, false);
  else if (format === FieldFormat.Bytes) sweepBytes(block);
  else if (format === FieldFormat.Words) sweepWords(block);
  else visitDense(block, true);
  countLaneChanges(block);
}

/** The update at zero temperature. */
export function minimiseBlock(subgraph: i32, block: Block): void {
  rememberRows(block);
  updateSubgraph(planAt(subgraph), block, true);
  countLaneChanges(block);
}

/** The collection's Monte Carlo step in every lane. */
export function stepBlock(block: Block): void {
  if (sweepsSites) update(0, block);
  else if (cumulativeChances) update(randomSubgraph(), block);
  else for (let i = 0; i < planCount; i++) update(i, block);
}
