import { assemble } from './assemble';
import type { ReadOptions, ReadResult } from './format';
import { bqpjson } from './readers/bqpjson';
import { countedList } from './readers/counted-list';
import { dimodJson } from './readers/dimod-json';
import { bareList, headedList } from './readers/edge-list';
import { otherJson } from './readers/other-json';
import { qbsolv } from './readers/qbsolv';
import { selby } from './readers/selby';
import { uai } from './readers/uai';
import { Source, type Reader } from './source';
import { storedInstance } from './stored';
import { unzipped, type Gunzip } from './unzip';

/** In the order of detection: formats that name themselves, and then those that only their shape gives away. */
const READERS: readonly Reader[] = [
  storedInstance,
  dimodJson,
  bqpjson,
  otherJson,
  qbsolv,
  uai,
  headedList,
  selby,
  countedList,
  bareList,
];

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
  const asked = options.format;
  const reader = READERS.find((reader) => (asked ? reader.formats.includes(asked) : reader.detect(source)));
  const found = (reader ?? bareList).read(source);
  source.finish();
  const result = 'instance' in found ? found : assemble(found, fileName, options);
  const { instance } = result;
  if (instance.kind === 'table' && (options.convention || options.maximise))
    throw source.fault(
      'this model has tables of energies, to which --convention and --maximise do not apply.',
    );
  const notices = [...source.notices, ...result.notices];
  if (source.guessedEncoding && instance.labels.some((label) => /[^ -~]/.test(label))) {
    notices.push(
      'The file is not Unicode, so its labels were read as Windows-1252. If they look wrong, save it as UTF-8.',
    );
  }
  return { ...result, notices };
}
