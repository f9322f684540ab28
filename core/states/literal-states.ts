import { Dict, isContainer, labelOf, List, type Literal } from '../text/literal';
import { quoted } from '../text/place';
import type { Assignment, StateMatcher } from './assignment';

/** Where results keep their states: those of `sgs --json`, of dimod's `Sample`, and bqpjson's solutions. */
const HOLDERS = [
  'state',
  'sample',
  'states',
  'samples',
  'temperatures',
  'solutions',
  'solution',
  'assignment',
];

function valueOf(value: Literal | undefined, line: number, matcher: StateMatcher): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  if (value === null) return NaN;
  if (typeof value === 'string' && /^[+-]?\d+$/.test(value)) return Number(value);
  throw matcher.fault(line, `${quoted(labelOf(value ?? null))} is not the value of a variable.`);
}

function inList({ items, line }: List, matcher: StateMatcher): Assignment[] {
  if (!items.some(isContainer))
    return items.length ? [{ values: items.map((item) => valueOf(item, line, matcher)), line }] : [];
  const records = items.filter((item) => item instanceof Dict);
  if (
    !records.every((item) => item.get('id') !== undefined && item.get('value') !== undefined) ||
    !records[0]
  )
    return items.flatMap((item) => literalStates(item, matcher));
  const labels = records.map((item) => labelOf(item.get('id') ?? null));
  return [{ labels, values: records.map((item) => valueOf(item.get('value'), item.line, matcher)), line }];
}

/**
 * The states in JSON or printed Python: a dict by label, a list of values, or lists and results that hold
 * them.
 */
export function literalStates(value: Literal, matcher: StateMatcher): Assignment[] {
  if (value instanceof List) return inList(value, matcher);
  if (!(value instanceof Dict)) throw matcher.fault(undefined, `${quoted(labelOf(value))} is not a state.`);
  const { entries, line } = value;
  if (entries.every((entry) => !isContainer(entry.value))) {
    if (value.get('logZ') !== undefined || value.get('meanEnergy') !== undefined) return [];
    const values = entries.map((entry) => valueOf(entry.value, entry.line, matcher));
    return [{ labels: entries.map(({ key }) => labelOf(key)), values, line }];
  }
  const claimed = value.get('energy') ?? value.get('groundEnergy');
  return HOLDERS.flatMap((key) => {
    const held = value.get(key);
    const found = isContainer(held) ? literalStates(held, matcher) : [];
    const isOwn = typeof claimed === 'number' && !key.endsWith('s') && found.length === 1;
    return isOwn ? [{ ...found[0], energy: claimed }] : found;
  });
}
