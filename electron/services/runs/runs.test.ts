import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { figuresApi } from '../../../core/api/figures';
import { runsApi } from '../../../core/api/runs';
import { chartSchema } from '../../../core/charts/chart';
import { everyChartOf, makeChart, chartKindsOf, viewOf } from '../../../core/charts/charts';
import { chartsOf } from '../../../core/charts/testing/charts';
import { experimentSchema } from '../../../core/experiments/experiment';
import { FIGURE_PRESETS, subjectOf } from '../../../core/figures/edits';
import { faultsOf } from '../../../core/figures/testing/faults';
import { openHost } from '../api/testing/open-host';
import { paperLayout } from '../figures/render';
import { tableHead } from './table-head';
import { runCalled } from './titles';

const { caller, first, workspace, scratch, close } = openHost();
const runs = caller.client(runsApi);
const figures = caller.client(figuresApi);
afterAll(close);

const experiment = (settings) =>
  experimentSchema.parse({
    ...{ version: 1, name: settings.kind, methods: ['pt-tw0', 'pt-tw1'] },
    instances: { chimera: [1, 2], range: 7, scale: 0.5, count: 3 },
    ...settings,
  });

async function summaryOf(settings) {
  const { name } = experiment(settings);
  await runs.add(experiment(settings));
  const status = async () => (await first(runs.queue)).runs.find((run) => run.name === name).status;
  await expect.poll(status, { timeout: 60_000, interval: 30 }).toBe('done');
  return first(runs.summary, name);
}

const pointsOf = (summary, id, series) =>
  chartsOf(summary)
    .find((chart) => chart.id === id)
    .series.find(({ name }) => name === series).points;

test.each([
  { kind: 'tts', hits: 3 },
  { kind: 'equilibration', restarts: 3 },
  { kind: 'binder', steps: 20, maxSteps: 40, betas: [0.5, 1, 2] },
  { kind: 'sample', burnIn: 20, steps: 400, betas: [0, 0.2, 0.5] },
  { kind: 'solve', budget: { steps: 50 } },
])('every chart of a $kind run can be sent for export, and fits one column', async (settings) => {
  const charts = everyChartOf(await summaryOf(settings));
  expect(new Set(charts.map(({ name }) => name)).size).toBe(charts.length);
  for (const { name, chart } of charts) {
    expect(chartSchema.safeParse(chart).error, name).toBeUndefined();
    const { layout, flaws } = paperLayout(chart, FIGURE_PRESETS['one-column']);
    expect([...flaws, ...faultsOf(layout)], name).toEqual([]);
  }
});

test('the charts put the numbers of the summary where the paper does', async () => {
  const tts = await summaryOf({ kind: 'tts', name: 'times', hits: 3 });
  const mean = (method) => tts.results.findLast((result) => result.method === method).measures.time.mean;
  const { value, low, high } = mean('pt-tw1');
  const point = pointsOf(tts, 'scaling', 'PT-TW1').at(-1);
  expect(point).toMatchObject({ x: Math.sqrt(32), y: value });
  // An end that is decades away, as three times can give, runs off the chart.
  expect([low, 0]).toContain(point.low);
  expect([high, Infinity]).toContain(point.high);
  // A line fitted to two points passes through them.
  expect(pointsOf(tts, 'scaling', 'PT-TW1 fit').at(-1).y / value).toBeCloseTo(1, 9);
  expect(pointsOf(tts, 'ratio', 'PT-TW0').at(-1).y).toBeCloseTo(mean('pt-tw0').value / value, 9);
  const turned = chartsOf(tts, { versus: 'pt-tw0' }).find(({ id }) => id === 'ratio').series[0];
  expect(turned.points.at(-1).y).toBeCloseTo(value / mean('pt-tw0').value, 9);
  const { times, group } = tts.instances[0];
  expect(pointsOf(tts, 'scatter', group)[0]).toMatchObject({ x: times[1].value, y: times[0].value });

  const laid = makeChart(chartKindsOf(tts)[0], viewOf([tts, { ...tts, name: 'again' }])).series;
  const [under, over] = ['PT-TW1 · times', 'PT-TW1 · again'].map(
    (name) => laid.find((series) => series.name === name).look,
  );
  expect(over).toEqual({ ...under, dash: 1 });

  const binder = await summaryOf({
    kind: 'binder',
    name: 'ratios',
    steps: 20,
    maxSteps: 40,
    betas: [0.5, 2],
  });
  const xs = (id) => pointsOf(binder, id, binder.groups[1].name).map(({ x }) => x);
  expect([xs('binder'), xs('binder-scaled')]).toEqual([
    [2, 0.5],
    [2 * 32 ** 0.125, 0.5 * 32 ** 0.125],
  ]);
});

test('exporting everything stays in the workspace, and spares an earlier export', async () => {
  await summaryOf({ kind: 'tts', name: '../up', hits: 2, methods: ['gs-tw1'] });
  const [earlier, later] = [await runs.exportAll('../up'), await runs.exportAll('../up')];
  expect(readdirSync(join(workspace, 'exports')).map((name) => join(workspace, 'exports', name))).toEqual([
    earlier,
    later,
  ]);
  expect(readdirSync(join(later, 'figures'))).toEqual(
    ['csv', 'pdf', 'png', 'svg', 'txt'].map((end) => `scaling.${end}`),
  );
  expect(readFileSync(join(later, 'trials.csv'), 'utf8')).toBe(
    await runs.csv({ name: '../up', table: 'trials' }),
  );
  expect((await runs.head({ name: '../up', table: 'trials' })).total).toBe(6);
});

test('a run cannot read a file outside the workspace', async () => {
  writeFileSync(join(scratch, 'outside.coo'), '0 1 1\n');
  for (const path of ['../outside.coo', join(scratch, 'outside.coo')]) {
    await expect(runs.check(experiment({ kind: 'tts', instances: { files: [path] } }))).rejects.toThrow(
      'outside the workspace',
    );
  }
});

test("a run's new name is its own, and is found by another host", async () => {
  await summaryOf({ kind: 'tts', name: 'one', hits: 1, methods: ['gs-tw1'] });
  await runs.rename({ name: 'one', title: ' Fig. 2: a/b ' });
  expect((await first(runs.queue)).runs.find(({ name }) => name === 'one').title).toBe('Fig. 2: a/b');
  expect((await runCalled(workspace, 'Fig. 2: a/b')).name).toBe('one');
  await summaryOf({ kind: 'tts', name: 'two', hits: 1, methods: ['gs-tw1'] });
  await expect(runs.rename({ name: 'two', title: 'fig. 2: A/B' })).rejects.toThrow('Another run');
  await expect(runs.rename({ name: 'two', title: 'one' })).rejects.toThrow('folder');
});

test('edits that come together are all kept, and a torn file of them is named and left alone', async () => {
  const [chart, other] = chartsOf(await summaryOf({ kind: 'tts', name: 'edited', hits: 1 }));
  const keep = (spec, width) =>
    figures.keep({ run: 'edited', figure: { subject: subjectOf(spec), edits: { width } } });
  await Promise.all([keep(chart, 70), keep(other, 80), keep(chart, 90)]);
  const folder = await runs.exportAll('edited');
  const widthOf = ({ id }) =>
    readFileSync(join(folder, 'figures', `${id}.svg`), 'utf8').match(/width="(\d+)mm"/)[1];
  expect([chart, other].map(widthOf)).toEqual(['90', '80']);

  const file = join(workspace, 'experiments', 'edited', 'figures.json');
  writeFileSync(file, '{ "version": 1, "figures": [');
  await expect(keep(chart, 60)).rejects.toThrow('figures.json');
  expect(readFileSync(file, 'utf8')).toBe('{ "version": 1, "figures": [');
});

test('the head of a sorted table comes from all of its rows', () => {
  const csv = `name,value\n${Array.from({ length: 9000 }, (_, i) => `007,${(i * 7919) % 9000}\n`).join('')}`;
  const { table, total } = tableHead(csv, { column: 1, descending: true });
  expect(total).toBe(9000);
  expect(table.rows).toEqual(Array.from({ length: 1000 }, (_, i) => ['007', 8999 - i]));
});
