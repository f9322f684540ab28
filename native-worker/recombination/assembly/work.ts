// Effort is counted, never timed, so that a seed fixes all that the search does. The unit is about a
// nanosecond of a recent processor. The prices are fitted to timings on generated instances.

export const enum Price {
  SweptSpin = 3,
  SweptLink = 1,
  ReadSpin = 4,
  ReadLink = 1,
  CrossingLink = 8,
  Block = 60,
  FillEdge = 8,
  TableEntry = 1,
}

let spent: f64 = 0;

export class Effort {
  @inline static spend(price: Price, count: i32): void {
    spent += <f64>price * <f64>count;
  }

  @inline static add(effort: f64): void {
    spent += effort;
  }

  /** All that was spent since the last call. */
  @inline static collect(): f64 {
    const total = spent;
    spent = 0;
    return total;
  }
}
