import Papa from 'papaparse';
import type { WriteResult } from '../formats/format';
import { labelledState, stateValues, type Instance, type State } from '../model/instance';
import { objective } from '../model/objective';
import { byteOrderMarkFor } from '../text/csv';
import { sampleSetText } from './sample-set';

export const STATE_FORMATS = ['csv', 'sampleset'] as const;
export type StateFormat = (typeof STATE_FORMATS)[number];

export interface StateRow {
  readonly state: State;
  /** The inverse temperature at which it was drawn. */
  readonly beta?: number;
}

/** A name that ends in .json asks for dimod's SampleSet, and any other for CSV. */
export function stateFormatForName(fileName: string): StateFormat {
  return /\.json(?:\.gz)?$/i.test(fileName) ? 'sampleset' : 'csv';
}

function csvText(instance: Instance, rows: readonly StateRow[], energies: readonly number[]): string {
  const hasBetas = rows.some(({ beta }) => beta !== undefined);
  const unlikeLabels = (name: string): string =>
    instance.labels.includes(name) ? unlikeLabels(`${name}_`) : name;
  const names = [...['energy', ...(hasBetas ? ['beta'] : [])].map(unlikeLabels), ...instance.labels];
  // Quotes keep a label's own marks from being taken for a separator or a comment.
  const quotes = names.map((name) => !/^[\p{L}\d_]+$/u.test(name));
  const header = `${Papa.unparse([names], { quotes, escapeFormulae: true })}\n`;
  const lines = rows.map(
    ({ state, beta }, k) =>
      `${[energies[k], ...(hasBetas ? [beta] : []), ...stateValues(instance, state)].join(',')}\n`,
  );
  return byteOrderMarkFor(header) + header + lines.join('');
}

/** States in the file's own labels and values, each with its energy in the file's own units and sense. */
export function writeStates(instance: Instance, rows: readonly StateRow[], format: StateFormat): WriteResult {
  const energies = rows.map(({ state }) => objective(instance, state));
  const notices: string[] = [];
  const text =
    format === 'csv' ? csvText(instance, rows, energies) : sampleSetText(instance, rows, energies, notices);
  return { text, notices };
}

/** States as results in JSON give them. */
export function labelledSamples(
  instance: Instance,
  states: readonly State[] | undefined,
): { energy: number; state: Record<string, number> }[] | undefined {
  return states?.map((state) => ({
    energy: objective(instance, state),
    state: labelledState(instance, state),
  }));
}
