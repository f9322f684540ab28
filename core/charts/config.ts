import {
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  type ChartConfiguration,
  type ChartDataset,
  type ScaleOptions,
} from 'chart.js';
import { isDrawable, rangeOf, ticksOf, valueText, type Range } from './axes';
import type { Axis, ChartSpec, Point, Series } from './chart';
import { errorBars } from './error-bars';
import { colourOf, DASHES, type ChartTheme } from './looks';

Chart.register(Legend, LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController);

const FONT_SIZE = 12;
/** Beyond this many points, markers are small and bare, since bars would only hide each other. */
const CROWD = 150;
const THINNING_CELLS = 160;

type Dataset = ChartDataset<'scatter', Point[]>;

/** Keeps one of the points that would be drawn on top of each other. */
function thinned(points: readonly Point[], spec: ChartSpec, ranges: { x: Range; y: Range }): Point[] {
  const cell = (axis: 'x' | 'y', value: number): number => {
    const scale = spec[axis].log ? Math.log : Number;
    const { min, max } = ranges[axis];
    return Math.round((THINNING_CELLS * (scale(value) - scale(min))) / (scale(max) - scale(min)));
  };
  const kept = new Map<string, Point>();
  for (const { x, y, bound, xBound, label } of points) {
    kept.set(`${cell('x', x)} ${cell('y', y)} ${bound} ${xBound}`, { x, y, bound, xBound, label });
  }
  return [...kept.values()];
}

function dataset({ name, look, draw }: Series, data: Point[], crowded: boolean, theme: ChartTheme): Dataset {
  const colour = colourOf(look, theme);
  const size = (look.marker === 'circle' ? 3.4 : 4.2) * (crowded ? 0.55 : 1);
  // A bare line still carries a few markers, so that it can be told apart in grey.
  const stride = draw === 'steps' ? Math.ceil(data.length / 6) : 1;
  const isMarked = (i: number): boolean =>
    draw !== 'line' && draw !== 'guide' && (data.length - 1 - i) % stride === 0;
  return {
    label: name,
    data,
    showLine: draw !== 'points',
    stepped: draw === 'steps' && 'before',
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: draw === 'guide' ? 1 : 1.5,
    borderDash: [...DASHES[(look.dash ?? 0) % DASHES.length]],
    pointStyle: look.marker,
    pointBorderColor: colour,
    pointBorderWidth: crowded ? 0.8 : 1.3,
    pointBackgroundColor: data.map(({ bound, xBound }) =>
      bound || xBound || look.dash ? theme.background : colour,
    ),
    pointRadius: data.map((_, i) => (isMarked(i) ? size : 0)),
    pointHoverRadius: size + 1.5,
    order: draw === 'guide' ? 1 : 0,
  } as Dataset;
}

function scale(axis: Axis, range: Range, theme: ChartTheme): ScaleOptions<'linear' | 'logarithmic'> {
  const font = { family: theme.font, size: FONT_SIZE };
  return {
    type: axis.log ? 'logarithmic' : 'linear',
    ...range,
    afterBuildTicks(built) {
      const room = built.isHorizontal() ? built.maxWidth / 80 : built.maxHeight / 50;
      built.ticks = ticksOf(axis, built, Math.max(4, Math.min(10, room))).map((value) => ({ value }));
    },
    title: { display: true, text: axis.label, color: theme.text, font },
    ticks: {
      color: theme.text,
      font,
      maxRotation: 0,
      padding: 5,
      callback: (x) => valueText(axis, Number(x)),
    },
    grid: { color: theme.grid, tickColor: theme.axis, tickLength: 4 },
    border: { color: theme.axis },
  } as ScaleOptions<'linear' | 'logarithmic'>;
}

/** How chart.js draws a chart, on the screen and in a figure alike. Dataset i is series i. */
export function chartConfig(spec: ChartSpec, theme: ChartTheme): ChartConfiguration<'scatter', Point[]> {
  const drawable = spec.series.map(({ points }) =>
    points.filter(({ x, y }) => isDrawable(x, spec.x) && isDrawable(y, spec.y)),
  );
  const all = drawable.flat();
  const ranges = {
    x: rangeOf(
      spec.x,
      all.flatMap(({ x, xLow, xHigh }) => [x, xLow, xHigh]),
    ),
    y: rangeOf(
      spec.y,
      all.flatMap(({ y, low, high }) => [y, low, high]),
    ),
  };
  const marked = drawable.filter((_, i) => spec.series[i].draw === 'points').flat().length;
  const datasets = spec.series.map((series, i) => {
    const crowded = series.draw === 'points' && marked > CROWD;
    return dataset(series, crowded ? thinned(drawable[i], spec, ranges) : drawable[i], crowded, theme);
  });
  const legend = spec.series.flatMap(({ name, partOf, look, draw }, datasetIndex) => {
    const colour = colourOf(look, theme);
    const isLine = draw === 'guide' || draw === 'line';
    const entry = {
      datasetIndex,
      text: name,
      fontColor: theme.text,
      strokeStyle: colour,
      fillStyle: look.dash ? theme.background : colour,
      lineWidth: 1.3,
      pointStyle: isLine ? ('line' as const) : look.marker,
    };
    return partOf === undefined ? [entry] : [];
  });
  return {
    type: 'scatter',
    data: { datasets },
    plugins: [errorBars],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 4, right: 12 } },
      scales: { x: scale(spec.x, ranges.x, theme), y: scale(spec.y, ranges.y, theme) },
      plugins: {
        legend: {
          labels: {
            usePointStyle: true,
            boxHeight: 7,
            padding: 12,
            font: { family: theme.font, size: FONT_SIZE },
            generateLabels: () => legend,
          },
        },
      },
    },
  };
}
