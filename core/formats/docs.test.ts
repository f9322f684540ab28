import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read, SAMPLES } from './testing/files';

test('the manual has a readable example of each format that is text', () => {
  const examples = readFileSync('docs/formats.md', 'utf8').matchAll(/^### .*\n+```\w+\n([^`]*)```/gm);
  expect([...examples].map(([, text]) => read(text).format).sort()).toEqual(
    SAMPLES.flatMap(({ format, isBinary }) => (isBinary ? [] : format)).sort(),
  );
});
