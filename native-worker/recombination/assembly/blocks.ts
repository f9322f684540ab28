// A block is a connected set of variables on which the parents disagree in the same way.
import { isExhausted, List, reserve, State } from './memory';
import { firstLink, laterLink, links, neighbour, variables } from './model';
import { Effort, Price } from './work';

export const MOST_PARENTS: i32 = 16;

/** The states to merge, the best first. */
export const parents = changetype<List<State>>(memory.data(4 * MOST_PARENTS));

export let blockCount: i32 = 0;
export let blockOf = List.none<i32>();
export let firstVariable = List.none<i32>();
/** The edges between blocks. */
export let crossingCount: i32 = 0;
export let crossings = List.none<Coupler>();

/** An edge of the instance, as a link from its later variable. */
@unmanaged
export class Coupler {
  later: i32;
  earlier: i32;
  link: i32;

  @inline static at(index: i32): Coupler {
    return changetype<Coupler>(couplers + offsetof<Coupler>() * index);
  }
}

let couplers: usize = 0;

export function reserveBlocks(): void {
  blockOf = List.of<i32>(variables);
  firstVariable = List.of<i32>(variables + 1);
  crossings = List.of<Coupler>(links >> 1);
  couplers = reserve(<f64>offsetof<Coupler>() * (links >> 1));
  if (isExhausted()) return;
  for (let i = 0, count = 0; i < variables; i++) {
    for (let link = firstLink[i]; link < laterLink[i]; link++) {
      const coupler = Coupler.at(count++);
      coupler.later = i;
      coupler.earlier = neighbour[link];
      coupler.link = link;
    }
  }
}

/** Tests 64 edges at a time into a mask, since whether one crosses cannot be foreseen by the processor. */
function findCrossings<Signature>(signatures: List<Signature>): void {
  const found = crossings;
  let count = 0;
  for (let first = 0, edges = links >> 1; first < edges; first += 64) {
    const start = changetype<usize>(Coupler.at(first));
    let mask: u64 = 0;
    for (let at = start + offsetof<Coupler>() * min(64, edges - first); at > start;) {
      at -= offsetof<Coupler>();
      const coupler = changetype<Coupler>(at);
      mask = 2 * mask + u64(signatures[coupler.later] !== signatures[coupler.earlier]);
    }
    for (; mask; mask &= mask - 1)
      found[count++] = changetype<Coupler>(start + offsetof<Coupler>() * <usize>ctz(mask));
  }
  crossingCount = count;
}

/** Joins the sets of all the earlier neighbours that have variable i's signature. Returns their root. */
function joinSets<Signature>(signatures: List<Signature>, i: i32): i32 {
  const above = blockOf;
  let root = i;
  for (let link = firstLink[i]; link < laterLink[i]; link++) {
    let other = neighbour[link];
    if (signatures[other] !== signatures[i]) continue;
    while (above[other] !== other) {
      above[other] = above[above[other]];
      other = above[other];
    }
    above[max(root, other)] = min(root, other);
    root = min(root, other);
  }
  return root;
}

/** Union and find, in one pass. Each variable points to an earlier one of its set, and the first to itself. */
export function findBlocks<Signature>(signatures: List<Signature>): void {
  const above = blockOf;
  const to = neighbour;
  const starts = firstLink;
  const ends = laterLink;
  const count = variables;
  for (let i = 0; i < count; i++) {
    const signature = signatures[i];
    let lowest = i;
    let highest = 0;
    for (let link = starts[i], end = ends[i]; link < end; link++) {
      const j = to[link];
      const alike = -i32(signatures[j] === signature);
      const set = above[above[j]];
      lowest = min<u32>(lowest, set | ~alike);
      highest = max(highest, set & alike);
    }
    // Most often, all that are alike are already known to be in one set.
    above[i] = highest > lowest ? joinSets(signatures, i) : lowest;
  }
  const firsts = firstVariable;
  let blocks = 0;
  for (let i = 0; i < count; i++) {
    if (above[i] === i) {
      firsts[blocks] = i;
      above[i] = blocks++;
    } else above[i] = above[above[i]];
  }
  blockCount = blocks;
  findCrossings(signatures);
  Effort.spend(Price.ReadSpin, count);
  Effort.spend(Price.ReadLink, links);
  Effort.spend(Price.CrossingLink, crossingCount);
}
