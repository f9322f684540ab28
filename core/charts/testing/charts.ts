import type { Summary } from '../../experiments/summary/summary';
import { chartKindsOf, makeChart, viewOf } from '../charts';
import type { Choices } from '../view';

/** Every chart of a run, the main one first, as the results screen shows them at first. */
export function chartsOf(summary: Summary, chosen?: Partial<Choices>) {
  const view = viewOf([summary], chosen);
  return chartKindsOf(summary).map((kind) => makeChart(kind, view));
}
