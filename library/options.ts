import { z } from 'zod';
import { InputError } from '../core/errors';
import { conform } from '../core/text/json-schema';

export const seedSchema = z.int().min(0).optional();

/** Plain JavaScript has no compiler to point out a misspelt option or a value out of range. */
export function checked<Schema extends z.ZodType>(schema: Schema, options: unknown): z.output<Schema> {
  const outcome = conform(options ?? {}, schema);
  if ('data' in outcome) return outcome.data;
  throw new InputError(`In the options: ${outcome.cause}`);
}
