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
 * A temperature's tables start with a row for each big vertex's chain edge onwards, by the xor of the two
 * states. Then each vertex has these rows, indexed by its state: its fields and cell edge for each state of
 * its partner; the four parts of its message as a leaf (indexed by the partner's state); its fields.
 */
export enum TableRow {
  Cell = 0,
  Leaf = 16,
  Field = 32,
  Count = 33,
}

/** A plan gives a row's place as its number times this: its offset in bytes, in the narrowest format. */
export const ROW_UNIT = 32;

/**
 * Instructions of a Chimera plan. An op is followed by the length in bytes of its run, and then by the
 * operands of each instruction in the run. `table` and `chain` are rows of the tables; `in`, `out`, `left`
 * and `right` are scratch rows, of which row 0 is all ones.
 * `wide` is: out, blocks of 16 rows, then for each of two factors its row (complemented, if it is in the
 * tables) and its three strides.
 */
export enum ChimeraOp {
  End,
  /** table, vertex, out: copies the table's row for the vertex's state. */
  Select,
  /** table, previous, next, out: the message of a leaf between two held vertices. */
  Leaf,
  /** in, out, chain: multiplies `out` by `in`, and sends it along a chain edge to the row after it. */
  Send,
  /** in, fields, the partner's table, out: sends `in` over the cell edge, and adds the partner's fields. */
  SendCell,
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
  /** out, rows: divides the rows by the total of the first. */
  Normalise,
  /** vertex, in. */
  Draw,
  /** vertex, in, chain, parent: `in` is the row that was sent to the parent. */
  DrawChain,
  /** vertex, in, table. */
  DrawCell,
  /** vertex, chain (or -1), parent, two factors as in `wide`, and the three vertices of their axes. */
  DrawWide,
  /** vertex, previous, next. A run has a multiple of 4 of them, and no two are neighbours. */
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
