// Simulated annealing: from random states, down a list of temperatures, again and again.
import { offerReplicas, randomiseReplicas, sweepReplicas } from '../lanes/annealing';
import { Block } from '../lanes/block';
import { isMultiSpin } from '../lanes/multi-spin';
import { spreadState } from '../lanes/step';
import { energy, monteCarloStep, perturb } from '../machine';
import { Temperature } from '../temperature';
import { bestEnergy, forgetBest, offer } from './best';

/** Where the anneal under way has got to. */
@unmanaged
class Progress {
  /** The share that is done, and how much a sweep adds to it. */
  done: f64;
  pace: f64;
  sweeps: i32;
}

/** The last temperature is 0. */
let temperatures: usize = 0;
let temperatureCount: i32 = 0;
let length: f64 = 0;
let state: usize = 0;
let progress = changetype<Progress>(0);
/** If not 0, its replicas are annealed side by side, in place of the one state. */
let block = changetype<Block>(0);

export function setAnnealing(
  records: usize,
  count: i32,
  sweeps: f64,
  stateAt: usize,
  progressAt: Progress,
): void {
  temperatures = records;
  temperatureCount = count;
  length = sweeps;
  state = stateAt;
  progress = progressAt;
}

export function setAnnealingLanes(replicas: Block): void {
  block = replicas;
}

function inLanes(): bool {
  return changetype<usize>(block) !== 0;
}

function startAnneal(): void {
  progress.done = 0;
  progress.pace = 1 / length;
  progress.sweeps = 0;
  if (inLanes()) randomiseReplicas(block);
  else perturb(state, 1);
}

export function restartAnnealing(): void {
  startAnneal();
  forgetBest();
}

/** Returns the lowest energy, if it is `measured`. */
function sweep(level: i32, measured: bool): f64 {
  const at = changetype<Temperature>(load<usize>(temperatures + 4 * level));
  if (inLanes()) {
    sweepReplicas(block, at.beta);
    return measured ? offerReplicas(block) : Infinity;
  }
  const reached = monteCarloStep(state, at, measured);
  offer(state, reached);
  return reached;
}

/** Makes `limit` sweeps, or fewer if it gets to `target`. Returns their number. */
export function runAnnealing(limit: i32, target: f64): i32 {
  // Measuring costs half a sweep, and several sweeps in bits. The first and the last are always measured.
  const measureEvery = isMultiSpin() ? 128 : 16;
  let sweeps = 0;
  do {
    const halfway = progress.done + progress.pace / 2;
    progress.done += progress.pace;
    const isLast = halfway + progress.pace > 1;
    const level = isLast ? temperatureCount - 1 : <i32>(halfway * temperatureCount);
    sweep(level, isLast || ++progress.sweeps % measureEvery === 0 || bestEnergy() === Infinity);
    if (isLast) startAnneal();
  } while (++sweeps < limit && bestEnergy() > target);
  return sweeps;
}

/** Every replica takes the plain state. */
export function spreadAnnealing(): void {
  if (inLanes()) spreadState(block, state);
}

/** Offers the replicas, and sweeps them at zero temperature until the best gains no more than `slack`. */
export function quenchAnnealing(slack: f64): void {
  let now = inLanes() ? offerReplicas(block) : energy(state);
  if (!inLanes()) offer(state, now);
  for (let before = Infinity; now < before - slack; now = sweep(temperatureCount - 1, true)) before = now;
}
