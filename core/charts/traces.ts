import type { TracePoint } from '../jobs/solve';
import type { Range } from './axes';
import type { ChartSpec, Series } from './chart';
import { GUIDE, methodLook } from './looks';
import { methodLabel } from '../methods/algorithms';

export interface MethodTrace {
  readonly method: string;
  readonly trace: readonly Pick<TracePoint, 'seconds' | 'energy'>[];
  /** How long it has run. The last energy is held until then. */
  readonly seconds: number;
}

export interface Level {
  readonly name: string;
  readonly energy: number;
}

/** The best energy that each method has found, against its CPU time. */
export function traceChart(traces: readonly MethodTrace[], maximise: boolean, level?: Level): ChartSpec {
  const series = traces.map(({ method, trace, seconds }): Series => {
    const points = trace.map((point) => ({ x: point.seconds, y: point.energy }));
    const last = points.at(-1);
    if (last && seconds > last.x) points.push({ x: seconds, y: last.y });
    return { name: methodLabel(method), look: methodLook(method), draw: 'steps', points };
  });
  const times = series.flatMap(({ points }) => points.map(({ x }) => x)).filter((x) => x > 0);
  if (level && times.length > 0) {
    const ends = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
    series.push({
      name: level.name,
      look: GUIDE,
      draw: 'guide',
      points: ends.map((x) => ({ x, y: level.energy })),
    });
  }
  return {
    id: 'energy-trace',
    title: maximise ? 'Objective against time' : 'Energy against time',
    caption:
      "The best found so far. Time is each worker's own CPU time, so sharing a core costs a method nothing.",
    x: { label: 'CPU time', column: 'seconds', log: true },
    y: { label: maximise ? 'Highest objective found' : 'Lowest energy found', column: 'energy' },
    series,
  };
}

/**
 * The energies near the best, where a race is decided. It holds every method's last energy, and the first
 * of the method that began best, but not the fall from a random state.
 */
export function finishOf({ series }: ChartSpec, maximise: boolean): Range | undefined {
  const sense = maximise ? -1 : 1;
  const lines = series
    .filter(({ points }) => points.length > 0)
    .map(({ points }) => points.map(({ y }) => sense * y));
  const lasts = lines.map((costs) => costs[costs.length - 1]);
  const best = Math.min(...lasts);
  const starts = lines.map(([first]) => first - best).filter((gap) => gap > 0);
  const reach = Math.max(2.5 * Math.min(...starts), 1.5 * (Math.max(...lasts) - best));
  const whole = Math.max(...starts);
  if (!(reach < whole)) return undefined;
  const ends = [best - 0.05 * reach, best + reach].map((cost) => sense * cost);
  return { min: Math.min(...ends), max: Math.max(...ends) };
}
