import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MARKERS } from '../../../core/look';
import { GUIDE, nthLook } from '../../../core/charts/looks';
import { FIGURE_PRESETS } from '../../../core/figures/edits';
import { overlap } from '../../../core/figures/geometry';
import { labelsOf } from '../../../core/figures/layout';
import { faultsOf, textOf } from '../../../core/figures/testing/faults';
import { paperLayout } from './render';

const COLUMN = FIGURE_PRESETS['one-column'];

const chart = (series, more = {}) => ({
  ...{ id: 'test', title: '', caption: '', series },
  x: { label: 'T', printed: 'Temperature $T$', column: 'temperature' },
  y: { label: 'g', printed: 'Binder ratio $g$', column: 'g' },
  ...more,
});
const size = (i, more = {}) => ({
  ...{ name: `size ${i}`, printed: `$L = ${4 + 2 * i}$`, look: nthLook(i), draw: 'joined' },
  points: Array.from({ length: 12 }, (_, k) => {
    const [x, y] = [0.5 + k / 8, 1 / (1 + Math.exp((k - 5) * (0.3 + 0.1 * i)))];
    return { x, y, low: y - 0.02, high: y + 0.02 };
  }),
  ...more,
});
const sizes = (count, more = () => ({})) => Array.from({ length: count }, (_, i) => size(i, more(i)));
const isInside = ({ panels, frame }) => panels.map(({ box }) => overlap(box, frame.box));

test('any data gets three labelled ticks an axis, and nothing overlaps or hides it', () => {
  const axis = fc.record({
    log: fc.boolean(),
    power: fc.integer({ min: -9, max: 9 }),
    // Decades on a log axis, and otherwise the powers of ten by which the spread is less than the values.
    spread: fc.constantFrom(0, 0.02, 0.3, 0.9, 1.5, 2.2, 4, 12),
    sign: fc.constantFrom(1, -1),
  });
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const lines = fc.array(fc.array(fc.tuple(share, share), { minLength: 1, maxLength: 8 }), {
    minLength: 1,
    maxLength: 9,
  });
  const value = ({ log, power, spread, sign }, at) =>
    log ? 10 ** (power + spread * at) : sign * 10 ** power * (0.7 + at * 10 ** -Math.min(spread, 4));
  const preset = fc.constantFrom(COLUMN, COLUMN, ...Object.values(FIGURE_PRESETS));
  const draw = fc.constantFrom('joined', 'points', 'steps');
  const isClean = fc.property(axis, axis, lines, preset, draw, (x, y, data, sized, draw) => {
    const series = data.map((line, i) =>
      size(i, { draw, points: line.map(([u, v]) => ({ x: value(x, u), y: value(y, v) })) }),
    );
    const spec = chart(series, { conditions: '$L = 8$, $T = 1.1$' });
    const { layout, flaws } = paperLayout(spec, { ...sized, x: { log: x.log }, y: { log: y.log } });
    expect([...flaws, ...faultsOf(layout)]).toEqual([]);
  });
  fc.assert(isClean, { seed: 1, numRuns: 150 });
});

test('the legend of a Binder chart is within the frame, also with another run laid over it', () => {
  const laid = ['first', 'a-longer-second-run'].flatMap((heading) =>
    sizes(3, (i) => ({ heading, name: `${i} of ${heading}` })),
  );
  for (const series of [sizes(4), laid]) {
    const { layout } = paperLayout(chart(series, { conditions: 'PT-TW1' }), COLUMN);
    expect(faultsOf(layout)).toEqual([]);
    expect(isInside(layout)).toEqual([true, true]);
    expect(labelsOf(layout).map(textOf)).toEqual(expect.arrayContaining(['L = 4', 'PT-TW1']));
  }
});

test('a legend that is put on the data is drawn there, with a warning, and the check sees it', () => {
  const edits = { ...COLUMN, legend: 'top-left', y: { min: 0, max: 1 } };
  const { layout, flaws } = paperLayout(chart(sizes(4)), edits);
  expect(flaws).toEqual(['The legend hides some of the data.']);
  expect(faultsOf(layout)).toContain('a panel hides size 3');
});

test('long names, many series and many named ticks still leave the plot its room', () => {
  const slug = (i) => `cubic${i}-periodic-gaussian-with-a-very-long-name-of-a-collection`;
  for (const count of [2, 7, 60]) {
    const ticks = Array.from({ length: count }, (_, i) => ({
      value: 0.5 + (1.4 * i) / count,
      label: slug(i),
    }));
    const spec = chart(
      sizes(count, (i) => ({ printed: slug(i) })),
      { x: { label: slug(0), column: 'position', ticks }, y: { label: slug(1), column: 'seconds' } },
    );
    const faults = faultsOf(paperLayout(spec, COLUMN).layout);
    expect(faults.filter((fault) => count === 2 || fault !== 'the frame is small')).toEqual([]);
  }
});

test('times are powers of ten of one unit', () => {
  const labels = (min, max) => {
    const y = { label: 'Time', column: 'tts_seconds', log: true, range: { min, max } };
    const { frame } = paperLayout(chart([], { y }), COLUMN).layout;
    return [frame.titles[1], ...frame.y.labels].map(textOf);
  };
  expect(labels(5e-5, 2)).toEqual(['Time (s)', '10−4', '10−3', '10−2', '10−1', '100']);
  expect(labels(1.5e-5, 1.1e-4)).toEqual(['Time (s)', '2×10−5', '5×10−5', '10−4']);
});

test('series differ in marker and in colour, whatever they ask for, and only a bound is hollow', () => {
  const series = sizes(MARKERS.length, (i) => ({ look: { ...nthLook(0), dash: i } }));
  series[3].points[2].bound = 'lower';
  const fit = size(0, { name: 'fit', partOf: 'size 5', draw: 'line' });
  const edits = { series: [{ name: 'size 9', marker: 'circle' }] };
  const { marks } = paperLayout(
    chart([...series, fit, size(0, { look: GUIDE, draw: 'guide', name: '1' })]),
    edits,
  ).layout;
  const curves = marks.map(({ curve }) => curve);
  for (const key of ['marker', 'colour'])
    expect(new Set(curves.slice(0, series.length).map((curve) => curve[key])).size).toBe(series.length);
  expect([curves[9].marker, curves.at(-2).colour]).toEqual(['circle', curves[5].colour]);
  expect(
    marks.flatMap(({ markers, curve }) => markers.filter(({ hollow }) => hollow).map(() => curve.name)),
  ).toEqual(['size 3']);
});

test.each([
  [{ min: 5 }, false],
  [{ max: -5 }, false],
  [{ min: 2, max: 1 }, false],
  [{ min: -1, max: 0 }, true],
  [{ min: 1e-90, max: 1e90 }, true],
])('the range %j still gives an axis', (range, log) => {
  const { layout } = paperLayout(chart(sizes(2)), { ...COLUMN, y: { ...range, log } });
  expect(faultsOf(layout)).toEqual([]);
});
