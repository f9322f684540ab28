import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { parseJsonFile } from './json';
import { parseJson } from './json-syntax';

const schema = z.strictObject({
  name: z.string(),
  kind: z.enum(['tts', 'binder']),
  burnIn: z.int().min(0).default(0),
  parts: z.array(
    z.union([
      z.strictObject({ cells: z.string() }),
      z.strictObject({ tile: z.string(), weight: z.number() }),
    ]),
  ),
});

const CLEAN =
  '{\n"name": "TTS",\n"kind": "tts",\n"burnIn": 5,\n"parts": [\n{"cells": "12"},\n{"tile": "b", "weight": -0.5}\n]\n}';
const parse = (content: string | Uint8Array) =>
  parseJsonFile(typeof content === 'string' ? Buffer.from(content) : content, schema, 'e.json');

test.each([
  ['UTF-16 and CRLF', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}`, 'utf16le')],
  [
    'keys and fixed words in any case',
    CLEAN.replace('"tts"', '"TTS"').replace('burnIn', 'Burn_In').replace('tile', 'TILE'),
  ],
  ['a Unicode minus and an exponent', CLEAN.replace('-0.5', '−5E−1')],
  ['a number in quotes', CLEAN.replace('5,', '"5",')],
  ['comments and a trailing comma', `# mine\n${CLEAN.replace('}\n]', '}, // last\n]')}`],
  ['single quotes and bare keys', CLEAN.replace(/"(\w+)":/g, '$1:').replaceAll('"', "'")],
])('%s give the clean result', (_, content) => {
  expect(parse(content)).toEqual(JSON.parse(CLEAN));
});

test.each([
  ['"burnIn"', '"brunIn"', 'line 4: unknown key "brunIn". Did you mean "burnIn"?'],
  ['"weight"', '"wieght"', 'line 7: unknown key "wieght" in parts[1]. Did you mean "weight"?'],
  ['"burnIn"', '"colour"', 'line 4: unknown key "colour". Choose from: name, kind, burnIn, parts.'],
  ['"tts"', '"bindr"', 'line 3: kind cannot be "bindr". Did you mean "binder"?'],
  ['5,', '-1,', 'line 4: burnIn must be at least 0, not -1.'],
  ['5,', '1.5,', 'line 4: burnIn must be a whole number, not 1.5.'],
  ['-0.5', '"heavy"', 'line 7: parts[1].weight must be a number, not "heavy".'],
  ['-0.5', '-0,5', 'line 7: a stray "5". JSON numbers take a decimal point.'],
  ['"name": "TTS",\n', '', 'line 1: name is missing.'],
  ['"burnIn"', '"kind"', 'line 4: the key "kind" is given twice.'],
  ['"tts",', '"tts"', 'line 4: expected "," or "}"'],
  ['"TTS"', '"C:\\work"', 'line 2: "C:\\work" has a backslash'],
  ['\n]\n}', '\n', 'line 7: the file ends where'],
])('%s as %s is refused with its line', (from, to, message) => {
  expect(() => parse(CLEAN.replace(from, to))).toThrow(`e.json, ${message}`);
});

test('any JSON is read as JSON.parse reads it', () => {
  const same = (text: string) => {
    expect(parseJson(text, 'f')).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), same), { seed: 5, numRuns: 300 });
  fc.assert(fc.property(fc.json(), same), { seed: 5, numRuns: 300 });
});

test('deep nesting is an error, not a crash', () => {
  expect(() => parse('['.repeat(100_000))).toThrow(/nested/);
});

test('a misspelt key that picks the branch of a union gets a suggestion too', () => {
  const union = z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('a') }),
    z.strictObject({ kind: z.literal('b') }),
  ]);
  expect(() => parseJsonFile(Buffer.from('{"knd": "a"}'), union, 'f')).toThrow('Did you mean "kind"?');
});

test('Windows-1252 is read, and text that is plainly in another code page is refused', () => {
  const named = (name: string) => Buffer.from(CLEAN.replace('TTS', name), 'latin1');
  expect(parse(named('Gr\xf6\xdfe \x96 1')).name).toBe('Größe – 1');
  expect(() => parse(named('\xce\xef\xfb\xf2'))).toThrow(/line 2: .*code page.*UTF-8/);
});
