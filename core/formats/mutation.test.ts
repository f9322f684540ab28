import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../errors';
import type { Instance } from '../model/instance';
import { fitsTopology } from '../topology/recognise';
import { FORMATS } from './format';
import { bytesOf, read, SAMPLES } from './testing/files';

const PIECES = [
  ...'0179-+.,;:"\' \t\n\r#ex[]{}\\\0é',
  'NaN',
  '1e400',
  '4000000000',
  'null',
  '[]',
  '{}',
  '__proto__',
  '\n2 2\n',
];

const edit = fc.record({
  at: fc.noBias(fc.nat(9999)),
  cut: fc.constantFrom(0, 0, 1, 1, 2, 7, 1000),
  put: fc.constantFrom('', '', '', ...PIECES),
});

function isSound(instance: Instance): boolean {
  const { labels, heads, tails, offset } = instance;
  const numbers =
    instance.kind === 'quadratic'
      ? [instance.linear, instance.weights]
      : [...instance.fields, ...instance.tables];
  const allowed = (x: number) => Number.isFinite(x) || (instance.kind === 'table' && x === Infinity);
  const sizesAgree =
    instance.kind === 'quadratic'
      ? instance.linear.length === labels.length && instance.weights.length === heads.length
      : instance.tables.every(
          (table, e) => table.length === instance.fields[heads[e]].length * instance.fields[tails[e]].length,
        );
  return (
    sizesAgree &&
    Number.isFinite(offset) &&
    numbers.every((list) => list.every(allowed)) &&
    new Set(labels).size === labels.length &&
    heads.every((head, e) => head >= 0 && head < tails[e] && tails[e] < labels.length) &&
    new Set(Array.from(heads, (head, e) => `${head} ${tails[e]}`)).size === heads.length &&
    fitsTopology(instance, instance.topology)
  );
}

test.each(SAMPLES)('a damaged $format file gives a sound model or a clear error', ({ text, isBinary }) => {
  const outcomes = { models: 0, errors: 0 };
  const forced = fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, fc.constantFrom(...FORMATS));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), forced, (edits, format) => {
    const damaged = edits.reduce((whole, { at, cut, put }) => {
      const place = at % (whole.length + 1);
      return whole.slice(0, place) + put + whole.slice(place + cut);
    }, text);
    let instance: Instance;
    try {
      instance = read(bytesOf({ text: damaged, isBinary }), { format }).instance;
    } catch (error) {
      if (!isInputError(error)) throw error;
      outcomes.errors++;
      return /^f(, line \d+)?: .{10,400}$/.test(error.message) && !/undefined|\[object/.test(error.message);
    }
    outcomes.models++;
    return isSound(instance);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.MUTATIONS ?? 300) });
  expect(Math.min(outcomes.models, outcomes.errors)).toBeGreaterThan(10);
});
