import { Chart, Tooltip, type TooltipOptions } from 'chart.js';
import { valueText } from '../../core/charts/axes';
import type { Axis, ChartSpec, Point } from '../../core/charts/chart';
import type { Curve } from '../../core/figures/figure';
import { token } from '../app/theme.svelte';

Chart.register(Tooltip);

const BOUND_SIGNS = { lower: '≥ ', upper: '≤ ', unknown: '? ' };

function line(axis: Axis, value: number, bound: Point['bound'], low?: number, high?: number): string {
  const hasInterval = low !== undefined && high !== undefined;
  // Enough digits to tell the ends of the interval apart. An energy without one is exact.
  const earned = hasInterval
    ? 2 + Math.log10(Math.abs(value) / (high - low))
    : axis.column === 'energy'
      ? 8
      : 4;
  const text = (x: number): string => valueText(axis, x, Math.min(10, Math.max(2, Math.ceil(earned) || 3)));
  return `${axis.label}: ${bound ? BOUND_SIGNS[bound] : ''}${text(value)}${hasInterval ? ` (${text(low)} to ${text(high)})` : ''}`;
}

export function tooltipFor({ x, y }: ChartSpec, curves: readonly Curve[]): TooltipOptions<'scatter'> {
  const options: Partial<TooltipOptions<'scatter'>> = {
    displayColors: false,
    backgroundColor: token('text'),
    titleColor: token('surface'),
    bodyColor: token('surface'),
    filter: ({ datasetIndex }, i) => i === 0 && curves[datasetIndex]?.draw !== 'guide',
  };
  const callbacks: Partial<TooltipOptions<'scatter'>['callbacks']> = {
    title: (items) =>
      items.map(({ dataset, raw }) => [dataset.label, (raw as Point).label].filter(Boolean).join(' · ')),
    label({ raw }) {
      const point = raw as Point;
      return [
        line(x, point.x, point.xBound, point.xLow, point.xHigh),
        line(y, point.y, point.bound, point.low, point.high),
      ];
    },
  };
  return { ...options, callbacks } as TooltipOptions<'scatter'>;
}
