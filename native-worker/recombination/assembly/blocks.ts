// A block is a connected set of variables on which the parents disagree in the same way.
import { List, State } from './memory';
import { firstLink, laterLink, links, neighbour, variables } from './model';
import { Effort, Price } from './work';

export const MOST_PARENTS: i32 = 16;

/** The states to merge, the best first. */
export const parents = changetype<List<State>>(memory.data(4 * MOST_PARENTS));
/** After a merge: in how many terms the child differs from each parent. */
export const distances = changetype<List<f64>>(memory.data(8 * MOST_PARENTS));

export let blockCount: i32 = 0;
export let blockOf = List.none<i32>();
export let firstVariable = List.none<i32>();
/** The links between blocks, each from its later variable. */
export let crossingCount: i32 = 0;
export let crossingVariable = List.none<i32>();
export let crossingLink = List.none<i32>();

export function reserveBlocks(): void {
  blockOf = List.of<i32>(variables);
  firstVariable = List.of<i32>(variables + 1);
  crossingVariable = List.of<i32>((links >> 1) + 1);
  crossingLink = List.of<i32>((links >> 1) + 1);
}

/** Union and find, in one pass over the variables. A set's root is its first variable. */
export function findBlocks<Signature>(signatures: List<Signature>): void {
  const above = blockOf;
  const to = neighbour;
  const crossingFrom = crossingVariable;
  const crossingBy = crossingLink;
  let crossings = 0;
  for (let i = 0; i < variables; i++) {
    const signature = signatures[i];
    let root = i;
    for (let link = firstLink[i], end = laterLink[i]; link < end; link++) {
      const j = to[link];
      const crosses = signatures[j] !== signature;
      crossingFrom[crossings] = i;
      crossingBy[crossings] = link;
      crossings += i32(crosses);
      let other = select(root, above[above[j]], crosses);
      if (above[other] !== other && other !== i) {
        while (above[other] !== other) {
          above[other] = above[above[other]];
          other = above[other];
        }
      }
      const low = select(root, other, root < other);
      above[root ^ other ^ low] = low;
      root = low;
    }
    above[i] = root;
  }
  let count = 0;
  for (let i = 0; i < variables; i++) {
    const isRoot = above[i] === i;
    firstVariable[count] = i;
    above[i] = select(count, above[above[i]], isRoot);
    count += i32(isRoot);
  }
  blockCount = count;
  crossingCount = crossings;
  Effort.spend(Price.ReadSpin, variables);
  Effort.spend(Price.ReadLink, links);
  Effort.spend(Price.CrossingLink, crossings);
}
