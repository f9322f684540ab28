import { tableJob, type StoredResults } from '../../core/experiments/jobs';
import type { TableName } from '../../core/experiments/run';
import { summarise } from '../../core/experiments/summary/summarise';
import { handle } from '../../core/jobs/job';
import type { Sliced } from '../../core/statistics/bootstrap';
import { byteOrderMarkFor, csvLines, type Cell } from '../../core/text/csv';
import { summaryTable } from '../../core/tables/summary-table';
import { trialTable } from '../../core/tables/trial-tables';
import { instanceFrom } from '../experiments/instances';
import { readResults } from '../experiments/read-results';
import { slicedTask } from '../experiments/sliced';

const ROWS_AT_ONCE = 500;

function* work(input: StoredResults & { table: TableName }, pieces: string[]): Sliced<void> {
  const { table, folder } = input;
  const results = yield* readResults(input, { states: table === 'states' || table === 'marginals' });
  const { plan } = results;
  const { columns, rows } =
    table === 'summary'
      ? summaryTable(yield* summarise(results))
      : trialTable(table, results, (instance) => instanceFrom(plan.sourceOf(instance), folder));
  // The mark must come first, so it goes by the names that the rows are going to hold.
  const names = [
    plan.methods.map(({ name }) => name),
    plan.groups.map(({ name, members }) => [name, members]),
  ];
  pieces.push(byteOrderMarkFor(JSON.stringify(names)));
  let waiting: (readonly Cell[])[] = [columns];
  for (const row of rows) {
    if (waiting.push(row) < ROWS_AT_ONCE) continue;
    pieces.push(csvLines(waiting));
    waiting = [];
    yield;
  }
  pieces.push(csvLines(waiting));
}

export default handle(tableJob, (input) => {
  const pieces: string[] = [];
  const drain = (): string => pieces.splice(0).join('');
  const { advance } = slicedTask(work(input, pieces), undefined, () => {});
  return { advance, progress: drain, result: drain };
});
