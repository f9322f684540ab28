import type { Chart, Plugin } from 'chart.js';
import type { Point } from './chart';

const CAP = 3;
const ARROW = 13;
const ARROW_SIGNS = { lower: [-1], upper: [1], unknown: [-1, 1] };

function tracePoint({ ctx, scales, chartArea }: Chart, point: Point): void {
  const [x, y] = [scales.x.getPixelForValue(point.x), scales.y.getPixelForValue(point.y)];
  const line = (...corners: [number, number][]): void => {
    corners.forEach(([u, v], i) => (i === 0 ? ctx.moveTo(u, v) : ctx.lineTo(u, v)));
  };
  // An end that the axis cannot show, such as 0 on a log axis, runs off the chart without a cap.
  const pixel = (axis: 'x' | 'y', value: number, beyond: number): number =>
    Number.isFinite(value) && (value > 0 || scales[axis].type !== 'logarithmic')
      ? scales[axis].getPixelForValue(value)
      : beyond;
  const ends = (axis: 'x' | 'y', values: (number | undefined)[], beyond: number[]): number[] =>
    values.flatMap((value, i) =>
      value === undefined || Number.isNaN(value) ? [] : pixel(axis, value, beyond[i]),
    );

  for (const end of ends('y', [point.low, point.high], [chartArea.bottom + 2, chartArea.top - 2])) {
    line([x, y], [x, end]);
    line([x - CAP, end], [x + CAP, end]);
  }
  for (const end of ends('x', [point.xLow, point.xHigh], [chartArea.left - 2, chartArea.right + 2])) {
    line([x, y], [end, y]);
    line([end, y - CAP], [end, y + CAP]);
  }
  for (const sign of point.bound ? ARROW_SIGNS[point.bound] : []) {
    const [tip, barb] = [y + sign * ARROW, y + sign * (ARROW - CAP)];
    line([x, y], [x, tip]);
    line([x - CAP, barb], [x, tip], [x + CAP, barb]);
  }
  if (point.xBound) {
    line([x, y], [x + ARROW, y]);
    line([x + ARROW - CAP, y - CAP], [x + ARROW, y], [x + ARROW - CAP, y + CAP]);
  }
}

/** Draws each point's intervals, and an arrow where it is only a bound, under its marker. */
export const errorBars: Plugin<'scatter'> = {
  id: 'errorBars',
  beforeDatasetDraw(chart, { index }) {
    const { ctx, chartArea } = chart;
    const { data, pointBorderColor } = chart.data.datasets[index];
    ctx.save();
    ctx.beginPath();
    ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
    ctx.clip();
    ctx.beginPath();
    for (const point of data as Point[]) tracePoint(chart as Chart, point);
    ctx.strokeStyle = pointBorderColor as string;
    ctx.lineWidth = 1;
    ctx.stroke();
    ctx.restore();
  },
};
