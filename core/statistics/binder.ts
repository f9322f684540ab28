/** Section 4's g_q, from q^2 and q^4 that have each been averaged thermally and over disorders. */
export function binderRatio(q2: number, q4: number): number {
  return (3 - q4 / (q2 * q2)) / 2;
}

/** g_q at each temperature, from every temperature's mean q^2 followed by every one's mean q^4. */
export function binderRatios(moments: ArrayLike<number>): number[] {
  const count = moments.length / 2;
  return Array.from({ length: count }, (_, t) => binderRatio(moments[t], moments[count + t]));
}

/** The most that g_q moved at any temperature between two lengths of run. */
export function binderChange(before: ArrayLike<number>, after: ArrayLike<number>): number {
  const earlier = binderRatios(before);
  return Math.max(...binderRatios(after).map((ratio, t) => Math.abs(ratio - earlier[t])));
}
