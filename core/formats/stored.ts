import { z } from 'zod';
import { CONVENTIONS, MAX_STATES, type Instance } from '../model/instance';
import type { JsonDocument } from '../text/json';
import { fitsTopology, reopenedTopology, storedTopology, topologySchema } from '../topology/recognise';
import { chooseConvention } from './assemble';
import type { ReadOptions, ReadResult } from './format';
import { checkDistinct, checkLength, listOf, weightSchema } from './json-parts';
import type { Reader } from './source';
import { firstOccurrences } from './terms';

const STORED_FORMAT = 'subgraph-workbench-instance';
export const STORED_EXTENSION = '.sgs.json';
const VERSION = 1;

/** JSON has no infinity. */
const FORBIDDEN = 'inf';

const index = z.int().min(0);
const entries = z.array(z.union([weightSchema, z.literal(FORBIDDEN)])).min(1);

const common = {
  format: z.literal(STORED_FORMAT),
  version: z.literal(VERSION),
  offset: weightSchema,
  topology: topologySchema,
  labels: listOf(z.string(), 'spins'),
};

const schema = z.discriminatedUnion('kind', [
  z.strictObject({
    ...common,
    kind: z.literal('quadratic'),
    convention: z.enum(CONVENTIONS),
    maximise: z.boolean(),
    linear: listOf(weightSchema, 'spins'),
    couplers: listOf(z.tuple([index, index, weightSchema]), 'terms'),
  }),
  z.strictObject({
    ...common,
    kind: z.literal('table'),
    fields: listOf(entries.max(MAX_STATES), 'spins'),
    couplers: listOf(z.tuple([index, index, entries]), 'terms'),
  }),
]);

/** The whole of an instance as JSON with a line for each coupler. Reading it gives the same instance. */
export function storedText(instance: Instance): string {
  const json = (value: unknown): string =>
    JSON.stringify(value, (_, item: unknown) => {
      if (item instanceof Int32Array || item instanceof Float64Array) return Array.from(item);
      return item === Infinity ? FORBIDDEN : item;
    });
  const lines = (items: readonly string[]): string =>
    items.length ? `[\n    ${items.join(',\n    ')}\n  ]` : '[]';
  const { kind, offset, topology, labels, heads, tails } = instance;
  const own =
    instance.kind === 'quadratic'
      ? { convention: json(instance.convention), maximise: json(instance.maximise) }
      : {};
  const coupler = (e: number): string =>
    instance.kind === 'quadratic' ? String(instance.weights[e]) : json(instance.tables[e]);
  const parts = {
    format: json(STORED_FORMAT),
    version: json(VERSION),
    kind: json(kind),
    ...own,
    offset: json(offset),
    topology: json(storedTopology(topology)),
    labels: JSON.stringify(labels),
    ...(instance.kind === 'quadratic'
      ? { linear: json(instance.linear) }
      : { fields: lines(instance.fields.map(json)) }),
    couplers: lines(Array.from(heads, (head, e) => `[${head}, ${tails[e]}, ${coupler(e)}]`)),
  };
  return `{\n${Object.entries(parts)
    .map(([key, text]) => `  "${key}": ${text}`)
    .join(',\n')}\n}\n`;
}

type Stored = z.infer<typeof schema>;

/** The file may have been edited, and the kernels trust an instance's edges and topology. */
function readGraph(
  file: JsonDocument,
  stored: Stored,
): Pick<Instance, 'labels' | 'heads' | 'tails' | 'topology'> {
  const { labels, couplers } = stored;
  checkDistinct(file, 'labels', labels);
  const [heads, tails] = [new Int32Array(couplers.length), new Int32Array(couplers.length)];
  couplers.forEach(([head, tail], e) => {
    if (head >= tail || tail >= labels.length) {
      throw file.fault(
        ['couplers', e],
        `a coupler must start with two places i < j among the ${labels.length} labels.`,
      );
    }
    heads[e] = head;
    tails[e] = tail;
  });
  const repeat = firstOccurrences(labels.length, heads, tails).findIndex((first, e) => first !== e);
  if (repeat >= 0) throw file.fault(['couplers', repeat], 'this coupler is listed twice.');
  if (!fitsTopology({ labels, heads, tails }, stored.topology)) {
    throw file.fault(
      ['topology'],
      'the spins and couplers do not lie on this topology. Correct it, or make its kind "general".',
    );
  }
  return { labels, heads, tails, topology: reopenedTopology({ labels, heads, tails }, stored.topology) };
}

function readStored(file: JsonDocument, options: ReadOptions): ReadResult {
  const { version } = file.as(z.object({ version: z.int() }));
  if (version > VERSION) {
    throw file.fault(
      ['version'],
      `this file has format version ${version}, from a newer Subgraph Workbench. Please update.`,
    );
  }
  const stored = file.as(schema);
  const base = { ...readGraph(file, stored), offset: stored.offset };
  const notices: string[] = [];
  if (stored.kind === 'quadratic') {
    checkLength(file, ['linear'], stored.linear.length, base.labels.length, 'labels');
    const sense = chooseConvention(
      { convention: stored.convention, maximise: stored.maximise, declared: true },
      options,
      notices,
    );
    const linear = Float64Array.from(stored.linear);
    const weights = Float64Array.from(stored.couplers.map((coupler) => coupler[2]));
    return { format: 'sgs', notices, instance: { kind: 'quadratic', ...base, ...sense, linear, weights } };
  }
  const energies = (list: z.infer<typeof entries>): Float64Array =>
    Float64Array.from(list, (x) => (x === FORBIDDEN ? Infinity : x));
  checkLength(file, ['fields'], stored.fields.length, base.labels.length, 'labels');
  const fields = stored.fields.map(energies);
  const tables = stored.couplers.map(([i, j, table], e) => {
    checkLength(file, ['couplers', e, 2], table.length, fields[i].length * fields[j].length, 'fields');
    return energies(table);
  });
  return { format: 'sgs', notices, instance: { kind: 'table', ...base, fields, tables } };
}

export const storedInstance: Reader = {
  formats: ['sgs'],
  detect: (source) => source.hasJsonKey('format') && new RegExp(STORED_FORMAT, 'i').test(source.text),
  read: (source) => readStored(source.json(), source.options),
};
