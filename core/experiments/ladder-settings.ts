// How an experiment, or one of its methods, gives its temperatures.
import { z } from 'zod';

const MOST_TEMPERATURES = 1000;

export const tuningSchema = z
  .strictObject({
    /** The exchange rate between neighbours. */
    rate: z.number().min(0.01).max(0.95).default(0.25),
    /** By default that of the default ladder, which is 20 for the paper's instances. */
    coldest: z.number().positive().optional(),
    /** By default it is chosen by trial. */
    hottest: z.number().positive().optional(),
    /** The size of the trial set. */
    disorders: z.int().min(1).max(1000).default(24),
    /** Multiplies the length of every run that the tuner makes. */
    effort: z.number().min(0.01).max(1000).default(1),
  })
  .refine(({ hottest = 0, coldest = Infinity }) => hottest < coldest, {
    error: 'the hottest beta must be below the coldest',
    path: ['hottest'],
  });

export const SPACINGS = ['linear', 'geometric'] as const;

/** So many values, with both ends among them. */
export interface LadderRange {
  from: number;
  to: number;
  count: number;
  /** By default linear. */
  spacing?: (typeof SPACINGS)[number];
}

export type Rungs = number[] | LadderRange;
/** One ladder, or one for each size or group: `{ "8": [...], "12": [...] }`. */
export type GivenLadder = Rungs | Record<string, Rungs>;

export function rungsSchema(noun: 'beta' | 'temperature'): z.ZodType<Rungs, Rungs> {
  const value = noun === 'beta' ? z.number().min(0) : z.number().min(1e-300, 'a temperature must be above 0');
  const list = z
    .array(value)
    .min(1)
    .max(MOST_TEMPERATURES)
    .refine((values) => new Set(values).size === values.length, `a ${noun} is listed twice`);
  const range = z
    .strictObject({
      from: value,
      to: value,
      count: z.int().min(2).max(MOST_TEMPERATURES),
      spacing: z.enum(SPACINGS).optional(),
    })
    .refine(({ from, to }) => Math.abs(to - from) > 1e-8 * from, {
      error: 'the ends of a range must differ',
      path: ['to'],
    })
    .refine(({ from, to, spacing }) => spacing !== 'geometric' || from * to > 0, {
      error: 'a geometric range cannot reach 0',
      path: ['spacing'],
    });
  return z.union([list, range]);
}

function ladderSchema(noun: 'beta' | 'temperature'): z.ZodOptional<z.ZodType<GivenLadder, GivenLadder>> {
  const rungs = rungsSchema(noun);
  const bySize = z.record(z.string(), rungs);
  // A union would blame a range's fault on the form that the user did not mean.
  return z
    .custom<GivenLadder>()
    .superRefine((given, context) => {
      for (const issue of (isRungs(given) ? rungs : bySize).safeParse(given).error?.issues ?? [])
        context.addIssue({ ...issue });
    })
    .optional();
}

export const ladderShape = {
  betas: ladderSchema('beta'),
  /** In place of `betas`. */
  temperatures: ladderSchema('temperature'),
  /** Tunes a ladder for each group that is given none. */
  tune: z.union([z.boolean(), tuningSchema]).optional(),
};

export type Tuning = z.output<typeof tuningSchema>;
export type LadderSettings = z.output<z.ZodObject<typeof ladderShape>>;

export function isRungs(given: GivenLadder): given is Rungs {
  const isRange = (key: string): boolean => typeof (given as Record<string, unknown>)[key] === 'number';
  return (
    typeof given !== 'object' ||
    given === null ||
    Array.isArray(given) ||
    ['from', 'to', 'count'].some(isRange)
  );
}

export function valuesOf(rungs: Rungs): number[] {
  if (Array.isArray(rungs)) return rungs;
  const { from, to, count, spacing } = rungs;
  return Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1);
    const value = spacing === 'geometric' ? from * (to / from) ** share : from + share * (to - from);
    return Number(value.toPrecision(12));
  });
}

/** The sizes or groups that have a ladder of their own. */
export function ladderKeys({ betas, temperatures }: LadderSettings): string[] {
  const given = betas ?? temperatures;
  return given && !isRungs(given) ? Object.keys(given) : [];
}

/** The increasing betas that are given for a group, which `isOwn` recognises by its key. */
export function givenBetas(
  { betas, temperatures }: LadderSettings,
  isOwn: (key: string) => boolean,
): number[] | undefined {
  const given = betas ?? temperatures ?? {};
  const rungs = isRungs(given) ? given : Object.entries(given).find(([key]) => isOwn(key))?.[1];
  return (
    rungs &&
    valuesOf(rungs)
      .map((value) => (betas ? value : 1 / value))
      .sort((a, b) => a - b)
  );
}
