// Greedy moves of single variables, on the true weights.
import { descendTables } from './anneal-tables';
import { List, State } from './memory';
import { firstLink, hasTables, neighbour, slack, Term, variables } from './model';
import { Effort, Price } from './work';

/** The spins whose flip may now lower the energy, each listed once, in a ring from `head` to `tail`. */
let suspects = List.none<i32>();
let isListed = List.none<u8>();
let ring: i32 = 0;
let head: i32 = 0;
let tail: i32 = 0;

export function reserveDescent(): void {
  ring = (2 << (31 - clz(variables | 1))) - 1;
  suspects = List.of<i32>(ring + 1);
  isListed = List.of<u8>(variables);
}

export class Descent {
  @inline static suspect(spin: i32): void {
    suspects[tail & ring] = spin;
    tail += isListed[spin] ^ 1;
    isListed[spin] = 1;
  }
}

export function suspectAll(): void {
  for (let i = 0; i < variables; i++) Descent.suspect(i);
}

/** Flips suspects, and then their neighbours, until no flip helps. Returns the change of energy. */
export function descend(state: State): f64 {
  if (hasTables) return descendTables(state);
  let change: f64 = 0;
  let visited = 0;
  let read = 0;
  for (; head !== tail; visited++) {
    const i = suspects[head++ & ring];
    const end = firstLink[i + 1];
    isListed[i] = 0;
    read += end - firstLink[i];
    const gain = 2 * Term.times(state[i], Term.field(state, i, end));
    if (gain <= slack) continue;
    state[i] ^= 1;
    change -= gain;
    for (let link = firstLink[i]; link < end; link++) Descent.suspect(neighbour[link]);
  }
  Effort.spend(Price.ReadSpin, visited);
  Effort.spend(Price.ReadLink, read);
  return change;
}
