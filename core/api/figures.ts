import { z } from 'zod';
import { chartSchema, figureOptionsSchema } from '../charts/chart';
import { defineApi, takes } from './api';

export const figuresApi = defineApi('figures', {
  /** The host draws every exported figure, so that one from the window equals one from `sgs export`. */
  render: takes(z.strictObject({ chart: chartSchema, options: figureOptionsSchema })).returns<Uint8Array>(),
});
