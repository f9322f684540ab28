// The numbers that the planner and the kernels share. This file is both TypeScript and AssemblyScript.

/** How a row of 16 weights is held. docs/methods.md says when each is chosen. */
export enum Format {
  SumF32,
  SumF64,
  SumLog,
  MinI16,
  MinI32,
  MinF64,
}

/**
 * A temperature's tables hold these rows for each big vertex, each row indexed by that vertex's state:
 * its fields and cell edge for each state of its partner; the four parts of its message as a leaf
 * (indexed by the partner's state); its chain edge onwards, by the xor of the two states; its fields.
 */
export enum TableRow {
  Cell = 0,
  Leaf = 16,
  Chain = 32,
  Field = 33,
  Count = 34,
}

/**
 * Instructions of a Chimera plan, each with its operands. `table` and `chain` are rows of the tables;
 * `in`, `out`, `left` and `right` are scratch rows, of which row 0 is all ones.
 * `wide` is: out, blocks of 16 rows, then for each of two factors its row (complemented, if it is in the
 * tables) and its three strides.
 */
export enum ChimeraOp {
  End,
  /** table, vertex, in, out: `in` times the table's row for the vertex's state. */
  Times,
  /** The same, and chain: also sends the product along a chain edge, to the row after `out`. */
  TimesStep,
  /** table, previous, next, in, out: `in` times the message of a leaf between two held vertices. */
  Leaf,
  LeafStep,
  /** chain, vertex, in, out: `in` times a chain edge to a held vertex. */
  Held,
  /** left, right, out. */
  Join,
  /** chain, out: writes a chain edge as 16 rows. */
  Expand,
  /** wide: the product of the factors. */
  Product,
  /** wide, chain: the product, sent along a chain edge. */
  Step,
  /** wide: the product with its lanes summed out, one row a block. */
  Sum,
  /** out, blocks. */
  Transpose,
  /** out, rows, in: divides the rows by the total of `in`. */
  Normalise,
  /** vertex, in. */
  Draw,
  /** vertex, in, chain, parent. */
  DrawChain,
  /** vertex, chain (or -1), parent, two factors as in `wide`, and the three vertices of their axes. */
  DrawWide,
  /** count (a multiple of 4), then vertex, previous, next of each: no two of them are neighbours. */
  HeatBath,
}

/** Instructions of a plan on any other graph. `held` is: field row, count, then vertex and table of each. */
export enum GeneralOp {
  End,
  /** vertex, held: draws a two-state vertex that has no neighbour in the subgraph. */
  Site,
  /** table, bits, other bits, held, count, then table, offsets and lanes of each factor. */
  Bucket,
  /** vertex, table, bits, other bits, count, then vertex and shift of each later neighbour. */
  Draw,
}

/** The byte-wide heat bath takes local fields below this. */
export const BYTE_FIELD_LIMIT = 64;
/** The size of a temperature's record, and the offset of its tables in it. */
export const TEMPERATURE_BYTES = 640;
/** How many distinct energies the search tells apart, and the bytes that each takes. */
export const MAX_ENERGY_NODES = 65536;
export const ENERGY_NODE_BYTES = 24;
