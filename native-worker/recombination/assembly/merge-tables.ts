// The merge of states of tables. A block chooses among the distinct values that the parents give it. Its choice
// is written in binary, one vertex a bit, and 0 is the first parent's.
import { clearBlockGraph, edgeCount, Edges, reserveBlockGraph } from './block-graph';
import { blockCount, blockOf, crossingCount, findBlocks, firstVariable, parents } from './blocks';
import { List, State } from './memory';
import { choice, Factor, factorBytes, minimise, newFactor, reserveMinimiser } from './minimise';
import { fields, firstField, firstLink, laterLink, links, neighbour, Term, variables } from './model';
import { Effort, Price } from './work';

/** Four bits for each value that the parents give a variable: the first parent that has it, in their order. */
let donors = List.none<u64>();
/** Four bits for each parent: which of those values it has. */
let signatures = List.none<u64>();
/** Block b is the vertices from firstBit[b] on. */
let firstBit = List.none<i32>();
let ownFactor = List.none<Factor>();
/** Of the factor that joins the two blocks whose lowest bits an edge joins. */
let factorOfEdge = List.none<Factor>();

/** `bits` is enough for any block's choice. */
export function reserveTableMerge(width: i32, bits: i32): void {
  const edges = (links >> 1) * bits * bits + variables * bits * bits;
  donors = List.of<u64>(variables);
  signatures = List.of<u64>(variables);
  firstBit = List.of<i32>(variables + 1);
  ownFactor = List.of<Factor>(variables);
  factorOfEdge = List.of<Factor>(edges);
  reserveBlockGraph(bits * variables, edges);
  reserveMinimiser(
    bits * variables,
    width,
    factorBytes(2 * bits) * (links >> 1) + factorBytes(bits) * variables,
  );
}

class Block {
  @inline static bits(block: i32): i32 {
    return firstBit[block + 1] - firstBit[block];
  }

  /** A choice beyond the last value is the first parent's again. */
  @inline static value(i: i32, option: i32): i32 {
    return parents[(<i32>(donors[i] >> (4 * option))) & 15][i];
  }
}

function sign(count: i32): void {
  for (let i = 0; i < variables; i++) {
    let signature: u64 = 0;
    donors[i] = 0;
    for (let p = 1, values = 1; p < count; p++) {
      let option = 0;
      while (option < values && Block.value(i, option) !== parents[p][i]) option++;
      if (option === values) donors[i] |= (<u64>p) << (4 * values++);
      signature |= (<u64>option) << (4 * p);
    }
    signatures[i] = signature;
  }
  Effort.spend(Price.ReadSpin, variables * count);
}

/** A factor over the bits of block a and then of block b, if that is another. */
function factorOver(a: i32, b: i32): Factor {
  const low = Block.bits(a);
  const factor = newFactor(a === b ? low : low + Block.bits(b));
  for (let i = 0; i < factor.size; i++) {
    factor.scope[i] = i < low ? firstBit[a] + i : firstBit[b] + i - low;
    for (let j = 0; j < i; j++) Edges.between(factor.scope[i], factor.scope[j]);
  }
  return factor;
}

/** A block with one value has no bits, and its links count as its neighbour's own. */
function factorBetween(a: i32, b: i32): Factor {
  if (a === b || Block.bits(b) === 0) return ownFactor[a];
  if (Block.bits(a) === 0) return ownFactor[b];
  const known = edgeCount;
  const index = Edges.indexOf(Edges.between(firstBit[a], firstBit[b]));
  if (index === known) factorOfEdge[index] = factorOver(min(a, b), max(a, b));
  return factorOfEdge[index];
}

/** Every factor holds costs less the first parent's. */
function contract(): void {
  let most = 0;
  for (let b = 0; b < blockCount; b++) {
    const values = max(1, (67 - <i32>clz(donors[firstVariable[b]])) >> 2);
    firstBit[b + 1] = firstBit[b] + 32 - clz(values - 1);
    most = max(most, Block.bits(b));
  }
  clearBlockGraph(firstBit[blockCount], (crossingCount + blockCount) * most * most);
  for (let b = 0; b < blockCount; b++) ownFactor[b] = factorOver(b, b);
  const first = parents[0];
  for (let i = 0; i < variables; i++) {
    const a = blockOf[i];
    const own = fields.from(firstField[i]);
    for (let x = 1; x < 1 << Block.bits(a); x++)
      ownFactor[a].table[x] += own[Block.value(i, x)] - own[first[i]];
    for (let link = firstLink[i]; link < laterLink[i]; link++) {
      const j = neighbour[link];
      const b = blockOf[j];
      const factor = factorBetween(a, b);
      const before = Term.entry(i, link, first[i], first[j]);
      const shiftA = a > b ? Block.bits(b) : 0;
      const shiftB = b > a ? Block.bits(a) : 0;
      for (let index = 1; index < 1 << factor.size; index++) {
        const x = (index >> shiftA) & ((1 << Block.bits(a)) - 1);
        const y = (index >> shiftB) & ((1 << Block.bits(b)) - 1);
        factor.table[index] += Term.entry(i, link, Block.value(i, x), Block.value(j, y)) - before;
      }
      Effort.spend(Price.ReadSpin, 1 << factor.size);
    }
  }
}

/** Returns the child's energy less the first parent's. */
export function mergeTables(count: i32, width: i32, child: State): f64 {
  sign(count);
  findBlocks<u64>(signatures);
  contract();
  const change = minimise(width);
  for (let i = 0; i < variables; i++) {
    const b = blockOf[i];
    let option = 0;
    for (let bit = 0; bit < Block.bits(b); bit++) option |= (<i32>choice[firstBit[b] + bit]) << bit;
    child[i] = <u8>Block.value(i, option);
  }
  return change;
}

/** Bit p is set if the child is parent p. */
export function twinsOfTables(count: i32, child: State): i32 {
  let twins = 0;
  for (let p = 0; p < count; p++)
    twins |= i32(memory.compare(child.address, parents[p].address, variables) === 0) << p;
  return twins;
}
