// The numbers that the planner and the kernels share. This file is both TypeScript and AssemblyScript.

/** How a row of 16 weights is held. docs/methods.md says when each is chosen. */
export enum NumberFormat {
  SumF32,
  SumF64,
  SumLog,
  MinI16,
  MinI32,
  MinF64,
  /** Halved energies. */
  MinI8,
}

// A temperature's tables have a record of rows for each big vertex, which assembly/chimera/tables.ts reads and
// fills. Its first row is the chain edge onwards, by the xor of the states at its ends.

/** The other rows of a record of weights. */
export enum WeightRow {
  /** Quads of the chain edge, and the two factors of the first row of the cell. */
  Parts = 1,
  /** The cell's quad for each state of the partner's two low spins, and of its two high ones. */
  Low = 2,
  High = 3,
  Count = 4,
}

/** The other rows of a record of energies. */
export enum EnergyRow {
  /** The five rows of the cell. */
  Cell = 1,
  /** A quad for each state of a chain neighbour, and for each state of the partner. */
  FromChain = 6,
  FromCell = 10,
  Count = 14,
}

/** A plan gives a row's place as its number times this: its offset in bytes, in the narrowest format. */
export const ROW_UNIT = 16;
/** A factor's three strides share a word, the first axis lowest. */
export const STRIDE_BITS = 10;
/** A run of instructions starts with a word that has their op in so many bits, and above it their length in bytes. */
export const OP_BITS = 8;

/** Each op is a class of the same name, with its operands, in assembly/chimera/instructions.ts or wide-instructions.ts. */
export enum ChimeraOp {
  End,
  HoldSpins,
  SendSpins,
  SendLeaf,
  SendHub,
  HoldCell,
  HoldChain,
  Join,
  SendChain,
  SendCell,
  DrawRoot,
  DrawChain,
  DrawCell,
  DrawHub,
  DrawSpins,
  /** Its operands are a `Site` of heat-bath.ts. A run has a multiple of 4 of them, and no two are neighbours. */
  HeatBath,
  SendRung,
  ExpandChain,
  ExpandCell,
  Product,
  Step,
  Sum,
  Transpose,
  Normalise,
  DrawWide,
}

/** The byte-wide heat bath takes local fields below this. */
export const BYTE_FIELD_LIMIT = 64;
/** The fused sweep takes up to this many states through a turn together. */
export const SWEEP_BATCH = 16;
/** The size of a temperature's record, and the offset of its tables in it. */
export const TEMPERATURE_BYTES = 640;
/** How many distinct energies the search tells apart, and the bytes that each takes. */
export const MAX_ENERGY_NODES = 65536;
export const ENERGY_NODE_BYTES = 24;
