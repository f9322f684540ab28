import { isBetter } from '../experiments/costs';
import type { DetailTable } from '../experiments/kinds/kind';
import type { Trial, TrialRecord } from '../experiments/kinds/kinds';
import type { Reference, Results } from '../experiments/results';
import type { TableName } from '../experiments/run';
import type { Instance } from '../model/instance';
import type { Cell, Table } from '../text/csv';

interface Place {
  readonly instance: number;
  readonly method: number;
  readonly trial?: Trial;
  readonly reference?: Reference;
  /** The cells of KEY_COLUMNS. */
  readonly key: readonly Cell[];
}

/** Gives an instance by its index, for the labels of its variables. */
type Load = (instance: number) => Instance;

const KEY_COLUMNS = ['group', 'size', 'spins', 'instance', 'method'];

/** The order of every table: by group, then instance, then method, as the experiment lists them. */
function* places(results: Results): Generator<Place> {
  const { plan } = results;
  for (const group of plan.groups) {
    for (const [i, row] of results.trialsOf(group).entries()) {
      const instance = group.first + i;
      const reference = results.referenceOf(row);
      for (const [method, { name }] of plan.methods.entries()) {
        const key = [group.name, group.size, group.spins, plan.nameOf(instance), name];
        yield { instance, method, trial: row[method], reference, key };
      }
    }
  }
}

function energyStatus({ energy, best, record }: Trial, reference?: Reference): string {
  // A sampler is not searching, and how low it happened to go depends on how long it ran.
  if (!reference) return 'lowest seen';
  if (isBetter(best, energy, record)) return 'not best';
  return reference === 'proof' ? 'proven' : 'best known';
}

function trialsTable(results: Results): Table {
  const { plan, ledger } = results;
  const { columns: own, laterColumns: later = [] } = plan.kind;
  const outcome = [
    'energy',
    'energy_status',
    ...own.map(([name]) => name),
    'setup_seconds',
    'processor',
    'version',
  ];
  const last = ['reference', ...later.map(([name]) => name)];
  function* rows(): Generator<Cell[]> {
    for (const { instance, method, trial, reference, key } of places(results)) {
      const failure = ledger.failures.get(ledger.slotOf(instance, method));
      if (trial) {
        const { setupSeconds, processor, product } = trial.record;
        yield [
          ...[
            ...key,
            trial.measures.time.bound ? 'bound' : 'done',
            trial.energy,
            energyStatus(trial, reference),
          ],
          ...own.map(([, cell]) => cell(trial)),
          ...[setupSeconds, processor, product, plan.rules.seed, null, reference],
          ...later.map(([, cell]) => cell(trial)),
        ];
      } else if (failure) {
        yield [
          ...key,
          'failed',
          ...outcome.map(() => null),
          plan.rules.seed,
          failure.cause,
          ...last.map(() => null),
        ];
      }
    }
  }
  return { columns: [...KEY_COLUMNS, 'status', ...outcome, 'seed', 'failure', ...last], rows: rows() };
}

function detailTable(results: Results, table: DetailTable<TrialRecord>, load: Load): Table {
  function* rows(): Generator<Cell[]> {
    for (const { instance, trial, key } of places(results)) {
      if (trial) for (const cells of table.rows(trial, () => load(instance))) yield [...key, ...cells];
    }
  }
  return { columns: [...KEY_COLUMNS, ...table.columns], rows: rows() };
}

/** A table with rows by trial. */
export function trialTable(name: Exclude<TableName, 'summary'>, results: Results, load: Load): Table {
  const detail = results.plan.kind.tables[name];
  const { columns, rows } = detail ? detailTable(results, detail, load) : trialsTable(results);
  // Differences of clock readings end in digits that are only rounding error.
  const isTime = columns.map((column) => column.includes('seconds'));
  function* tidied(): Generator<Cell[]> {
    for (const row of rows)
      yield row.map((cell, i) =>
        isTime[i] && typeof cell === 'number' ? Number(cell.toPrecision(7)) : cell,
      );
  }
  return { columns, rows: tidied() };
}
