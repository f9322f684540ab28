import type { Instance } from '../model/instance';
import { isingForm } from '../model/ising';

/** The sizes of an instance's weights, from which default temperatures are chosen. */
export interface EnergyScale {
  /** The root mean square of the field on a spin in a random state. */
  readonly field: number;
  /** The lower quartile of the terms that are not 0. */
  readonly weak: number;
  /** The mean number of couplings at a spin. */
  readonly degree: number;
  /** How many spins have any term. */
  readonly spins: number;
}

/** The standard deviation of a table's allowed entries, which is |J| for J s s. */
function spreadOf(table: Float64Array): number {
  const allowed = table.filter(Number.isFinite);
  const mean = allowed.reduce((sum, x) => sum + x, 0) / allowed.length;
  return Math.sqrt(allowed.reduce((sum, x) => sum + (x - mean) ** 2, 0) / allowed.length) || 0;
}

export function energyScale(instance: Instance): EnergyScale {
  const { fields, couplings } =
    instance.kind === 'quadratic'
      ? isingForm(instance)
      : {
          fields: Float64Array.from(instance.fields, spreadOf),
          couplings: Float64Array.from(instance.tables, spreadOf),
        };
  const sizes = Float64Array.from([...fields, ...couplings], Math.abs)
    .filter((size) => size > 0)
    .sort();
  const largest = sizes.at(-1);
  if (!largest) return { field: 1, weak: 1, degree: 0, spins: 1 };
  // Squares are taken relative to the largest term, so that they neither overflow nor vanish.
  const squares = fields.map((field) => (field / largest) ** 2);
  let ends = 0;
  couplings.forEach((coupling, e) => {
    squares[instance.heads[e]] += (coupling / largest) ** 2;
    squares[instance.tails[e]] += (coupling / largest) ** 2;
    if (coupling !== 0) ends += 2;
  });
  const spins = squares.filter((square) => square > 0).length;
  const field = largest * Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / spins);
  return { field, weak: sizes[sizes.length >> 2], degree: ends / spins, spins };
}
