import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMATS } from './format';
import { read } from './testing/files';

test('the manual has a readable example of each format', () => {
  const examples = readFileSync('docs/formats.md', 'utf8').matchAll(/^### .*\n+```\w+\n([^`]*)```/gm);
  expect([...examples].map(([, text]) => read(text).format).sort()).toEqual([...FORMATS].sort());
});
