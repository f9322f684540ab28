import type { Choices } from '../../core/charts/view';
import type { Run } from '../../core/experiments/run';

/** What the user is looking at in a run's results. */
class ResultsPlace {
  /** The id of a chart or a table. */
  picked = $state('');
  chosen = $state.raw<Partial<Choices>>({});
  laidOver = $state.raw<string[]>([]);
}

const places: Record<string, ResultsPlace> = {};

/** It is kept while the user is on another screen. A new run of an old name starts afresh. */
export function placeIn({ name, created }: Run): ResultsPlace {
  return (places[`${created} ${name}`] ??= new ResultsPlace());
}
