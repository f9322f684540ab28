import type { Ledger } from './ledger';

/**
 * The worker's time that the trials still due will take, from those done so far. A method and group with no
 * trial yet is taken to be as slow as the slowest known. Null until there is a trial to go by.
 */
export function workLeft({ tallies }: Ledger): number | null {
  const all = tallies.flat();
  const means = all.map(({ records, workerSeconds, binder, done }) => {
    // Trials that were spoiled and run again count in the time, but not in the number done.
    const trials = binder ? records : Math.min(records, Math.max(1, done));
    return records > 0 ? workerSeconds / trials : undefined;
  });
  const known = means.filter((mean) => mean !== undefined);
  if (known.length === 0) return null;
  const slowest = Math.max(...known);
  return all.reduce(
    (sum, { planned, done, failed, round }, i) =>
      sum + Math.max(0, planned - done - failed) * (means[i] ?? slowest) * 2 ** round,
    0,
  );
}
