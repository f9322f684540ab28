import { z } from 'zod';
import { lookSchema } from '../look';

const axisSchema = z.object({
  /** Plain words, for tooltips, tables and screen readers. */
  label: z.string(),
  /** What is printed along the axis, in the markup of markup.ts: `Binder ratio $g$`. The label, if absent. */
  printed: z.string().optional(),
  /** Names the axis's column in a table. If it ends in `seconds`, that unit is printed after the label. */
  column: z.string(),
  log: z.boolean().optional(),
  /** The axis reaches at least this far, whatever the data. */
  include: z.array(z.number()).optional(),
  /** The part that is shown, in place of all the data. */
  range: z.object({ min: z.number(), max: z.number() }).optional(),
  /** Named ticks, in place of round numbers. */
  ticks: z
    .array(z.object({ value: z.number(), label: z.string(), printed: z.string().optional() }))
    .optional(),
});

const measure = z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])]);

const pointSchema = z.object({
  x: measure,
  y: measure,
  /** The interval of y. */
  low: measure.optional(),
  high: measure.optional(),
  xLow: measure.optional(),
  xHigh: measure.optional(),
  /** Set if y is only a bound. Such a point, and no other, is hollow, with an arrow towards the truth. */
  bound: z.enum(['lower', 'upper', 'unknown']).optional(),
  xBound: z.literal('lower').optional(),
  label: z.string().optional(),
});

const seriesSchema = z.object({
  /** Plain, and unique in its chart. Tables show it, and a figure's edits are kept under it. */
  name: z.string(),
  /** Its entry in a legend, short and in markup: `$L = 4$`. The name, if absent. */
  printed: z.string().optional(),
  /** Series with one heading stand together under it in a legend, as those of one run do. In markup. */
  heading: z.string().optional(),
  /** The series that this one belongs to, as a fit does to its points. It then has no entry in the legend. */
  partOf: z.string().optional(),
  look: lookSchema,
  /** `steps` holds each value until the next. A `guide` is a line that is no data. */
  draw: z.enum(['points', 'line', 'joined', 'steps', 'guide']),
  points: z.array(pointSchema),
});

/** A chart as plain data. The screen, every exported figure and the chart's table are all made from it. */
export const chartSchema = z.object({
  /** Safe as a file's name. */
  id: z.string().regex(/^[a-z0-9-]+$/),
  title: z.string(),
  /** What the marks and the error bars mean. */
  caption: z.string(),
  /** What all the series share, in markup, for a corner of the frame: `$L = 8$, $T = 1.1$`. */
  conditions: z.string().optional(),
  x: axisSchema,
  y: axisSchema,
  series: z.array(seriesSchema),
});

export type Axis = z.infer<typeof axisSchema>;
export type Point = z.infer<typeof pointSchema>;
export type Series = z.infer<typeof seriesSchema>;
export type ChartSpec = z.infer<typeof chartSchema>;
