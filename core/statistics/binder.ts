// Ratios of moments of the overlap, each of which has been averaged thermally and over disorders first.

/**
 * Section 4's g_q, for an overlap of so many components: 1 for Ising spins, and (p - 1)^2 for p Potts states.
 * In the hot phase they are independent and normal, so that q4 / q2^2 is 1 + 2 / components and g_q is 0.
 * In an ordered phase q^2 is sharp, and g_q is 1.
 */
export function binderRatio(q2: number, q4: number, components = 1): number {
  return 1 + (components / 2) * (1 - q4 / (q2 * q2));
}

/** The most that g_q moved at any temperature. Each list has every temperature's q^2, then every one's q^4. */
export function binderChange(before: ArrayLike<number>, after: ArrayLike<number>, components = 1): number {
  const count = before.length / 2;
  const ratio = (moments: ArrayLike<number>, t: number): number =>
    binderRatio(moments[t], moments[count + t], components);
  return Math.max(...Array.from({ length: count }, (_, t) => Math.abs(ratio(after, t) - ratio(before, t))));
}

/**
 * xi / L, with xi = sqrt(chi(0) / chi(k) - 1) / (2 sin(k / 2)) at k = 2 pi / L.
 * In the hot phase noise can put chi(k) above chi(0), which is taken as no correlation. Copies that are
 * frozen in one state leave only rounding error in chi(k), and their correlation length is infinite.
 */
export function correlationRatio(chi0: number, chiK: number, side: number): number {
  if (chiK < 1e-12 * chi0) return Infinity;
  return Math.sqrt(Math.max(0, chi0 / chiK - 1)) / (2 * Math.sin(Math.PI / side) * side);
}
