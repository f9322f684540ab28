// A merge: the parents' blocks are contracted, minimised exactly at low treewidth, and expanded into a child.
import { MOST_PARENTS, parents, reserveBlocks } from './blocks';
import { descend, reserveDescent } from './descent';
import { CHILD } from './layout';
import { List } from './memory';
import { mergeSpins, reserveSpinMerge, twinsOfSpins } from './merge-spins';
import { mergeTables, reserveTableMerge, twinsOfTables } from './merge-tables';
import { hasTables, slack, variables } from './model';
import { energies, stateAt } from './states';

/** The slots of the parents. Blocks that the subgraph leaves out stay as the first has them. */
export const chosen = changetype<List<i32>>(memory.data(4 * MOST_PARENTS));
/** If not 0: for each variable, how many children differed there from their first parent. */
let changes = List.none<f64>();

/** `bits` is enough to count the values that a merge's parents can give a variable. */
export function reserveMerge(width: i32, bits: i32): void {
  reserveBlocks();
  reserveDescent();
  if (hasTables) reserveTableMerge(width, bits);
  else reserveSpinMerge(width);
}

export function countChanges(counts: List<f64>): void {
  changes = counts;
}

export function choose(parent: i32, slot: i32): void {
  chosen[parent] = slot;
}

/** Makes CHILD the best mixture of the chosen states that a subgraph of this treewidth offers. */
export function mix(count: i32, width: i32): void {
  const child = stateAt(CHILD);
  for (let p = 0; p < count; p++) parents[p] = stateAt(chosen[p]);
  const change = hasTables ? mergeTables(count, width, child) : mergeSpins(count, width, child);
  energies[CHILD] = energies[chosen[0]] + change;
}

/** Mixes and descends. The child is never worse than the first parent. */
export function merge(count: i32, width: i32): void {
  const child = stateAt(CHILD);
  mix(count, width);
  if (energies[CHILD] < energies[chosen[0]]) energies[CHILD] += descend(child);
  for (let i = 0; changes.address && i < variables; i++) changes[i] += <f64>(child[i] !== parents[0][i]);
}

/** The child is never worse than any parent. */
export function mergeFromBest(count: i32, width: i32): void {
  for (let p = 1; p < count; p++) {
    const slot = chosen[p];
    if (energies[slot] >= energies[chosen[0]]) continue;
    chosen[p] = chosen[0];
    chosen[0] = slot;
  }
  merge(count, width);
}

/** Whether a parent other than the first is the child over again, or its mirror image. */
export function childHasTwin(count: i32): bool {
  const twins = hasTables ? twinsOfTables(count, stateAt(CHILD)) : twinsOfSpins(count);
  for (let p = 1; p < count; p++) {
    if ((twins >> p) & 1 && energies[chosen[p]] <= energies[CHILD] + slack) return true;
  }
  return false;
}
