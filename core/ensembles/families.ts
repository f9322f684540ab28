import { FAMILY_TRAITS, type Family } from '../topology/families';

/** The length of every side, or each side's as in "4x6": layers, then rows, then columns. */
export type Size = number | string;

/** The length of each side, if the family has this size. */
export function sidesOf(family: Family, size: Size): number[] | undefined {
  const { sides, least, most } = FAMILY_TRAITS[family];
  const given = String(size)
    .split(/[x×]/i)
    .map((text) => (/^\d+$/.test(text.trim()) ? Number(text) : NaN));
  const all = given.length === 1 ? Array<number>(sides).fill(given[0]) : given;
  return all.length === sides && all.every((side) => side >= least && side <= most) ? all : undefined;
}

/** One spelling for each size: a number if the sides are equal. */
export function sizeOf(sides: readonly number[]): Size {
  return sides.every((side) => side === sides[0]) ? sides[0] : sides.join('x');
}

/** What `sidesOf` accepts, in words. */
export function sizeRule(family: Family): string {
  const { sides, least, most } = FAMILY_TRAITS[family];
  const example = ['', '', ', or rows x columns as in "4x6"', ', or layers x rows x columns as in "4x6x8"'][
    sides
  ];
  return `a whole number from ${least} to ${most}${example}`;
}
