// Heat-bath sweeps for variables of several states: the local search where there are no lanes.
import { Random } from '../../kernels/assembly/random';
import { NOISE_VALUES } from './layout';
import { List, State } from './memory';
import {
  couplings,
  fields,
  firstEntry,
  firstField,
  firstLink,
  laterLink,
  neighbour,
  slack,
  variables,
} from './model';
import { Effort, Price } from './work';

/** The energy of the variable in hand, in each of its states. */
const costs = changetype<List<f64>>(memory.data(8 * 256, 8));
/** Gumbel variates: the least of cost - T * variate is a draw from the Gibbs distribution. */
let noise = List.none<f64>();

export function setNoise(variates: List<f64>): void {
  noise = variates;
}

/** Returns the variable's number of states. */
function fillCosts(state: State, i: i32): i32 {
  const count = firstField[i + 1] - firstField[i];
  for (let s = 0; s < count; s++) costs[s] = fields[firstField[i] + s];
  for (let link = firstLink[i]; link < firstLink[i + 1]; link++) {
    const j = neighbour[link];
    const isRow = link < laterLink[i];
    const line = couplings.from(firstEntry[link] + state[j] * (isRow ? count : 1));
    const stride = isRow ? 1 : firstField[j + 1] - firstField[j];
    for (let s = 0; s < count; s++) costs[s] += line[s * stride];
  }
  Effort.spend(Price.ReadLink, (count + 2) * (firstLink[i + 1] - firstLink[i] + 2));
  return count;
}

/** Returns the change of energy. At T = 0 a variable moves only if that gains. */
export function sweepTables(state: State, temperature: f64): f64 {
  let change: f64 = 0;
  for (let i = 0; i < variables; i++) {
    const count = fillCosts(state, i);
    const variates = noise.from(Random.below(NOISE_VALUES - 256));
    const before = <i32>state[i];
    let chosen = before;
    let least = costs[before] - temperature * variates[before] - slack;
    for (let s = 0; s < count; s++) {
      const cost = costs[s] - temperature * variates[s];
      chosen = select(s, chosen, cost < least);
      least = select(cost, least, cost < least);
    }
    change += costs[chosen] - costs[before];
    state[i] = <u8>chosen;
  }
  return change;
}

/** Moves single variables until none gains. Returns the change of energy. */
export function descendTables(state: State): f64 {
  let total: f64 = 0;
  for (let change: f64 = -1; change < 0; total += change) change = sweepTables(state, 0);
  return total;
}

/** Half the cost of a variable's cheapest move, which for a spin is its field. 0 if it has no move. */
export function tableField(state: State, i: i32): f64 {
  const count = fillCosts(state, i);
  let least: f64 = Infinity;
  for (let s = 0; s < count; s++) if (s !== state[i]) least = min(least, costs[s]);
  return count > 1 ? abs(least - costs[state[i]]) / 2 : 0;
}

export function randomiseTables(state: State): void {
  for (let i = 0; i < variables; i++) state[i] = <u8>Random.below(firstField[i + 1] - firstField[i]);
}
