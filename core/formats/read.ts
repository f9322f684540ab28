import { decodeText } from '../text/decode';
import { JsonDocument } from '../text/json';
import { looksLikeJson } from '../text/json-syntax';
import { faultIn } from '../text/place';
import { sameName } from '../text/suggest';
import { assemble } from './assemble';
import { readBqpjson } from './bqpjson';
import { readCountedList } from './counted-list';
import { readDimodJson } from './dimod-json';
import { headerPlace, readEdgeList } from './edge-list';
import type { Format, ReadOptions, ReadResult } from './format';
import { titleCount } from './preamble';
import { isProgramLine, readQbsolv } from './qbsolv';
import { readSelby, SELBY_COLUMNS } from './selby';
import { setting } from './settings';
import { readStored, STORED_FORMAT } from './stored';
import type { Draft } from './terms';
import { TextFile } from './text-file';
import { isUaiPreamble, readUai } from './uai';
import { unzipped, type Gunzip } from './unzip';

const JSON_FORMATS: readonly Format[] = ['dimod-json', 'bqpjson', 'sgs'];

function detectJson(file: JsonDocument): Format {
  const entries = new Map(Object.entries(file.value ?? {}));
  const has = (...keys: string[]): boolean => [...entries.keys()].some((key) => sameName(key, keys));
  if (entries.get('format') === STORED_FORMAT) return 'sgs';
  if (has('variable_labels', 'variable_type', 'quadratic_head')) return 'dimod-json';
  if (has('variable_ids', 'variable_domain', 'quadratic_terms')) return 'bqpjson';
  if (has('couplers')) return 'sgs';
  let cause =
    "this JSON is not an instance: it has neither dimod's variable_labels nor bqpjson's variable_ids.";
  if (has('subgraphs')) cause = 'this is a collection, not an instance.';
  if (has('instances', 'methods')) cause = 'this is an experiment, not an instance.';
  throw file.fault([], cause);
}

function readJson(file: JsonDocument, options: ReadOptions): ReadResult {
  const format = options.format ?? detectJson(file);
  if (format === 'sgs') return readStored(file, options);
  return assemble(format === 'bqpjson' ? readBqpjson(file) : readDimodJson(file), file.fileName, options);
}

/** `counted` is Qubist or Gset, which only their terms tell apart. */
function detectText(file: TextFile, text: string): Format | 'counted' {
  if (file.head.some(isProgramLine)) return 'qbsolv';
  if (file.head.slice(0, titleCount(file) + 1).some(isUaiPreamble)) return 'uai';
  if (headerPlace(file) >= 0) return 'csv';
  const [first, ...rest] = file.head.slice(titleCount(file));
  const wide = rest.filter(({ cells }) => cells.length === SELBY_COLUMNS).length;
  if ([2, 3, SELBY_COLUMNS].includes(first?.cells.length) && 2 * wide >= Math.max(1, rest.length))
    return 'selby';
  if (first?.cells.length === 2) return 'counted';
  if (setting(file, 'vartype')) return 'coo';
  return /^[^\s#%,;]+ ?[,;] ?[^\s,;]+ ?[,;]/m.test(text.slice(0, 4096)) ? 'csv' : 'triples';
}

function readDraft(file: TextFile, format: Format | 'counted'): Draft {
  switch (format) {
    case 'selby':
      return readSelby(file);
    case 'qbsolv':
      return readQbsolv(file);
    case 'counted':
      return readCountedList(file);
    case 'qubist':
    case 'gset':
      return readCountedList(file, format);
    default:
      return readEdgeList(file, format);
  }
}

function readText(text: string, fileName: string, options: ReadOptions): ReadResult {
  const file = new TextFile(text, fileName, options);
  const format = options.format ?? detectText(file, text);
  const result = format === 'uai' ? readUai(file) : assemble(readDraft(file, format), fileName, options);
  file.finish();
  return { ...result, notices: [...file.notices, ...result.notices] };
}

/**
 * Reads an instance in any known format, which it finds from the content and never from the name.
 * Gives the model that the file describes, or throws an InputError that names the line.
 */
export function readInstance(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
  gunzip?: Gunzip,
): ReadResult {
  let guessed = false;
  const text = decodeText(unzipped(bytes, fileName, gunzip), fileName, () => (guessed = true));
  if (text.trim() === '') throw faultIn(fileName, undefined, 'the file is empty.');
  const isJson = options.format ? JSON_FORMATS.includes(options.format) : looksLikeJson(text);
  const result = isJson
    ? readJson(new JsonDocument(text, fileName), options)
    : readText(text, fileName, options);
  if (result.instance.kind === 'table' && (options.convention || options.maximise)) {
    throw faultIn(
      fileName,
      undefined,
      'this model has tables of energies, to which --convention and --maximise do not apply.',
    );
  }
  if (!guessed || !result.instance.labels.some((label) => /[^ -~]/.test(label))) return result;
  const guess =
    'The file is not Unicode, so its labels were read as Windows-1252. If they look wrong, save it as UTF-8.';
  return { ...result, notices: [...result.notices, guess] };
}
