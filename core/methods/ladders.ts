import { InputError } from '../errors';
import type { Instance } from '../model/instance';
import { isingForm } from '../model/ising';
import { energyScale, type EnergyScale } from './scale';

/** Section 4's ladder, for J = +-1. */
export const BINDER_BETAS: readonly number[] = [
  0.502, 0.528, 0.556, 0.585, 0.613, 0.644, 0.678, 0.713, 0.754, 0.797, 0.842, 0.894, 0.954, 1.022, 1.101,
  1.19, 1.294, 1.419, 1.57, 1.762, 2.015, 2.357, 2.821, 3.505, 5,
];

/** Appendix A, by Chimera size, for Range 7 in halves: the betas that only single-site updates need, and the rest. */
const APPENDIX_A: Readonly<Record<number, readonly [hot: number[], shared: number[]]>> = {
  6: [
    [0.256, 0.296, 0.346],
    [0.414, 0.507, 0.645, 0.882, 1.375, 2.598, 20],
  ],
  8: [
    [0.285, 0.322],
    [0.363, 0.414, 0.478, 0.559, 0.669, 0.84, 1.121, 1.646, 2.894, 20],
  ],
  10: [
    [0.31],
    [0.341, 0.376, 0.419, 0.472, 0.539, 0.622, 0.736, 0.892, 1.134, 1.531, 2.222, 3.507, 6.166, 20],
  ],
  12: [
    [0.25, 0.269, 0.289],
    [
      0.31, 0.337, 0.367, 0.399, 0.439, 0.489, 0.552, 0.63, 0.727, 0.85, 1.018, 1.264, 1.626, 2.169, 3.11,
      4.85, 20,
    ],
  ],
  14: [
    [0.244, 0.259, 0.275, 0.292, 0.31],
    [
      0.333, 0.358, 0.385, 0.419, 0.455, 0.495, 0.545, 0.608, 0.677, 0.763, 0.871, 1.006, 1.19, 1.442, 1.812,
      2.417, 3.724, 20,
    ],
  ],
};

/** Appendix A's ladder for Range 7 in halves on C6, C8, C10, C12 or C14. */
export function paperLadder(size: number, singleSite: boolean): number[] | undefined {
  const [hot, shared] = APPENDIX_A[size] ?? [];
  return shared && (singleSite ? [...hot, ...shared] : shared.slice());
}

/** Appendix A's ladder in the instance's units, if it is a whole square Chimera graph of Range 7. */
function matchingPaperLadder(instance: Instance, singleSite: boolean): number[] | undefined {
  const { topology } = instance;
  if (instance.kind !== 'quadratic' || topology.kind !== 'chimera' || topology.rows !== topology.columns)
    return;
  const { fields, couplings } = isingForm(instance);
  const unit = couplings.reduce((most, j) => Math.max(most, Math.abs(j)), 0) / 7;
  const multiples = new Set(couplings.map((j) => Math.abs(j) / unit));
  const whole = couplings.length === topology.rows * (24 * topology.rows - 8) && fields.every((h) => h === 0);
  if (!whole || multiples.size !== 7 || ![1, 2, 3, 4, 5, 6].every((j) => multiples.has(j))) return;
  return paperLadder(topology.rows, singleSite)?.map((beta) => beta / (2 * unit));
}

const MOST_DEFAULT_TEMPERATURES = 64;
const MOST_PENALTY_TEMPERATURES = 24;

/**
 * Rungs above `hottest`, in equal ratios up to where the penalties melt, so that a replica can turn what they
 * lock together. The more spins they hold, the closer two rungs must be to exchange.
 */
function penaltyTemperatures({ penalties }: EnergyScale, hottest: number): number[] {
  const range = penalties ? penalties.field / 1.5 / hottest : 1;
  if (!penalties || range <= 1) return [];
  const ratio = 1 + Math.min(1.5, 6 / Math.sqrt(penalties.spins));
  const count = Math.min(MOST_PENALTY_TEMPERATURES, Math.ceil(Math.log(range) / Math.log(ratio)));
  return Array.from({ length: count }, (_, i) => hottest * range ** ((count - i) / count));
}

/**
 * A ladder from the sizes of the weights. Appendix A's temperatures are close to evenly spaced, by
 * 1.3 sigma / sqrt(N), where sigma is the typical field on a spin; they end at sigma / 107 and start at
 * sigma / 2, or sigma / 1.5 for single sites. A denser graph freezes at a higher temperature, up to sigma.
 */
function scaledLadder(instance: Instance, singleSite: boolean): number[] {
  const scale = energyScale(instance);
  const { field, weak, degree, spins } = scale;
  const treesOnChimera = instance.topology.kind === 'chimera' && !singleSite;
  const hottest = field * (treesOnChimera ? 0.5 : Math.max(0.67, 1.2 - 3.2 / degree));
  const coldest = Math.min(field / 107, weak / 10);
  const count = Math.min(
    MOST_DEFAULT_TEMPERATURES,
    Math.max(3, Math.round((hottest * Math.sqrt(spins)) / (1.3 * field))),
  );
  const temperatures = Array.from({ length: count }, (_, i) => hottest - (i * (hottest - coldest)) / count);
  // Weights far below the typical one freeze out later, and need rungs of their own.
  for (let t = temperatures[count - 1] / 2; t > Math.max(weak / 2, field * 1e-6); t /= 2)
    temperatures.push(t);
  return [...penaltyTemperatures(scale, hottest), ...temperatures, coldest].map((t) =>
    Number((1 / t).toPrecision(4)),
  );
}

/** Increasing betas in the instance's units. `singleSite` is for collections without edges, such as TW0. */
export function defaultLadder(instance: Instance, singleSite: boolean): number[] {
  return matchingPaperLadder(instance, singleSite) ?? scaledLadder(instance, singleSite);
}

const MOST_TEMPERATURES = 1000;

/** The user's betas in increasing order. */
export function checkedLadder(betas: readonly number[]): number[] {
  if (betas.length === 0 || betas.length > MOST_TEMPERATURES) {
    throw new InputError(`A ladder has 1 to ${MOST_TEMPERATURES} betas, and this one has ${betas.length}.`);
  }
  const bad = betas.find((beta) => !(beta >= 0 && beta < Infinity));
  if (bad !== undefined) throw new InputError(`A beta is a finite number, 0 or more, and ${bad} is not.`);
  return [...betas].sort((a, b) => a - b);
}
