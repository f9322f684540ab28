import { summaryJob, type StoredResults } from '../../core/experiments/jobs';
import { summarise } from '../../core/experiments/summary/summarise';
import type { Summary } from '../../core/experiments/summary/summary';
import { handle } from '../../core/jobs/job';
import type { Sliced } from '../../core/statistics/bootstrap';
import { readResults } from '../experiments/read-results';
import { slicedTask } from '../experiments/sliced';

function* work(stored: StoredResults): Sliced<Summary | null> {
  return yield* summarise(yield* readResults(stored));
}

export default handle(summaryJob, (stored) => slicedTask(work(stored), null, () => null));
