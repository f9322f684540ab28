// The instance: E = sum of fields + sum of couplings, either on spins or as tables of several states.
import { List, State } from './memory';
import { Effort, Price } from './work';

export let variables: i32 = 0;
export let stateBytes: i32 = 0;
/** Each edge is two links. Variable i has those from firstLink[i], and to earlier variables up to laterLink[i]. */
export let firstLink = List.none<i32>();
export let laterLink = List.none<i32>();
export let neighbour = List.none<i32>();
export let links: i32 = 0;
/** A fall in energy of no more than this is rounding error. */
export let slack: f64 = 0;

export function setGraph(
  count: i32,
  first: List<i32>,
  later: List<i32>,
  ends: List<i32>,
  rounding: f64,
): void {
  variables = count;
  stateBytes = (count + 16) & ~15;
  firstLink = first;
  laterLink = later;
  neighbour = ends;
  links = first[count];
  slack = rounding;
}

/** On spins, h by variable and J by link. For tables, the entries of them all. */
export let fields = List.none<f64>();
export let couplings = List.none<f64>();

export function setWeights(fieldsAt: List<f64>, couplingsAt: List<f64>): void {
  fields = fieldsAt;
  couplings = couplingsAt;
}

export let hasTables = false;
/** Where each variable's fields start, which also gives its number of states. */
export let firstField = List.none<i32>();
/** Where each link's table starts. Its rows are the earlier variable's states. */
export let firstEntry = List.none<i32>();

export function setTables(fieldStarts: List<i32>, entryStarts: List<i32>): void {
  hasTables = true;
  firstField = fieldStarts;
  firstEntry = entryStarts;
}

export class Term {
  /** The sign times the weight, without a branch. */
  @inline static times(state: u32, weight: f64): f64 {
    return reinterpret<f64>(reinterpret<u64>(weight) ^ ((<u64>(state ^ 1)) << 63));
  }

  /** The energy of a link from variable i to an earlier one, when they are in the states `own` and `other`. */
  @inline static entry(i: i32, link: i32, own: i32, other: i32): f64 {
    return couplings[firstEntry[link] + other * (firstField[i + 1] - firstField[i]) + own];
  }

  /** h + sum J s over the links of spin i that come before `end`. */
  @inline static field(state: State, i: i32, end: i32): f64 {
    let field = fields[i];
    for (let link = firstLink[i], to = neighbour, J = couplings; link < end; link++) {
      field += Term.times(state[to[link]], J[link]);
    }
    return field;
  }
}

export function energyOf(state: State): f64 {
  let energy: f64 = 0;
  for (let i = 0; i < variables; i++) {
    if (!hasTables) {
      energy += Term.times(state[i], Term.field(state, i, laterLink[i]));
      continue;
    }
    energy += fields[firstField[i] + state[i]];
    for (let link = firstLink[i]; link < laterLink[i]; link++) {
      energy += Term.entry(i, link, state[i], state[neighbour[link]]);
    }
  }
  Effort.spend(Price.ReadSpin, variables);
  Effort.spend(Price.ReadLink, links >> 1);
  return energy;
}
