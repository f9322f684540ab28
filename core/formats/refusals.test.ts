import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LIMITS } from './limits';
import { refusal, sampleOf } from './testing/files';

const GOOD = '0 1 1\n1 2 1\n2 3 1\n';
const edited = (format: Parameters<typeof sampleOf>[0], from: string, to: string) =>
  sampleOf(format).replace(from, to);

test.each<[string, string, number, RegExp]>([
  ['a bad weight', `${GOOD}3 4 1x\n`, 4, /"1x" is not a number/],
  ['a bad spin', `${GOOD}3 4x 1\n`, 4, /whole number.*"4x"/],
  ['a bad spin on the first line', `O 1 1\n${GOOD}`, 1, /"O"/],
  ['a word on the first line of data', `abc 1 1\n${GOOD}`, 1, /"abc"/],
  ['a bad weight on the first line', `0 1 one\n${GOOD}`, 1, /"one"/],
  ['a first line without its weight', `0 1\n${GOOD}`, 2, /line 1\. If that line is a term/],
  ['words among the data', `${GOOD}see next page\n3 4 1\n`, 4, /"see"/],
  ['NaN', `${GOOD}3 4 NaN\n`, 4, /not a finite number/],
  ['infinity', `# c\n\n0 1 -inf\n`, 3, /not a finite number/],
  ['a weight that overflows', '0 1 1e999\n', 1, /limit/],
  ['a hexadecimal weight', '0 1 0x10\n', 1, /not a number/],
  ["a spreadsheet's error", 'i\tj\tw\n0\t1\t2\n1\t2\t#N/A\n', 3, /"#N\/A" is not a number/],
  ['an error in the first cell', `${GOOD}#REF!,4,1\n`, 4, /"#REF!"/],
  ['a bad offset', `# offset=1x\n${GOOD}`, 1, /"1x"/],
  ['a Selby file with no header', edited('selby', '2 2\n', ''), 1, /header "m n"/],
  ['a deeply nested label', edited('dimod-json', '7', `${'['.repeat(50)}${']'.repeat(50)}`), 4, /nested/],
  ['a negative spin', `${GOOD}-1 2 1\n`, 4, /0 or more/],
  ['a fractional spin', `${GOOD}1.5 2 1\n`, 4, /whole number/],
  ['a huge spin', '0 99999999999999999999 1\n', 1, /limit/],
  ['a k-local term', `${GOOD}1 2 3 -1\n`, 4, /k-local/],
  ['a k-local first term', `1 2 3 -1\n${GOOD}`, 1, /k-local/],
  ['a k-local header', 'i,j,k,w\n0,1,2,1\n', 1, /k-local/],
  ['a cut last line', `${GOOD}3 4`, 4, /cut short/],
  ['an empty cell', 'i,j,w\n0,1,2\n1,,2\n', 3, /a spin/],
  ['more spins than counted', `3\n${GOOD}`, 1, /promises 3 spins/],
  ['an unknown vartype', `# vartype=SPINS\n${GOOD}`, 1, /Did you mean "SPIN"/],
  ['two vartypes', `# vartype=SPIN\n${GOOD}# vartype=BINARY\n`, 5, /line 1/],
  ['prose', 'Dear reader,\nthis is no instance.\n', 2, /not an instance/],
  ['a short count', `9 4\n${GOOD}`, 1, /promises 4 terms, but there are 3.*line 4/],
  ['a long count', `9 2\n${GOOD}`, 1, /promises 2 terms/],
  ['both spin 0 and spin n', `3 3\n${GOOD}`, 4, /counted from 0/],
  ['billions of spins', '4000000000 1\n1 4000000000 1\n', 1, /limit/],
  ['billions of terms', '5 4000000000\n1 2 1\n', 1, /limit/],
  ['a short qbsolv file', edited('qbsolv', '8 1 3', '8 1 4'), 2, /promises 4 coupler lines/],
  ['a qbsolv node out of range', edited('qbsolv', '8 1 3', '5 1 3'), 6, /node 5/],
  ['a qbsolv term that lost a digit to "c"', edited('qbsolv', '1 4 2', 'c 4 2'), 2, /promises 3/],
  ['a cell outside the grid', edited('selby', '0 1 1 3 2', '0 2 1 3 2'), 4, /outside/],
  ['a coupler that Chimera lacks', edited('selby', '1 0 0 1 4', '1 0 0 2 4'), 3, /no coupler/],
  ['a cut Selby line', edited('selby', '1 3 7\n', '1'), 5, /nine columns/],
  ['a k-local factor', edited('uai', '2 0 1', '3 0 1 1'), 6, /k-local/],
  ['a negative probability', edited('uai', '0.125', '-1'), 11, /probabilities/],
  ['a table of the wrong size', edited('uai', '\n6\n', '\n4\n'), 9, /must have 6/],
  ['a cut table', edited('uai', ' 5 0\n', ''), 11, /cut short/],
  ['values after the tables', `${sampleOf('uai')}7\n`, 12, /follows the last table/],
  ['too many states', 'MARKOV\n1\n4000000000\n0\n', 3, /from 1 to 256/],
  ['huge tables', `MARKOV\n2\n256 256\n1000\n${'2 0 1 '.repeat(1000)}`, 5, /table entries/],
  ['cut JSON', sampleOf('bqpjson').split('\n').slice(0, 9).join('\n'), 9, /cut short/],
  ['NaN in JSON', edited('bqpjson', '2.5', 'NaN'), 8, /"NaN"/],
  ['an undeclared id', edited('bqpjson', '"id": 30', '"id": 31'), 11, /31, which is not in variable_ids/],
  ['a repeated id', edited('bqpjson', '  11\n', '  2\n'), 5, /twice/],
  ['a short list', edited('dimod-json', '  0.5,\n', ''), 12, /linear_biases has 2 items/],
  ['an index beyond the labels', edited('dimod-json', '[\n  2,', '[\n  3,'), 18, /beyond the 3/],
  ['packed bytes', edited('dimod-json', '{', '{"use_bytes": true,'), 1, /use_bytes=False/],
  ['an experiment', '{"instances": {}, "methods": []}', 1, /an experiment, not an instance/],
  ['a newer stored form', edited('sgs', '"version": 1', '"version": 2'), 3, /newer/],
  ['a stored topology that the edges leave', edited('sgs', '[4,0]', '[1,0]'), 8, /topology/],
  ['a stored coupler out of range', edited('sgs', '[0, 1, -3]', '[0, 2, -3]'), 12, /labels/],
  ['a stored coupler twice', edited('sgs', '[0, 1, -3]', '[0, 1, -3],\n[0, 1, 1]'), 13, /twice/],
])('%s is an error with its line', (_, text, line, cause) => {
  const message = refusal(text);
  expect(message).toMatch(cause);
  expect(message).toContain(`f, line ${line}: `);
});

test('files that are not text are named for what they are', () => {
  expect(refusal(' \n')).toMatch(/empty/);
  expect(refusal('PK\x03\x04...')).toMatch(/save the sheet as CSV/);
  expect(refusal(`${GOOD}\0\0`)).toMatch(/line 4: a zero byte/);
  expect(refusal(gzipSync(GOOD).subarray(0, 20))).toMatch(/gzip data is damaged or cut short/);
  expect(refusal(Buffer.from(`\ufeff${GOOD}`, 'utf16le').subarray(0, -1))).toMatch(/UTF-16.*cut short/);
});

test('the limit on bytes holds before and after unzipping', () => {
  expect(refusal(new Uint8Array(LIMITS.bytes + 1))).toMatch(/larger than 256 MiB/);
  // Gzip members may follow each other, so a small file can unzip to any size.
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, ' '));
  expect(refusal(Buffer.concat(Array(257).fill(mebibyte)))).toMatch(/unzipped, the file is larger/);
});

test('options that do not apply to tables are refused', () => {
  expect(refusal(sampleOf('uai'), { maximise: true })).toMatch(/do not apply/);
});
