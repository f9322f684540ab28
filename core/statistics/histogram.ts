export function binCentres(bins: number): number[] {
  return Array.from({ length: bins }, (_, bin) => (2 * bin + 1 - bins) / bins);
}

/**
 * P(q) as a density on equal bins from -1 to 1, from the count of each of the N + 1 values that q can take.
 * Each value is spread over its own share of the range, or bins that held one value more would stand out.
 */
export function overlapDensity(counts: readonly number[], bins: number): number[] {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const densities = new Array<number>(bins).fill(0);
  const width = bins / counts.length;
  counts.forEach((count, value) => {
    const [from, to] = [value * width, (value + 1) * width];
    for (let bin = Math.floor(from); count > 0 && bin < Math.min(to, bins); bin++) {
      const share = (Math.min(to, bin + 1) - Math.max(from, bin)) / width;
      densities[bin] += (((share * count) / total) * bins) / 2;
    }
  });
  return densities;
}
