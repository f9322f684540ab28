// The states that the search keeps, by number, with their energies.
import { descend, suspectAll } from './descent';
import { BEST, FIRST_MEMBER } from './layout';
import { List, reserve, State } from './memory';
import { energyOf, hasTables, slack, stateBytes } from './model';

let states: usize = 0;
export let energies = List.none<f64>();

export function reserveStates(members: i32): void {
  states = reserve(<f64>stateBytes * (FIRST_MEMBER + members));
  energies = List.of<f64>(FIRST_MEMBER + members);
}

export function stateAt(slot: i32): State {
  return changetype<State>(states + <usize>stateBytes * slot);
}

export function copy(to: i32, from: i32): void {
  memory.copy(stateAt(to).address, stateAt(from).address, stateBytes);
  energies[to] = energies[from];
}

export function measure(slot: i32): void {
  energies[slot] = energyOf(stateAt(slot));
}

/** Makes it a local minimum of the true weights, whose energy carries no rounding from earlier merges. */
export function settle(slot: i32): void {
  if (!hasTables) suspectAll();
  descend(stateAt(slot));
  measure(slot);
}

export function keepIfBest(slot: i32): void {
  if (energies[slot] >= energies[BEST] - slack) return;
  settle(slot);
  if (energies[slot] < energies[BEST]) copy(BEST, slot);
}

/** The slot of the highest energy among `count` from `first` on. */
export function worstOf(first: i32, count: i32): i32 {
  let worst = first;
  for (let slot = first; slot < first + count; slot++) if (energies[slot] > energies[worst]) worst = slot;
  return worst;
}

export function bestEnergy(): f64 {
  return energies[BEST];
}

export function energiesAt(): List<f64> {
  return energies;
}
