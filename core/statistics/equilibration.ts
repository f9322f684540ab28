// Section 5.2's measure of equilibration. A run starts from random states, and its coldest energy falls towards the
// lowest known, E_min. A length n passes if that energy, averaged over steps n to 2n of many restarts, is within a
// threshold of E_min. The equilibration time is the first length that passes. Runs of 2n steps hold the runs of
// every shorter length, so n is doubled until it passes, and the last set of runs then tests all shorter ones.

/** Steps are summed in blocks, so that a set of runs tests at most this many lengths and takes little memory. */
const MOST_BLOCKS = 4096;

/**
 * No restart can lie below E_min. So once the excess of the restarts so far would fail the test even when spread
 * over this share of all the restarts, the length is unlikely to pass, and is given up.
 */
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

/**
 * For m of 1 block, 2 blocks and so on up to n: the mean coldest cost over steps m to 2m.
 * From one m to the next, that window gains two blocks at its end and loses one at its start.
 */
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
 * Without noise every length fails up to n and passes from there on, so n is found by counting the lengths
 * that fail. With noise the mean can cross the threshold several times, and the count lies amid the crossings.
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
