import { z } from 'zod';
import { InputError } from '../errors';
import { LIMITS, overLimit } from '../formats/limits';
import { drawDisorder } from '../model/disorder';
import { MAX_STATES, type Instance } from '../model/instance';
import { deriveSeed } from '../random';
import { sidesOf, sizeOf, sizeRule, type Size } from './families';
import { FAMILIES, FAMILY_TRAITS, type Family } from '../topology/families';
import { drawPotts } from './potts';

export const MAX_RANGE = 1e9;
export const MAX_COUNT = 1e6;

/** One size or a list of them. It always comes out as a list, with each size in its one spelling. */
function sizesSchema(family: Family): z.ZodOptional<z.ZodType<Size[], Size | Size[]>> {
  const size = z.union([z.number(), z.string()]);
  return z
    .union([size, z.array(size).min(1).max(1000)])
    .transform((given, context) => {
      const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
      const sizes: Size[] = [];
      for (const item of [given].flat()) {
        const sides = sidesOf(family, item);
        if (!sides) refuse(`a size must be ${sizeRule(family)}, not ${JSON.stringify(item).slice(0, 40)}`);
        else if (sizes.includes(sizeOf(sides))) refuse(`the size ${sizeOf(sides)} is listed twice`);
        else sizes.push(sizeOf(sides));
      }
      return sizes;
    })
    .optional();
}

/** The paper's Range r, or the standard normal distribution. */
export const rangeSchema = z.union(
  [z.int().min(1).max(MAX_RANGE), z.literal('gaussian')],
  `it must be a whole number from 1 to ${MAX_RANGE}, or "gaussian"`,
);

type SizeFields = Record<Family, ReturnType<typeof sizesSchema>>;
const sizeFields = Object.fromEntries(FAMILIES.map((family) => [family, sizesSchema(family)])) as SizeFields;

/** Random instances of one family: `{ "chimera": [4, 6], "range": 7, "scale": 0.5, "count": 10 }`. */
export const ensembleSchema = z
  .strictObject({
    ...sizeFields,
    /** For lattices. */
    periodic: z.boolean().default(false),
    range: rangeSchema.default(1),
    scale: z.number().positive().max(1e50).default(1),
    fields: z.boolean().default(false),
    /** Makes it a Potts model with so many states. */
    states: z.int().min(2).max(MAX_STATES).optional(),
    /** How many instances of each size. */
    count: z.int().min(1).max(MAX_COUNT).default(10),
  })
  .superRefine((ensemble, context) => {
    const refuse = (message: string, ...path: string[]): void =>
      context.addIssue({ code: 'custom', message, path });
    const [family, another] = FAMILIES.filter((name) => ensemble[name]);
    if (!family || another) return refuse(`give the sizes of exactly one of ${FAMILIES.join(', ')}`);
    const { canBePeriodic, couplerBound } = FAMILY_TRAITS[family];
    if (ensemble.periodic && !canBePeriodic)
      refuse('only square and cubic lattices can be periodic', 'periodic');
    const entries = (size: Size): number =>
      couplerBound(sidesOf(family, size) ?? []) * (ensemble.states ?? 0) ** 2;
    if (ensemble[family]?.some((size) => entries(size) > LIMITS.tableEntries)) {
      refuse(`at this size that makes ${overLimit('tableEntries')}`, 'states');
    }
  });

/** As it is after parsing, with every default filled in. It parses again to itself. */
export type Ensemble = z.output<typeof ensembleSchema>;
export type EnsembleInput = z.input<typeof ensembleSchema>;

/** One instance of an ensemble. Plain JSON. */
export interface Member {
  readonly size: Size;
  /** From 1 to the ensemble's count. */
  readonly number: number;
}

export function familyOf(ensemble: Ensemble): Family {
  return FAMILIES.find((family) => ensemble[family]) ?? 'chimera';
}

/** Size by size, in the ensemble's order. */
export function membersOf(ensemble: Ensemble): Member[] {
  return (ensemble[familyOf(ensemble)] ?? []).flatMap((size) =>
    Array.from({ length: ensemble.count }, (_, i) => ({ size, number: i + 1 })),
  );
}

/** `c8-range7-3`, `cubic6-periodic-gaussian-1`: safe as a file name, and the same whatever the count. */
export function memberName(ensemble: Ensemble, { size, number }: Member): string {
  const { periodic, range, states, fields } = ensemble;
  const parts = [
    FAMILY_TRAITS[familyOf(ensemble)].prefix + size,
    periodic && 'periodic',
    states && `potts${states}`,
    range === 'gaussian' ? range : `range${range}`,
    fields && 'fields',
    number,
  ];
  return parts.filter(Boolean).join('-');
}

/**
 * The member's instance. It depends on neither the ensemble's count nor its other sizes, so an ensemble
 * can grow. Stored experiments depend on this function: what it gives must never change.
 */
export function generateInstance(ensemble: Ensemble, { size, number }: Member, seed: number): Instance {
  const family = familyOf(ensemble);
  const sides = sidesOf(family, size);
  if (!sides) throw new InputError(`A size of ${family} must be ${sizeRule(family)}, not ${size}.`);
  const frame = FAMILY_TRAITS[family].frame(sides, ensemble.periodic);
  const own = deriveSeed(seed, 'disorder', family, ...sides, number);
  return ensemble.states
    ? drawPotts(frame, ensemble.states, ensemble, own)
    : drawDisorder(frame, ensemble, own);
}
