import { z } from 'zod';
import { dimodLabel, labelsSchema, labelTexts } from '../formats/dimod-labels';
import { checkLength } from '../formats/json-parts';
import { jsonLines } from '../formats/write-json';
import { hasSpins, senseOf, stateValues, type Instance } from '../model/instance';
import type { JsonDocument } from '../text/json';
import type { Assignment } from './assignment';
import type { StateRow } from './write-states';

const notBytes = z.literal(false, 'bytes cannot be read. Save it with to_serializable(use_bytes=False)');

const schema = z.object({
  variable_labels: labelsSchema,
  variable_type: z.string(),
  sample_packed: z.boolean().default(true),
  sample_data: z.object({
    use_bytes: notBytes.optional(),
    data: z.array(z.array(z.union([z.number(), z.boolean()]))),
  }),
  vectors: z
    .object({ energy: z.object({ data: z.array(z.number()) }) })
    .optional()
    .catch(undefined),
});

/** What dimod's `SampleSet.to_serializable` writes. Packed, variable i is bit i % 32 of word i / 32. */
export function readSampleSet(file: JsonDocument): Assignment[] {
  const set = file.as(schema);
  const labels = labelTexts(set.variable_labels);
  const low = set.variable_type === 'SPIN' ? -1 : 0;
  const width = set.sample_packed ? Math.ceil(labels.length / 32) : labels.length;
  return set.sample_data.data.map((row, k) => {
    checkLength(file, ['sample_data', 'data', k], row.length, width, 'variable_labels');
    const values = set.sample_packed
      ? Int8Array.from(labels, (_, i) => (Number(row[i >> 5]) >>> (i & 31)) & 1 || low)
      : row.map(Number);
    return { labels, values, energy: set.vectors?.energy.data[k] };
  });
}

function array(data: readonly unknown[], type: string, ...width: number[]): object {
  return { type: 'array', data, data_type: type, shape: [data.length, ...width], use_bytes: false };
}

/** What `SampleSet.from_serializable` reads. The samples are not packed, so that anybody can read them. */
export function sampleSetText(
  instance: Instance,
  rows: readonly StateRow[],
  energies: readonly number[],
  notices: string[],
): string {
  const maximise = senseOf(instance) < 0;
  if (maximise)
    notices.push("The energies are the objective, which is maximised: dimod's `first` is the worst of them.");
  const manyStates = instance.kind === 'table' && instance.fields.some(({ length }) => length > 2);
  const type = manyStates ? 'int16' : 'int8';
  const samples = rows.map(({ state }) => stateValues(instance, state));
  const [counts, betas] = [rows.map(() => 1), rows.map(({ beta }) => beta ?? null)];
  const lines = jsonLines({
    type: 'SampleSet',
    version: { sampleset_schema: '3.2.0' },
    num_variables: instance.labels.length,
    num_rows: rows.length,
    variable_labels: instance.labels.map(dimodLabel),
    variable_type: manyStates ? 'INTEGER' : hasSpins(instance) ? 'SPIN' : 'BINARY',
    info: maximise ? { maximise } : {},
    vectors: {
      energy: array(energies, 'float64'),
      num_occurrences: array(counts, 'int64'),
      ...(betas.some((beta) => beta !== null) && { beta: array(betas, 'float64') }),
    },
    sample_type: type,
    sample_packed: false,
    sample_data: array(samples, type, instance.labels.length),
  });
  return `${lines.join('\n')}\n`;
}
