import {
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  type ChartConfiguration,
  type ChartDataset,
  type Plugin,
  type ScaleOptions,
} from 'chart.js';
import type { Point } from '../charts/chart';
import type { ChartTheme } from '../charts/looks';
import type { FigureAxis } from './figure';
import { labelsOf, type FigureLayout } from './layout';
import type { Marks } from './marks';
import { lineWidthOf, paintFrame, paintGrid, paintLabels, paintMarks, paintSwatches } from './paint';

Chart.register(LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController);

export interface FigureScene {
  readonly layout: FigureLayout;
  readonly theme: ChartTheme;
  /** Leaves the letters to the caller, as an SVG's writer wants. */
  readonly withoutLetters?: boolean;
}

function dataset({ curve }: Marks, theme: ChartTheme): ChartDataset<'scatter', Point[]> {
  return {
    label: curve.name,
    data: curve.points,
    showLine: curve.draw !== 'points',
    stepped: curve.draw === 'steps' && 'before',
    borderColor: curve.colour,
    borderWidth: lineWidthOf(curve, theme),
    borderDash: [...curve.dash],
    borderJoinStyle: 'round',
    clip: 0,
    pointRadius: 0,
    pointHoverRadius: curve.draw === 'guide' ? 0 : 2.4 * theme.markerRadius,
    pointHoverBackgroundColor: 'transparent',
    order: curve.draw === 'guide' ? 1 : 0,
  } as ChartDataset<'scatter', Point[]>;
}

function scale({ log, range }: FigureAxis): ScaleOptions<'linear' | 'logarithmic'> {
  return { type: log ? 'logarithmic' : 'linear', display: false, ...range };
}

/** Paints what chart.js has no means for: the frame, error bars, markers, and text with symbols. */
export function journalStyle(current: () => FigureScene): Plugin<'scatter'> {
  return {
    id: 'journalStyle',
    beforeDatasetsDraw({ ctx }) {
      const { layout, theme } = current();
      if (layout.grid) paintGrid(ctx, layout, theme);
      paintFrame(ctx, layout, theme);
    },
    afterDatasetsDraw({ ctx }) {
      const { layout, theme, withoutLetters } = current();
      ctx.save();
      ctx.setLineDash([]);
      paintMarks(ctx, layout, theme);
      paintSwatches(ctx, layout, theme);
      paintLabels(ctx, labelsOf(layout), theme, !withoutLetters);
      ctx.restore();
    },
  };
}

/** How chart.js draws a layout, with `journalStyle`, on the screen and in a figure alike. Dataset i is curve i. */
export function chartConfig({
  layout,
  theme,
}: FigureScene): Required<Pick<ChartConfiguration<'scatter', Point[]>, 'type' | 'data' | 'options'>> {
  const { page, frame, marks } = layout;
  const { left, right, top, bottom } = frame.box;
  return {
    type: 'scatter',
    data: { datasets: marks.map((each) => dataset(each, theme)) },
    options: {
      animation: false,
      responsive: false,
      maintainAspectRatio: false,
      layout: {
        autoPadding: false,
        padding: { left, top, right: page.width - right, bottom: page.height - bottom },
      },
      scales: { x: scale(frame.x), y: scale(frame.y) },
    },
  };
}
