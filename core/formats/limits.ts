/** What a file may hold. Each is far above real use, and is checked before anything is allocated by it. */
export const LIMITS = {
  /** Also after unzipping. */
  bytes: 256 * 2 ** 20,
  spins: 2_000_000,
  terms: 10_000_000,
  index: 1e15,
  /** Of all fields and tables together. */
  tableEntries: 50_000_000,
  /** Keeps the square of any energy finite. */
  weight: 1e100,
} as const;

export function overLimit(limit: 'spins' | 'terms' | 'tableEntries'): string {
  const what = limit === 'tableEntries' ? 'table entries' : limit;
  return `more than ${LIMITS[limit].toLocaleString('en')} ${what}, which is the limit.`;
}

export const TOO_MANY_BYTES = `larger than ${LIMITS.bytes / 2 ** 20} MiB, which is the limit.`;
