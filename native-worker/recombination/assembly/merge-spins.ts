// The merge of states of spins. A block's choice is whether to flip it in the first parent.
import { bias, clearBlockGraph, Edges, reserveBlockGraph } from './block-graph';
import { blockCount, blockOf, crossingCount, crossings, findBlocks, parents } from './blocks';
import { Descent } from './descent';
import { List, State } from './memory';
import { choice, minimise, reserveMinimiser } from './minimise';
import { couplings, fields, links, slack, stateBytes, Term, variables } from './model';
import { Effort, Price } from './work';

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
    const i = crossings[c].later;
    const j = crossings[c].earlier;
    Edges.between(blockOf[i], blockOf[j]).value +=
      2 * Term.times(first[i] ^ first[j], couplings[crossings[c].link]);
  }
}

/** Bit p is set if the child satisfies the same couplers as parent p, which a global flip leaves alone. */
export function twinsOfSpins(count: i32): i32 {
  const everyParent = (1 << count) - 1;
  let differing = 0;
  for (let c = 0; c < crossingCount && (differing | 1) !== everyParent; c++) {
    const i = crossings[c].later;
    const j = crossings[c].earlier;
    const isCut = (<i32>choice[blockOf[i]]) ^ choice[blockOf[j]];
    differing |= (signatures[i] ^ signatures[j] ^ -isCut) & everyParent;
  }
  return ~differing & everyParent;
}

/** Spins on the new seams, and flipped ones in a field, are left as suspects of a descent. */
function flipChosen(state: State): void {
  const flips = choice;
  const block = blockOf;
  for (let i = 0, count = variables; i < count; i++) state[i] ^= flips[block[i]];
  for (let c = 0; c < crossingCount; c++) {
    const coupler = crossings[c];
    if (flips[block[coupler.later]] === flips[block[coupler.earlier]]) continue;
    Descent.suspect(coupler.later);
    Descent.suspect(coupler.earlier);
  }
  for (let i = 0; hasFields && i < variables; i++) if (flips[block[i]] && fields[i] !== 0) Descent.suspect(i);
  Effort.spend(Price.ReadSpin, variables);
}

/** Returns the child's energy less the first parent's. */
export function mergeSpins(count: i32, width: i32, child: State): f64 {
  const first = parents[0];
  sign(count);
  findBlocks<u16>(signatures);
  contract(first);
  const change = minimise(width);
  memory.copy(child.address, first.address, stateBytes);
  if (change < -slack) flipChosen(child);
  else choice.clear(blockCount);
  return change < -slack ? change : 0;
}
