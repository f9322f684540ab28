import type { Kind } from '../experiments/experiment';
import { isLower } from '../experiments/ledger';
import type { Group } from '../experiments/plan';
import { unpackState } from '../experiments/records';
import type { Results, Trial } from '../experiments/results';
import type { TableName } from '../experiments/run';
import { binCentres } from '../experiments/summary/curves';
import { labelledState, type Instance } from '../model/instance';
import type { Cell, Table } from './csv';
import { snakeCase } from './summary-table';

interface Place {
  readonly group: Group;
  readonly instance: number;
  readonly method: number;
  readonly trial?: Trial;
  /** The cells of KEY_COLUMNS. */
  readonly key: readonly Cell[];
}

const KEY_COLUMNS = ['group', 'size', 'spins', 'instance', 'method'];

/** The order of every table: by group, then instance, then method, as the experiment lists them. */
function* places(results: Results): Generator<Place> {
  const { plan } = results;
  for (const group of plan.groups) {
    const columns = plan.methods.map((_, method) => results.trialsOf(group, method));
    for (let i = 0; i < group.count; i++) {
      const instance = group.first + i;
      for (const [method, { name }] of plan.methods.entries()) {
        const key = [group.name, group.size, group.spins, plan.nameOf(instance), name];
        yield { group, instance, method, trial: columns[method][i], key };
      }
    }
  }
}

const OWN_COLUMNS: Readonly<Record<Kind, readonly string[]>> = {
  tts: ['hits', 'steps_per_hit', 'tts_seconds', 'tts99_seconds'],
  equilibration: ['seconds_per_step'],
  binder: ['seconds_per_step'],
  sample: ['round_trips', 'steps_per_sample', 'seconds_per_step', 'seconds_per_sample'],
  solve: ['best_known', 'residual', 'total_seconds'],
};

/** `steps`, `seconds`, and the kind's own columns. */
function measured(results: Results, { instance, record, measures }: Trial): Cell[] {
  switch (record.type) {
    case 'tts':
      return [record.steps, record.seconds, record.hits, measures.steps, measures.time, measures.tts99];
    case 'equilibration':
    case 'binder':
      return [measures.steps, measures.time, measures.secondsPerStep];
    case 'sample':
      return [
        record.steps,
        record.seconds,
        record.roundTrips,
        measures.steps,
        measures.secondsPerStep,
        measures.time,
      ];
    case 'solve': {
      const [seconds, steps] = record.trace[record.trace.length - 1];
      return [steps, seconds, results.bestKnown(instance, record), measures.residual, record.seconds];
    }
  }
}

/** Differences of clock readings end in digits that are only rounding error. */
function withTidyTimes({ columns, rows }: Table): Table {
  const isTime = columns.map((column) => column.includes('seconds'));
  function* tidied(): Generator<Cell[]> {
    for (const row of rows)
      yield row.map((cell, i) =>
        isTime[i] && typeof cell === 'number' ? Number(cell.toPrecision(7)) : cell,
      );
  }
  return { columns, rows: tidied() };
}

function energyStatus(results: Results, { instance, record, energy }: Trial): string {
  // A sampler is not searching, and how low it happened to go depends on how long it ran.
  if (record.type === 'binder' || record.type === 'sample') return 'lowest seen';
  const best = results.bestKnown(instance, record);
  if (isLower(energy, best) || isLower(best, energy)) return 'not best';
  return results.ledger.isProven(instance) ? 'proven' : 'best known';
}

function trialsTable(results: Results): Table {
  const { plan, ledger } = results;
  const { kind, seed } = plan.settings;
  const outcome = ['energy', 'energy_status', 'steps', 'seconds', ...OWN_COLUMNS[kind]];
  const provenance = ['setup_seconds', 'processor', 'version'];
  function* rows(): Generator<Cell[]> {
    for (const { instance, method, trial, key } of places(results)) {
      const failure = ledger.failures.get(ledger.slotOf(instance, method));
      if (trial) {
        const { setupSeconds, processor, product } = trial.record;
        const cells = [trial.energy, energyStatus(results, trial), ...measured(results, trial)];
        yield [
          ...key,
          trial.bound ? 'bound' : 'done',
          ...cells,
          setupSeconds,
          processor,
          product,
          seed,
          null,
        ];
      } else if (failure) {
        yield [...key, 'failed', ...[...outcome, ...provenance].map(() => null), seed, failure.cause];
      }
    }
  }
  const columns = [...KEY_COLUMNS, 'status', ...outcome, ...provenance, 'seed', 'failure'];
  return withTidyTimes({ columns, rows: rows() });
}

function tracesTable(results: Results): Table {
  const trace = ({ record }: Trial): Cell[][] => (record.type === 'solve' ? record.trace : []);
  return withTidyTimes(detailTable(results, ['seconds', 'steps', 'energy'], trace));
}

function detailTable(
  results: Results,
  columns: readonly string[],
  detail: (trial: Trial) => Iterable<Cell[]>,
): Table {
  function* rows(): Generator<Cell[]> {
    for (const { trial, key } of places(results)) {
      if (trial) for (const cells of detail(trial)) yield [...key, ...cells];
    }
  }
  return { columns: [...KEY_COLUMNS, ...columns], rows: rows() };
}

const SAMPLED = ['heatCapacity', 'magnetisation', 'q2', 'q4', 'exchangeRate', 'autocorrelationTime'] as const;

function temperaturesTable(results: Results): Table {
  const columns =
    results.plan.settings.kind === 'binder'
      ? ['steps', 'q2', 'q4']
      : ['energy', 'energy_error', ...SAMPLED.map(snakeCase)];
  return detailTable(results, ['beta', ...columns], function* ({ record, length }) {
    if (!('betas' in record)) return;
    for (const [t, beta] of record.betas.entries()) {
      if (length) yield [beta, length.steps, length.q2[t], length.q4[t]];
      else if (record.type === 'sample') {
        const { observables, energyErrors } = record;
        yield [beta, observables.energy[t], energyErrors[t], ...SAMPLED.map((name) => observables[name][t])];
      }
    }
  });
}

function overlapsTable(results: Results): Table {
  return detailTable(results, ['beta', 'q', 'density'], function* ({ record }) {
    if (record.type !== 'sample') return;
    for (const [t, densities] of record.overlaps.entries()) {
      yield* binCentres(densities.length).map((q, bin) => [record.betas[t], q, densities[bin]]);
    }
  });
}

type Load = (instance: number) => Instance;

function statesTable(results: Results, load: Load): Table {
  const drawn = results.plan.settings.kind === 'sample' ? ['beta', 'draw'] : [];
  return detailTable(results, [...drawn, 'variable', 'value'], function* ({ instance: index, record }) {
    const instance = load(index);
    const spell = (stored: string | number[], ...cells: Cell[]): Cell[][] => {
      const values = labelledState(instance, unpackState(stored));
      return instance.labels.map((label) => [...cells, label, values[label]]);
    };
    if (record.type === 'solve') yield* spell(record.state);
    if (record.type !== 'sample') return;
    for (const [t, draws] of (record.states ?? []).entries()) {
      for (const [draw, stored] of draws.entries()) yield* spell(stored, record.betas[t], draw + 1);
    }
  });
}

function marginalsTable(results: Results, load: Load): Table {
  return detailTable(
    results,
    ['beta', 'variable', 'value', 'probability'],
    function* ({ instance: index, record }) {
      if (record.type !== 'sample' || !record.marginals) return;
      const instance = load(index);
      const zeros = labelledState(instance, new Uint8Array(instance.labels.length));
      for (const [t, variables] of record.marginals.entries()) {
        for (const [i, label] of instance.labels.entries()) {
          // State 0 is -1 for a spin and 0 otherwise; every other state is its own number.
          yield* variables[i].map((chance, state) => [record.betas[t], label, state || zeros[label], chance]);
        }
      }
    },
  );
}

/** A table with rows by trial. `load` gives an instance by its index, for the labels of its variables. */
export function trialTable(name: Exclude<TableName, 'summary'>, results: Results, load: Load): Table {
  switch (name) {
    case 'trials':
      return trialsTable(results);
    case 'temperatures':
      return temperaturesTable(results);
    case 'overlaps':
      return overlapsTable(results);
    case 'traces':
      return tracesTable(results);
    case 'states':
      return statesTable(results, load);
    case 'marginals':
      return marginalsTable(results, load);
  }
}
