import type { TracePoint } from '../jobs/solve';
import type { ChartSpec, Series } from './chart';
import { GUIDE, methodLabel, methodLook } from './looks';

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
