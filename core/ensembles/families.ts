import { chimeraFrame, type Frame } from '../model/disorder';
import { MAX_CHIMERA_SIDE } from '../topology/chimera';
import { latticeFrame } from '../topology/lattice';
import { pegasusFrame } from '../topology/pegasus';
import { zephyrFrame } from '../topology/zephyr';

export const FAMILIES = ['chimera', 'square', 'cubic', 'pegasus', 'zephyr'] as const;
export type Family = (typeof FAMILIES)[number];

/** The length of every side, or each side's as in "4x6": layers, then rows, then columns. */
export type Size = number | string;

interface FamilyTraits {
  readonly title: string;
  /** Stands before the size in an instance's name. */
  readonly prefix: string;
  readonly sides: 1 | 2 | 3;
  readonly least: number;
  readonly most: number;
  readonly canBePeriodic: boolean;
  /** No more couplers than this on a graph with these sides. */
  couplerBound(sides: readonly number[]): number;
  frame(sides: readonly number[], periodic: boolean): Frame;
}

export const FAMILY_TRAITS: Readonly<Record<Family, FamilyTraits>> = {
  chimera: {
    title: 'Chimera',
    prefix: 'c',
    sides: 2,
    least: 1,
    most: MAX_CHIMERA_SIDE,
    canBePeriodic: false,
    couplerBound: ([rows, columns]) => 24 * rows * columns,
    frame: ([rows, columns]) => chimeraFrame({ rows, columns }),
  },
  square: {
    title: 'Square lattice',
    prefix: 'square',
    sides: 2,
    least: 2,
    most: 1000,
    canBePeriodic: true,
    couplerBound: ([rows, columns]) => 2 * rows * columns,
    frame: ([rows, columns], periodic) =>
      latticeFrame({ kind: 'square', rows, columns, layers: 1, periodic }),
  },
  cubic: {
    title: 'Cubic lattice',
    prefix: 'cubic',
    sides: 3,
    least: 2,
    most: 100,
    canBePeriodic: true,
    couplerBound: ([layers, rows, columns]) => 3 * layers * rows * columns,
    frame: ([layers, rows, columns], periodic) =>
      latticeFrame({ kind: 'cubic', rows, columns, layers, periodic }),
  },
  pegasus: {
    title: 'Pegasus',
    prefix: 'p',
    sides: 1,
    least: 2,
    most: 64,
    canBePeriodic: false,
    couplerBound: ([m]) => 180 * m * m,
    frame: ([m]) => pegasusFrame(m),
  },
  zephyr: {
    title: 'Zephyr',
    prefix: 'z',
    sides: 1,
    least: 1,
    most: 48,
    canBePeriodic: false,
    couplerBound: ([m]) => 320 * m * m,
    frame: ([m]) => zephyrFrame(m),
  },
};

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
