import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../../text/csv';
import { summaryTable } from '../../tables/summary-table';
import { trialTable } from '../../tables/trial-tables';
import { planOf, recordOf, resultsOf, summaryOf } from '../testing/plans';

const plan = planOf({ instances: { chimera: [2, 4], count: 8 } });

/** pt-tw1 takes `factor` times less than gs-tw1, and C4 a hundred times more than C2. */
function race(factor: (number: number) => number, fields: object = {}) {
  return [2, 4].flatMap((size) =>
    [1, 2, 3, 4, 5, 6, 7, 8].flatMap((number) => {
      const [name, seconds] = [`c${size}-range1-${number}`, number * 10 ** size];
      return [
        recordOf(name, 'gs-tw1', { seconds }),
        recordOf(name, 'pt-tw1', { seconds: seconds / factor(number), ...(number === 1 && fields) }),
      ];
    }),
  );
}

test('the figures of a clear win', () => {
  const summary = summaryOf(
    plan,
    race(() => 4),
  );
  expect(summary.verdict).toMatchObject({ certainty: 'clear', winner: 'pt-tw1', group: 'c4-range1' });
  expect(summary.verdict.sentence).toContain('pt-tw1 is 4 times as fast as gs-tw1');
  const { time, tts99 } = summary.results[0].measures;
  expect(time!.mean.value).toBe(45);
  expect(tts99!.mean.value).toBeCloseTo(45 * Math.log(100), 10);
  expect(summary.fits[0].slope.value).toBeCloseTo(2 / (Math.sqrt(128) - Math.sqrt(32)), 10);
  expect(summary.comparisons[1]).toMatchObject({ wins: 0, losses: 8 });
  expect(summary.warnings).toEqual([]);
});

test('a lead within the noise is no win', () => {
  const { verdict } = summaryOf(
    plan,
    race((number) => (number % 2 ? 0.7 : 1.8)),
  );
  expect(verdict.certainty).toBe('unclear');
  expect(verdict.sentence).toContain('within the sampling error');
});

test('a trial that ran out of budget without a hit stays in, as a bound, and cannot win', () => {
  const summary = summaryOf(
    plan,
    race(() => 4, { bound: true, hits: 0 }),
  );
  expect(summary.trials).toEqual({ total: 32, done: 32, bounded: 2, failed: 0 });
  expect(summary.results[1]).toMatchObject({
    instances: 8,
    bounded: 1,
    measures: { time: { mean: { bound: 'lower' } } },
  });
  expect(summary.instances[0].times[1]).toEqual({
    value: expect.closeTo(25 / -Math.log(0.025), 6),
    bound: true,
  });
  expect(summary.verdict.certainty).toBe('unclear');
});

test('a trial that a lower energy has spoiled is in no figure', () => {
  const summary = summaryOf(
    plan,
    race(() => 4, { energy: -11 }),
  );
  expect(summary.results.map(({ instances }) => instances)).toEqual([7, 8, 7, 8]);
  expect(summary.comparisons[0].instances).toBe(7);
  expect(summary.warnings[0]).toMatch(/2 trials of 32/);
});

test('solve counts a miss as a bound, against the best of all methods', () => {
  const solved = (method: string, energy: number) =>
    recordOf('c2-range1-1', method, {
      type: 'solve',
      energy,
      state: '',
      seconds: 9,
      trace: [
        [1, 1, -5],
        [2, 7, energy],
      ],
    });
  const summary = summaryOf(planOf({ kind: 'solve' }), [solved('gs-tw1', -8), solved('pt-tw1', -10)]);
  expect(summary.instances[0].times).toEqual([
    { value: 9, bound: true },
    { value: 2, bound: false },
  ]);
  expect(
    summary.traces.map(({ points }) => [points[0], points.at(-1)!].map(({ residual }) => residual.value)),
  ).toEqual([
    [5, 2],
    [5, 0],
  ]);
});

test('a summary is plain JSON, with results or without', () => {
  for (const records of [[], race(() => 2).slice(0, 2), race(() => 2, { seconds: 0 })]) {
    const summary = summaryOf(plan, records);
    expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
  }
});

test('tables keep their order, their numbers and their text, and show a failure', () => {
  const names = ['=SUM(A1)', '-1, "x"', '@é'];
  const own = planOf({ methods: names.map((name) => ({ method: 'sa', name })) });
  const failure = {
    version: 1,
    type: 'failure',
    instance: 'c2-range1-1',
    method: names[2],
    round: 0,
    cause: 'a\nb',
    badInput: false,
  };
  const records = [
    recordOf('c2-range1-2', names[0]),
    failure,
    recordOf('c2-range1-1', names[1]),
    recordOf('c2-range1-1', names[0]),
  ];
  const parse = (text: string) =>
    Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  const { data, errors } = parse(
    toCsv(trialTable('trials', resultsOf(own, records), () => expect.unreachable())),
  );
  expect(errors).toEqual([]);
  expect(data.map((row) => [row.instance, row.method, row.status, row.energy, row.failure])).toEqual([
    ['c2-range1-1', "'=SUM(A1)", 'done', '-10', ''],
    ['c2-range1-1', `'-1, "x"`, 'done', '-10', ''],
    ['c2-range1-1', "'@é", 'failed', '', 'a\nb'],
    ['c2-range1-2', "'=SUM(A1)", 'done', '-10', ''],
  ]);
  const figures = parse(
    toCsv(
      summaryTable(
        summaryOf(
          plan,
          race(() => 4),
        ),
      ),
    ),
  ).data;
  expect(figures.find((row) => row.quantity === 'time_ratio')).toMatchObject({
    size: '2',
    versus: 'pt-tw1',
    value: '4',
  });
});
