// The merge of states of spins. A block's choice is whether to flip it in the first parent.
import { bias, clearBlockGraph, edgeCount, Edges, reserveBlockGraph } from './block-graph';
import {
  blockCount,
  blockOf,
  crossingCount,
  crossingLink,
  crossingVariable,
  distances,
  findBlocks,
  firstVariable,
  parents,
} from './blocks';
import { Descent } from './descent';
import { List, State } from './memory';
import { choice, minimise, reserveMinimiser } from './minimise';
import { couplings, fields, links, neighbour, stateBytes, Term, variables } from './model';

/** Bit p is set where parent p differs from the first. */
let signatures = List.none<u16>();
let hasFields = false;

export function reserveSpinMerge(width: i32): void {
  signatures = List.of<u16>(stateBytes);
  reserveBlockGraph(variables, links >> 1);
  reserveMinimiser(variables, width, 0);
  for (let i = 0; i < variables; i++) hasFields = hasFields || fields[i] !== 0;
}

function sign(count: i32): void {
  for (let i = 0; i < stateBytes; i += 8) {
    const first = v128.load8x8_u(parents[0].address + i);
    let bits = i16x8.splat(0);
    for (let p = count - 1; p >= 0; p--) {
      bits = v128.or(i16x8.add(bits, bits), v128.xor(first, v128.load8x8_u(parents[p].address + i)));
    }
    v128.store(signatures.from(i).address, bits);
  }
}

/** Flipping a block reverses the sign of its fields' terms, and of its couplings to blocks that stay. */
function contract(first: State): void {
  const pairs = (<i64>blockCount * (blockCount - 1)) >> 1;
  clearBlockGraph(blockCount, <i32>min<i64>(crossingCount, pairs));
  for (let i = 0; hasFields && i < variables; i++) bias[blockOf[i]] -= 2 * Term.times(first[i], fields[i]);
  for (let c = 0; c < crossingCount; c++) {
    const i = crossingVariable[c];
    const link = crossingLink[c];
    const j = neighbour[link];
    const edge = Edges.between(blockOf[i], blockOf[j]);
    edge.value += 2 * Term.times(first[i] ^ first[j], couplings[link]);
    edge.second.value++;
  }
}

/** Counts couplers that are satisfied in one state and not in the other, which a global flip leaves alone. */
function measureDistances(count: i32, edges: i32): void {
  distances.clear(count);
  for (let e = 0; e < edges; e++) {
    const edge = Edges.at(e);
    const a = edge.other;
    const b = edge.second.other;
    const differing =
      signatures[firstVariable[a]] ^ signatures[firstVariable[b]] ^ -((<i32>choice[a]) ^ choice[b]);
    for (let p = 0; p < count; p++) distances[p] += edge.second.value * <f64>((differing >> p) & 1);
  }
}

/** Returns the child's energy less the first parent's. Spins on the new seams are left as suspects of a descent. */
export function mergeSpins(count: i32, width: i32, child: State): f64 {
  const first = parents[0];
  sign(count);
  findBlocks<u16>(signatures);
  contract(first);
  const edges = edgeCount;
  const change = minimise(width);
  for (let i = 0, flips = choice, block = blockOf; i < variables; i++) child[i] = first[i] ^ flips[block[i]];
  for (let c = 0; c < crossingCount; c++) {
    const i = crossingVariable[c];
    const j = neighbour[crossingLink[c]];
    if (choice[blockOf[i]] === choice[blockOf[j]]) continue;
    Descent.suspect(i);
    Descent.suspect(j);
  }
  for (let i = 0; hasFields && i < variables; i++) if (child[i] !== first[i]) Descent.suspect(i);
  measureDistances(count, edges);
  return change;
}
