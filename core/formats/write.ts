import type { Instance } from '../model/instance';
import type { OutputFormat, WriteResult } from './format';
import { STORED_EXTENSION, storedText } from './stored';
import { bqpjsonLines, dimodJsonLines } from './write-json';
import { cooLines, csvLines, qbsolvLines, selbyLines, uaiLines } from './write-lines';

const WRITERS = {
  coo: cooLines,
  'dimod-json': dimodJsonLines,
  bqpjson: bqpjsonLines,
  qbsolv: qbsolvLines,
  selby: selbyLines,
  csv: csvLines,
  uai: uaiLines,
};

/** The usual ending of a file's name in each format. */
export const EXTENSIONS: Readonly<Record<OutputFormat, string>> = {
  sgs: STORED_EXTENSION,
  bqpjson: '.bqp.json',
  'dimod-json': '.json',
  coo: '.coo',
  qbsolv: '.qubo',
  selby: '.selby',
  csv: '.csv',
  uai: '.uai',
};

// The longer endings come first, because two of them end in .json.
const ENDINGS = Object.entries(EXTENSIONS).concat([
  ['sgs', '.sgs'],
  ['bqpjson', '.bqpjson'],
  ['qbsolv', '.qbsolv'],
  ['selby', '.hfs'],
]) as [OutputFormat, string][];

/** The format that a file's name asks for. Any other name gets COO, or our own where there are tables. */
export function formatForName(fileName: string, instance: Instance): OutputFormat {
  const name = fileName.toLowerCase().replace(/\.gz$/, '');
  const format = ENDINGS.find(([, ending]) => name.endsWith(ending))?.[0];
  if (instance.kind === 'table' && (!format || format === 'dimod-json')) return 'sgs';
  return format ?? 'coo';
}

/**
 * The instance as a file in which every state has the same energy. The notices say what the format could
 * not hold; `sgs` holds everything. Throws an InputError if it cannot hold the model at all.
 */
export function writeInstance(instance: Instance, format: OutputFormat): WriteResult {
  const notices: string[] = [];
  const text = format === 'sgs' ? storedText(instance) : `${WRITERS[format](instance, notices).join('\n')}\n`;
  return { text, notices };
}

/** A file's name without the ending that says how it is stored. */
export function stemOf(fileName: string): string {
  return fileName.replace(/(?<=.)(?:\.(?:sgs|bqp))?(?:\.[a-z]+)?(?:\.gz)?$/i, '');
}
