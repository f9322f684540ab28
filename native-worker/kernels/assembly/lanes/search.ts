// GS-TWw (see methods/search.ts) for sixteen walkers at once. They all make the same updates, but each descends,
// ends its descent and is perturbed in its own time. They share the multiset A, and each has its own B.
import { vertexCount } from '../machine';
import { bestEnergy, forgetBest } from '../methods/best';
import {
  A,
  families,
  familyCount,
  judge,
  patience,
  perturbation,
  phases,
  slack,
  Span,
  threshold,
} from '../methods/search';
import { fillWords, Random, words } from '../random';
import { Block } from './block';
import { LANES, ROW_BYTES, WALKER_BYTES } from './codes';
import { measure, minimiseBlock, offerLane, spreadState } from './step';

@unmanaged
class Walker {
  /** The energy at which its descent began, and the latest. */
  before: f64;
  latest: f64;
  B: f64;
  /** Updates in a row without a gain. */
  idle: i32;

  @inline static at(lane: i32): Walker {
    return changetype<Walker>(changetype<usize>(tour) + WALKER_BYTES * (lane + 1));
  }
}

/** The next subgraph. The walkers follow it in memory. */
@unmanaged
class Tour {
  family: i32;
  phase: i32;
  position: i32;
}

let block = changetype<Block>(0);
let tour = changetype<Tour>(0);

export function setWalkers(replicas: Block, memory: Tour): void {
  block = replicas;
  tour = memory;
}

/** Goes through the phases of one family after another, moving the position on at every update. */
function nextSubgraph(): i32 {
  if (tour.phase === 0) tour.position = Random.below(1 << 30);
  const family = Span.at(families, tour.family);
  const phase = Span.at(phases, family.first + tour.phase);
  tour.phase = (tour.phase + 1) % family.count;
  if (tour.phase === 0) tour.family = (tour.family + 1) % familyCount;
  return phase.first + (tour.position++ % phase.count);
}

function perturbLane(lane: i32, chance: f64): void {
  fillWords(vertexCount);
  const bound = <u32>(chance * 2147483648.0);
  for (
    let at = block.rows + lane, random = words, end = random + 4 * vertexCount;
    random < end;
    random += 4
  ) {
    const bits = load<u32>(random);
    store<u8>(at, select<u32>(0 - (bits & 1), load<u8>(at), bits >> 1 < bound));
    at += ROW_BYTES;
  }
}

/** Starts a descent in each of the lanes whose bit is set. */
function startDescents(lanes: i32): void {
  for (; lanes; lanes &= lanes - 1) {
    const walker = Walker.at(ctz(lanes));
    walker.before = walker.latest = block.energy(ctz(lanes));
    walker.idle = 0;
  }
}

function startWalkers(): void {
  tour.family = tour.phase = tour.position = 0;
  for (let lane = 0; lane < LANES; lane++) Walker.at(lane).B = 0;
  measure(block);
  startDescents(block.used);
}

export function restartWalkers(): void {
  A.clear();
  forgetBest();
  for (let lane = 0; lane < LANES; lane++) perturbLane(lane, 1);
  startWalkers();
}

/** Every walker goes on from this state. Their ties are broken apart, so they soon part. */
export function spreadWalkers(state: usize): void {
  spreadState(block, state);
  startWalkers();
}

/** One update of every walker. Returns whether a descent ended. */
function step(): bool {
  minimiseBlock(nextSubgraph(), block);
  measure(block);
  let ended = 0;
  let perturbed = false;
  for (let lane = 0; lane < LANES; lane++) {
    const walker = Walker.at(lane);
    const now = block.energy(lane);
    walker.idle = now < walker.latest - slack ? 0 : walker.idle + 1;
    walker.latest = now;
    if (walker.idle < patience) continue;
    ended |= 1 << lane;
    offerLane(block.rows, lane, now);
    walker.B = judge(walker.before, now, walker.B);
    if (walker.B < threshold * A.size) continue;
    perturbLane(lane, perturbation);
    walker.B = 0;
    perturbed = true;
  }
  if (perturbed) measure(block);
  startDescents(ended);
  return ended !== 0;
}

/** As `runSearch`. It stops only where some walker has ended a descent. */
export function runWalkers(limit: i32, target: f64): i32 {
  let updates = 1;
  while (!step() || (updates < limit && bestEnergy() > target)) updates++;
  return updates;
}
