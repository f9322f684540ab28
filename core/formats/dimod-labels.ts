import { z } from 'zod';
import { listOf } from './json-parts';

function isShallow(value: unknown, depth: number): boolean {
  return (
    typeof value !== 'object' ||
    (depth > 0 && Object.values(value ?? {}).every((item) => isShallow(item, depth - 1)))
  );
}

/** dimod names a variable by a text, a number or a tuple. */
export const labelsSchema = listOf(
  z.union([
    z.string(),
    z.number(),
    z.array(z.unknown()).refine((list) => isShallow(list, 8), 'the label is nested too deeply'),
  ]),
  'spins',
);

/** Numbers and lists go by their JSON. A text keeps its quotes only if it would pass for one of those. */
export function labelTexts(labels: readonly unknown[]): string[] {
  const others = new Set(
    labels.filter((label) => typeof label !== 'string').map((label) => JSON.stringify(label)),
  );
  return labels.map((label) =>
    typeof label === 'string' && !others.has(label) ? label : JSON.stringify(label),
  );
}

/** The number or list that a label stands for, where it was read from one. */
export function dimodLabel(label: string): unknown {
  if (!/^[-\d[]/.test(label)) return label;
  try {
    const value: unknown = JSON.parse(label);
    return JSON.stringify(value) === label ? value : label;
  } catch {
    return label;
  }
}
