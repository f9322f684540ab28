// Effort is counted, never timed, so that a seed fixes all that the search does. The unit is about a
// nanosecond of a recent processor. On generated instances the prices come within a factor of 2 of that.

export class Price {
  static readonly SweptSpin: i32 = 3;
  static readonly SweptLink: i32 = 1;
  static readonly ReadSpin: i32 = 4;
  static readonly ReadLink: i32 = 1;
  static readonly CrossingLink: i32 = 8;
  static readonly Block: i32 = 60;
  static readonly FillEdge: i32 = 8;
  static readonly TableEntry: i32 = 1;
}

let spent: f64 = 0;

export class Effort {
  @inline static spend(price: i32, count: i32): void {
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
