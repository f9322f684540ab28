import { z } from 'zod';
import type { ChartSpec } from '../charts/chart';
import { MARKERS } from '../look';

export const FIGURE_FORMATS = ['png', 'svg', 'pdf'] as const;
export const LEGEND_PLACES = [
  'auto',
  'top-left',
  'top-right',
  'bottom-left',
  'bottom-right',
  'above',
  'none',
] as const;

/** Millimetres, points and dots an inch. */
export const FIGURE_LIMITS = {
  width: { min: 50, max: 400 },
  height: { min: 40, max: 400 },
  typeSize: { min: 5, max: 36 },
  dpi: { min: 72, max: 1200 },
} as const;

export const MOST_MARKUP = 300;

const within = ({ min, max }: { min: number; max: number }): z.ZodOptional<z.ZodNumber> =>
  z.number().min(min).max(max).optional();
const markup = z.string().max(MOST_MARKUP).optional();

const axisEditSchema = z.strictObject({
  title: markup,
  log: z.boolean().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});

const seriesEditSchema = z.strictObject({
  /** The series' own name, which says which one is meant. */
  name: z.string(),
  entry: markup,
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/)
    .optional(),
  marker: z.enum(MARKERS).optional(),
  hidden: z.boolean().optional(),
});

/** What the user has changed in a figure. Whatever is absent is left to the chart and the journal style. */
const figureEditsSchema = z.strictObject({
  width: within(FIGURE_LIMITS.width),
  height: within(FIGURE_LIMITS.height),
  /** Of the axes' titles. Ticks and the legend are a ninth smaller, and lines and markers grow with it. */
  typeSize: within(FIGURE_LIMITS.typeSize),
  /** Of a PNG. */
  dpi: within(FIGURE_LIMITS.dpi),
  legend: z.enum(LEGEND_PLACES).optional(),
  grid: z.boolean().optional(),
  conditions: markup,
  x: axisEditSchema.optional(),
  y: axisEditSchema.optional(),
  series: z.array(seriesEditSchema).optional(),
  headings: z.array(z.strictObject({ of: z.string(), printed: z.string().max(MOST_MARKUP) })).optional(),
});

export const figureOptionsSchema = figureEditsSchema.extend({ format: z.enum(FIGURE_FORMATS) });

export type AxisEdit = z.infer<typeof axisEditSchema>;
export type SeriesEdit = z.infer<typeof seriesEditSchema>;
export type FigureEdits = z.infer<typeof figureEditsSchema>;
export type FigureOptions = z.infer<typeof figureOptionsSchema>;
export type LegendPlace = (typeof LEGEND_PLACES)[number];

export const DEFAULT_FIGURE = { width: 150, height: 100, typeSize: 9, dpi: 300 } as const;

export const FIGURE_PRESETS = {
  'one-column': { width: 86, height: 65, typeSize: 9 },
  'two-columns': { width: 178, height: 100, typeSize: 9 },
  slide: { width: 254, height: 143, typeSize: 20 },
} as const;

/** Tells apart the figures of one run: the same chart can show another measure, size or temperature. */
const subjectSchema = z.strictObject({
  chart: z.string(),
  title: z.string(),
  conditions: z.string(),
  x: z.string(),
  y: z.string(),
});

export const keptFigureSchema = z.strictObject({ subject: subjectSchema, edits: figureEditsSchema });

export type KeptFigure = z.infer<typeof keptFigureSchema>;
type FigureSubject = KeptFigure['subject'];

export function subjectOf({ id, title, conditions = '', x, y }: ChartSpec): FigureSubject {
  return { chart: id, title, conditions, x: x.label, y: y.label };
}

function isSame(a: FigureSubject, b: FigureSubject): boolean {
  return subjectSchema.keyof().options.every((key) => a[key] === b[key]);
}

/** The list with `figure` at its end, in place of earlier edits of the same figure. */
export function withFigure(kept: readonly KeptFigure[], figure: KeptFigure): KeptFigure[] {
  return [...kept.filter(({ subject }) => !isSame(subject, figure.subject)), figure];
}

/**
 * A figure's own edits. One that has none takes after the same chart as it was last edited, in all that is
 * still true of it: an axis's title if it shows the same quantity, and its range if of the same data.
 */
export function editsFor(kept: readonly KeptFigure[], spec: ChartSpec): FigureEdits | undefined {
  const wanted = subjectOf(spec);
  const own = kept.find(({ subject }) => isSame(subject, wanted));
  const model = own ?? kept.findLast(({ subject }) => subject.chart === wanted.chart);
  if (!model || own) return own?.edits;
  const { subject, edits } = model;
  const hasSameConditions = subject.conditions === wanted.conditions;
  const axis = (name: 'x' | 'y'): AxisEdit | undefined => {
    if (subject[name] !== wanted[name]) return undefined;
    const { title, log } = edits[name] ?? {};
    return hasSameConditions && subject.title === wanted.title ? edits[name] : { title, log };
  };
  return {
    ...edits,
    x: axis('x'),
    y: axis('y'),
    conditions: hasSameConditions ? edits.conditions : undefined,
  };
}

export function withAxisEdit(edits: FigureEdits, axis: 'x' | 'y', change: AxisEdit): FigureEdits {
  return { ...edits, [axis]: { ...edits[axis], ...change } };
}

/** A colour or a marker that is given to one series is taken from any other that was given it. */
export function withSeriesEdit(edits: FigureEdits, change: SeriesEdit): FigureEdits {
  const { series = [] } = edits;
  const others = series
    .filter(({ name }) => name !== change.name)
    .map((other) => ({
      ...other,
      colour: other.colour === change.colour ? undefined : other.colour,
      marker: other.marker === change.marker ? undefined : other.marker,
    }));
  return { ...edits, series: [...others, { ...series.find(({ name }) => name === change.name), ...change }] };
}
