// The numbers that the lane kernels share with their loader. This file is both TypeScript and AssemblyScript.

/** A row holds one spin of this many replicas, a byte each: -1 if it is up, and 0 if it is down. */
export const LANES = 16;
export const ROW_BYTES = 16;
/** A table's entry is one i32 for each lane. */
export const ENTRY_BYTES = 64;
/** The size of a block's record, and what it grows by for each size that a field of bytes can have. */
export const BLOCK_BYTES = 640;
export const BLOCK_BYTES_A_SIZE = 160;
/** What it grows by for each lane, for a sweep with fields of words. */
export const BOUNDS_BYTES_A_LANE = 1024;
/** The byte-wide heat bath looks at this many sizes without a branch, so a block has room for as many. */
export const NEAR_LEVELS = 4;
/** The size of a search's record for each lane, and of the one before them. */
export const WALKER_BYTES = 32;
/** Sites are taken this many at a time, so that their random numbers stay in the cache and narrow sums fit. */
export const CHUNK = 128;

/** How local fields are held. docs/methods.md says when each is chosen. */
export enum FieldFormat {
  /** Summed from the neighbours, in i8 or in i32. */
  Bytes,
  Words,
  /** Kept for each replica, and changed by a row of the matrix at each flip. */
  DenseI16,
  DenseI32,
  DenseF64,
}
