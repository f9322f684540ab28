// Parallel tempering over any collection, for one or two independent copies of the ladder.
import { join, SLOTS, split } from '../chimera/planes';
import { hasSweep, sweepAll, Swept } from '../chimera/sweep';
import { changes, distance, energy, liveBits, monteCarloStep, perturb, stateBytes } from '../machine';
import { Random } from '../random';
import { Temperature } from '../temperature';
import { bestEnergy, forgetBest, offer } from './best';
import { moveCluster } from './cluster';

/** One temperature of one copy. It takes 32 bytes, and rungs go from hot to cold. */
@unmanaged
export class Rung {
  energy: f64;
  /** Accepted exchanges with the next colder rung. */
  exchanges: f64;
  /** On a copy's hottest rung: how many replicas have come back from the coldest. */
  roundTrips: f64;
  replica: u32;
  /** The end of the ladder that the replica touched last, once it has been at the hot one. */
  lastEnd: End;

  @inline get state(): usize {
    return stateOf(this.replica);
  }
}

const enum End {
  None,
  Hot,
  Cold,
}

export let count: i32 = 0;
export let copies: i32 = 0;
/** For each temperature, its beta (f64), and the address of its record. */
export let betas: usize = 0;
let temperatures: usize = 0;
/** Cluster moves are made from this temperature on. */
export let firstClustered: i32 = 0;

export function setLadder(length: i32, betasAt: usize, records: usize, copyCount: i32, clustered: i32): void {
  count = length;
  betas = betasAt;
  temperatures = records;
  copies = copyCount;
  firstClustered = clustered;
}

let rungs: usize = 0;
let states: usize = 0;
/** A state of zeros, from which the distance gives the magnetisation. */
let allDown: usize = 0;

export function setTemperingMemory(rungsAt: usize, statesAt: usize, zeros: usize): void {
  rungs = rungsAt;
  states = statesAt;
  allDown = zeros;
}

function stateOf(replica: usize): usize {
  return states + replica * stateBytes;
}

export function rung(copy: i32, t: i32): Rung {
  return changetype<Rung>(rungs + 32 * (copy * count + t));
}

export function stateAt(copy: i32, t: i32): usize {
  return rung(copy, t).state;
}

/** Uniformly random states at every temperature. */
export function restartTempering(): void {
  for (let i = 0; i < copies * count; i++) {
    const at = rung(0, i);
    at.replica = i;
    at.lastEnd = End.None;
    at.exchanges = at.roundTrips = 0;
    perturb(at.state, 1);
  }
  forgetBest();
}

/** True with the chance exp(-cost). Bounds settle most calls, since the exponential is slow. */
function accepts(cost: f64): bool {
  const u = Random.uniform();
  if (u < 1 - cost) return true;
  return u * (1 + cost * (1 + cost * (0.5 + cost / 6))) < 1 && u < Math.exp(-cost);
}

export function exchange(copy: i32): void {
  for (let t = 0; t + 1 < count; t++) {
    const hot = rung(copy, t);
    const cold = rung(copy, t + 1);
    const gap = hot.energy - cold.energy;
    if (gap > 0 && !accepts(gap * (load<f64>(betas + 8 * t, 8) - load<f64>(betas + 8 * t)))) continue;
    const energyWas = hot.energy;
    const replicaWas = hot.replica;
    const endWas = hot.lastEnd;
    hot.energy = cold.energy;
    hot.replica = cold.replica;
    hot.lastEnd = cold.lastEnd;
    cold.energy = energyWas;
    cold.replica = replicaWas;
    cold.lastEnd = endWas;
    hot.exchanges += 1;
  }
  const hottest = rung(copy, 0);
  const coldest = rung(copy, count - 1);
  if (coldest.lastEnd === End.Hot && count > 1) coldest.lastEnd = End.Cold;
  if (hottest.lastEnd === End.Cold) hottest.roundTrips += 1;
  hottest.lastEnd = End.Hot;
}

/** The move keeps the sum of the two energies. If the updates gave that, one measurement serves both. */
function exchangeCluster(a: Rung, b: Rung): void {
  const sum = a.energy + b.energy;
  moveCluster(a.state, b.state);
  a.energy = energy(a.state);
  b.energy = sum < Infinity ? sum - a.energy : energy(b.state);
}

function temperatureAt(t: i32): Temperature {
  return changetype<Temperature>(load<usize>(temperatures + 4 * t));
}

function updateStates(): void {
  for (let t = 0; t < count; t++) {
    const temperature = temperatureAt(t);
    for (let copy = 0; copy < copies; copy++) {
      rung(copy, t).energy = monteCarloStep(stateAt(copy, t), temperature, t < firstClustered);
    }
    if (t >= firstClustered) exchangeCluster(rung(0, t), rung(1, t));
    for (let copy = 0; copy < copies; copy++) offer(stateAt(copy, t), rung(copy, t).energy);
  }
}

/** Whether a step is only fused sweeps and exchanges. The replicas then stay in planes from one to the next. */
function staysInPlanes(): bool {
  return hasSweep() && !changes && firstClustered >= count && copies * count <= SLOTS;
}

function splitReplicas(): void {
  for (let i = 0; staysInPlanes() && i < copies * count; i++) split(i, stateOf(i));
}

function joinReplicas(): void {
  for (let i = 0; staysInPlanes() && i < copies * count; i++) join(i, stateOf(i), liveBits);
}

function sweepPlanes(): void {
  const replicas = copies * count;
  for (let i = 0; i < replicas; i++)
    Swept.at(i).prepare(rung(0, i).replica, temperatureAt(i < count ? i : i - count));
  sweepAll(replicas);
  for (let i = 0; i < replicas; i++) {
    const at = rung(0, i);
    at.energy = Swept.at(i).energy;
    if (at.energy >= bestEnergy()) continue;
    join(at.replica, at.state, liveBits);
    offer(at.state, at.energy);
  }
}

function step(): void {
  if (staysInPlanes()) sweepPlanes();
  else updateStates();
  for (let copy = 0; copy < copies; copy++) exchange(copy);
}

/** Makes `limit` steps, or fewer if a replica gets to `target`. Returns their number. */
export function runTempering(limit: i32, target: f64): i32 {
  let steps = 0;
  splitReplicas();
  do step();
  while (++steps < limit && bestEnergy() > target);
  joinReplicas();
  return steps;
}

/**
 * After each of `steps` steps, writes one f64 a temperature to each list that is not 0: the first copy's
 * energy, its number of variables that are not in state 0, and the distance between the two copies.
 */
export function recordTempering(steps: i32, energies: usize, ups: usize, distances: usize): void {
  splitReplicas();
  for (let at: usize = 0; steps > 0; steps--) {
    step();
    if (ups || distances || steps === 1) joinReplicas();
    for (let t = 0; t < count; t++, at += 8) {
      store<f64>(energies + at, rung(0, t).energy);
      if (ups) store<f64>(ups + at, distance(stateAt(0, t), allDown));
      if (distances) store<f64>(distances + at, distance(stateAt(0, t), stateAt(1, t)));
    }
  }
}
