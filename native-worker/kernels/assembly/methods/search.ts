// GS-TWw, the ground state search of section 6.1.
import { energy, perturb, update } from '../machine';
import { Random } from '../random';
import { Temperature } from '../temperature';
import { bestEnergy, forgetBest, offer } from './best';
import { EnergyMultiset } from './energy-multiset';

/** Where the phases of a family, or the positions of a phase, start and how many there are. */
@unmanaged
export class Span {
  first: i32;
  count: i32;

  @inline static at(list: usize, index: i32): Span {
    return changetype<Span>(list + 8 * index);
  }
}

export let families: usize = 0;
export let familyCount: i32 = 0;
export let phases: usize = 0;

export function setTour(familiesAt: usize, count: i32, phasesAt: usize): void {
  families = familiesAt;
  familyCount = count;
  phases = phasesAt;
}

let zero = changetype<Temperature>(0);
export let perturbation: f64 = 0;
export let threshold: f64 = 0;
export let patience: i32 = 0;
/** A fall in energy of no more than this is rounding error. */
export let slack: f64 = 0;

export function setSearch(at: Temperature, chance: f64, ratio: f64, updates: i32, rounding: f64): void {
  zero = at;
  perturbation = chance;
  threshold = ratio;
  patience = updates;
  slack = rounding;
}

let state: usize = 0;
/** Holds B between calls. */
let counter: usize = 0;
export let A = changetype<EnergyMultiset>(0);

export function setSearchMemory(stateAt: usize, counterAt: usize, multiset: EnergyMultiset): void {
  state = stateAt;
  counter = counterAt;
  A = multiset;
}

let updates: i32 = 0;

/** Goes through the phases of one family after another, moving the position on at every update. */
function descend(at: usize, from: f64): f64 {
  let position = Random.below(1 << 30);
  const firstPhase = Random.below(1 << 30);
  let idle = 0;
  for (let f = Random.below(familyCount); idle < patience; f = f + 1 < familyCount ? f + 1 : 0) {
    const family = Span.at(families, f);
    for (let p = 0; p < family.count && idle < patience; p++) {
      const phase = Span.at(phases, family.first + ((firstPhase + p) % family.count));
      update(phase.first + (position++ % phase.count), at, zero);
      updates++;
      const now = energy(at);
      idle = now < from - slack ? 0 : idle + 1;
      from = now;
    }
  }
  return from;
}

/** One descent on its own, of any state. It touches nothing of the search but the random stream. */
export function descendFrom(at: usize): f64 {
  updates = 0;
  return descend(at, energy(at));
}

/** How many updates the last `descendFrom` made. */
export function descentUpdates(): i32 {
  return updates;
}

/** Descends from a state that has been put in place of the search's own, and goes on from there. */
export function adoptSearchState(): void {
  const after = descendFrom(state);
  A.add(after);
  store<f64>(counter, 0);
  offer(state, after);
}

/** Step 1. */
export function restartSearch(): void {
  A.clear();
  store<f64>(counter, 0);
  perturb(state, 1);
  forgetBest();
}

/** Takes a descent's end into A, if it gained, and returns the new B. */
export function judge(before: f64, after: f64, B: f64): f64 {
  if (after < before - slack) {
    A.add(after);
    B = 0;
  }
  // A perturbation can land on a local minimum below all of A. B must still move on.
  return B + max(1, A.countAtMost(after + slack));
}

/** Steps 2 to 5, until a descent ends at or below `target` or after `limit` updates. Returns their number. */
export function runSearch(limit: i32, target: f64): i32 {
  let B = load<f64>(counter);
  updates = 0;
  do {
    if (B >= threshold * A.size) {
      perturb(state, perturbation);
      B = 0;
    }
    const before = energy(state);
    const after = descend(state, before);
    B = judge(before, after, B);
    offer(state, after);
  } while (updates < limit && bestEnergy() > target);
  store<f64>(counter, B);
  return updates;
}
