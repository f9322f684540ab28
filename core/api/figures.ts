import { z } from 'zod';
import { chartSchema } from '../charts/chart';
import { figureOptionsSchema, keptFigureSchema, type KeptFigure } from '../figures/edits';
import { defineApi, takes } from './api';

export interface RenderedFigure {
  readonly bytes: Uint8Array;
  /** Sentences about whatever would spoil it in a paper, such as a legend that hides data. */
  readonly flaws: readonly string[];
}

const order = z.strictObject({ chart: chartSchema, options: figureOptionsSchema });
const run = z.string().min(1);

export const figuresApi = defineApi('figures', {
  /** The host draws every exported figure, so that one from the window equals one from `sgs export`. */
  render: takes(order).returns<Uint8Array>(),
  preview: takes(order).returns<RenderedFigure>(),
  /** The edits of a run's figures. */
  kept: takes(run).returns<KeptFigure[]>(),
  keep: takes(z.strictObject({ run, figure: keptFigureSchema })).returns(),
});
