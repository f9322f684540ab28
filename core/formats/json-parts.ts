import { z } from 'zod';
import type { JsonDocument } from '../text/json';
import type { JsonPath } from '../text/json-syntax';
import { pathText } from '../text/json-schema';
import { quoted } from '../text/place';
import { LIMITS, overLimit } from './limits';

export const weightSchema = z.number().min(-LIMITS.weight).max(LIMITS.weight);

/** Refuses a list that is too long before its items are looked at. */
export function listOf<Item extends z.ZodType>(
  item: Item,
  limit: 'spins' | 'terms',
): z.ZodType<z.output<Item>[]> {
  // Compiled at first use, so that a page which only imports this file never evaluates code.
  const list = z.lazy(() => z.compile(z.array(item)));
  return z.preprocess((value, context) => {
    if (!Array.isArray(value)) return value;
    if (value.length > LIMITS[limit]) context.addIssue({ code: 'custom', message: overLimit(limit) });
    // Zod describes every bad item, which takes minutes for a million. Where a spot check finds one, the
    // list ends there: it fails all the same, and at the same first item.
    for (let i = 0; i < value.length; i += 101)
      if (!item.safeParse(value[i]).success) return value.slice(0, i + 1);
    return value;
  }, list);
}

export function checkLength(
  file: JsonDocument,
  path: JsonPath,
  found: number,
  wanted: number,
  source: string,
): void {
  if (found !== wanted)
    throw file.fault(path, `${pathText(path)} has ${found} items, but ${source} calls for ${wanted}.`);
}

export function checkDistinct(file: JsonDocument, key: string, labels: readonly string[]): void {
  const seen = new Set<string>();
  labels.forEach((label, i) => {
    if (seen.add(label).size === i) throw file.fault([key, i], `${key} has ${quoted(label)} twice.`);
  });
}
