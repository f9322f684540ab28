import { assemble } from './assemble';
import type { Format, ReadOptions, ReadResult } from './format';
import { bqm } from './readers/bqm';
import { bqpjson } from './readers/bqpjson';
import { countedList } from './readers/counted-list';
import { dimacs } from './readers/dimacs';
import { dimodJson } from './readers/dimod-json';
import { bareList, headedList, unweightedList } from './readers/edge-list';
import { foreignBinary, foreignText } from './readers/foreign';
import { keyedList } from './readers/keyed-list';
import { lp } from './readers/lp';
import { matrix } from './readers/matrix';
import { matrixMarket } from './readers/matrix-market';
import { networkx } from './readers/networkx';
import { npy } from './readers/npy';
import { orLibrary } from './readers/or-library';
import { python } from './readers/python';
import { qbsolv } from './readers/qbsolv';
import { qplib } from './readers/qplib';
import { selby } from './readers/selby';
import { uai } from './readers/uai';
import { Source, type Reader } from './source';
import { storedInstance } from './stored';
import { unzipped, type Gunzip } from './unzip';

/** In the order of detection. */
const READERS: readonly Reader[] = [
  // Bytes that are not text.
  npy,
  bqm,
  foreignBinary,
  // JSON with known keys.
  storedInstance,
  dimodJson,
  bqpjson,
  // Text with a syntax of its own.
  foreignText,
  matrixMarket,
  lp,
  networkx,
  python,
  // Rows under a header that names the format.
  qbsolv,
  dimacs,
  qplib,
  uai,
  // Rows that only their shape gives away.
  orLibrary,
  matrix,
  keyedList,
  headedList,
  selby,
  unweightedList,
  countedList,
  bareList,
];

const WITH_COLUMNS: readonly Format[] = ['csv', 'triples', 'coo', 'edges', 'networkx', 'python'];

function readerOf(source: Source): Reader {
  const asked = source.options.format;
  if (asked) return READERS.find(({ formats }) => formats.includes(asked)) ?? bareList;
  for (const reader of READERS) {
    if (reader.detect(source)) return reader;
    const doubt = reader.alsoFits?.(source);
    if (doubt) source.notices.push(doubt);
  }
  return bareList;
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
  const source = new Source(unzipped(bytes, fileName, gunzip), fileName, options);
  const found = readerOf(source).read(source);
  source.finish();
  const result = 'instance' in found ? found : assemble(found, fileName, options);
  const { instance, format } = result;
  if (instance.kind === 'table' && (options.convention || options.maximise))
    throw source.fault(
      undefined,
      'this model has tables of energies, to which --convention and --maximise do not apply.',
    );
  if ((options.problem ?? 1) > 1 && format !== 'or-library')
    throw source.fault(undefined, `there is no problem ${options.problem}: the file holds only one.`);
  const notices = new Set([...source.notices, ...result.notices]);
  if (options.weightColumn && !WITH_COLUMNS.includes(format))
    notices.add('This format has no columns to choose from, so --weight-column has no effect.');
  if (source.guessedEncoding && instance.labels.some((label) => /[^ -~]/.test(label))) {
    notices.add(
      'The file is not Unicode, so its labels were read as Windows-1252. If they look wrong, save it as UTF-8.',
    );
  }
  return { ...result, notices: [...notices] };
}
