// What the planner shares with the kernels for tables. This file is both TypeScript and AssemblyScript.

/** The instructions of a plan. update.ts has a class for each, which names its operands. */
export enum GeneralOp {
  End,
  Site,
  Bucket,
  Draw,
}
