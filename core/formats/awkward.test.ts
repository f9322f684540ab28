import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bestOf, read, refusal } from './testing/files';

const fileOf = (name) => readFileSync(new URL(`testing/awkward/${name}`, import.meta.url));

/** What else a file needs to give its answer, and what must be said of it. */
const EXPECTED = {
  'dense-3x3.csv': { notice: /triples "i j w" or a 3 x 3 matrix.*--format triples/ },
  'pandas-default-header.csv': { notice: /a term or the header that pandas.*--header no/ },
  'dense-4x4.csv': { notice: /upper triangular/ },
  'biqmac-last-unused.sparse': { notice: /MQLib maximises/ },
  'orlib-two-problems.txt': { notice: /2 problems.*--problem/ },
  'label-case.csv': { notice: /"oak" and "Oak" differ only in letter case/ },
  'unknown-weight-column.csv': { options: { weightColumn: 'coupling_strength' } },
};

test.each(JSON.parse(String(fileOf('answers.json'))))(
  '$file has the best value $best',
  ({ file, options, best }) => {
    const { notice = /^/, options: more = {} } = EXPECTED[file] ?? {};
    const { instance, notices } = read(fileOf(file), {
      convention: options[1],
      maximise: options[2] && true,
      ...more,
    });
    expect(bestOf(instance)).toBe(best);
    expect(notices.join(' ')).toMatch(notice);
  },
);

test('the column of the weights is asked for', () => {
  expect(refusal(fileOf('unknown-weight-column.csv'))).toMatch(
    /which column.*"id", "coupling_strength".*--weight-column/,
  );
});

test('each problem of a file can be had', () => {
  const { instance } = read(fileOf('orlib-two-problems.txt'), { problem: 2 });
  expect([instance.labels.length, bestOf(instance)]).toEqual([2, 4]);
  expect(refusal(fileOf('orlib-two-problems.txt'), { problem: 3 })).toMatch(/no problem 3/);
});
