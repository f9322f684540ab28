// The anneals that give fresh states: many at once on spins, and one at a time on tables.
import { Random } from '../../kernels/assembly/random';
import { randomiseLanes, readLane, spinLanes, sweepSpins } from './anneal-spins';
import { randomiseTables, setNoise, sweepTables, tableField } from './anneal-tables';
import { LEVELS, NEWCOMER } from './layout';
import { List, State } from './memory';
import { firstLink, hasTables, Term, variables } from './model';
import { settle, stateAt } from './states';

let tableState = List.none<u8>();
let temperatures = List.none<f64>();

export function setTableAnneal(state: State, levels: List<f64>, variates: List<f64>): void {
  tableState = state;
  temperatures = levels;
  setNoise(variates);
}

/** How many anneals run side by side. It is 0 if the local search is a collection's. */
export function laneCount(): i32 {
  return tableState.address ? 1 : spinLanes;
}

/** One sweep of an anneal that has `left` more to come. The last two are a quench. */
export function sweep(done: i32, left: i32): void {
  const level = left < 2 ? LEVELS - 1 : <i32>((<i64>done * (LEVELS - 1)) / (done + left - 1));
  if (hasTables) {
    if (done === 0) randomiseTables(tableState);
    sweepTables(tableState, temperatures[level]);
  } else {
    if (done === 0) randomiseLanes();
    sweepSpins(level);
  }
}

export function readAnnealed(lane: i32, state: State): void {
  if (hasTables) memory.copy(state.address, tableState.address, variables);
  else readLane(lane, state);
}

/** Fills the list with each variable's field in a local minimum, from which the temperatures are chosen. */
export function measureFields(sizes: List<f64>): void {
  const state = stateAt(NEWCOMER);
  if (hasTables) randomiseTables(state);
  else for (let i = 0; i < variables; i++) state[i] = <u8>Random.below(2);
  settle(NEWCOMER);
  for (let i = 0; i < variables; i++) {
    sizes[i] = hasTables ? tableField(state, i) : abs(Term.field(state, i, firstLink[i + 1]));
  }
}
