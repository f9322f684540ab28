/** The lengths that one run tests are this finely spaced, at worst, which keeps its memory small. */
const MOST_BLOCKS = 4096;

/** A length is abandoned early once it could not pass even if this share of the restarts had been made. */
const GIVE_UP_SHARE = 0.4;

export interface EquilibrationRule {
  readonly restarts: number;
  readonly threshold: number;
}

/** Section 5.2's test of one length n, over restarts of 2n steps each. Plain JSON. */
export interface LengthTest {
  readonly length: number;
  /** How many restarts have ended. */
  restarts: number;
  /** The coldest cost, summed over each block of steps and over all the restarts so far. */
  readonly sums: number[];
}

/** `length` is a power of two. */
export function startTest(length: number): LengthTest {
  return { length, restarts: 0, sums: new Array<number>(2 * Math.min(length, MOST_BLOCKS)).fill(0) };
}

export function blockLength({ length, sums }: LengthTest): number {
  return (2 * length) / sums.length;
}

/** For m of 1 block, 2 blocks and so on up to n: the mean coldest cost over steps m to 2m. */
function meanCosts(test: LengthTest): number[] {
  const { sums, restarts } = test;
  let window = 0;
  return Array.from({ length: sums.length / 2 }, (_, i) => {
    window += sums[2 * i] + sums[2 * i + 1] - sums[i];
    return window / ((i + 1) * blockLength(test) * restarts);
  });
}

/**
 * After a restart has ended: whether to make another, or to double the length, or else the paper's n.
 * That is one block more than the number of shorter lengths that fail, which is the first length that
 * passes when the mean falls steadily, and is steadier than that when noise makes it cross more than once.
 */
export function judge(
  test: LengthTest,
  lowest: number,
  rule: EquilibrationRule,
): 'again' | 'double' | number {
  // An excess of exactly the threshold passes, whatever rounding did to it.
  const threshold = rule.threshold * (1 + 1e-9);
  const excesses = meanCosts(test).map((mean) => mean - lowest);
  const weight = Math.min(1, test.restarts / (GIVE_UP_SHARE * rule.restarts));
  if (!(excesses[excesses.length - 1] * weight <= threshold)) return 'double';
  if (test.restarts < rule.restarts) return 'again';
  return blockLength(test) * (1 + excesses.filter((excess) => !(excess <= threshold)).length);
}
