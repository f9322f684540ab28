import { isNpy, readNpyArray } from '../formats/npy-array';
import { TextFile } from '../formats/text-file';
import { unzipped, type Gunzip } from '../formats/unzip';
import type { Instance, State, FixedStates } from '../model/instance';
import { decodeText } from '../text/decode';
import { JsonDocument } from '../text/json';
import { looksLikeJson } from '../text/json-syntax';
import { endsInBracket, parseLiterals } from '../text/literal';
import { counted } from '../text/place';
import { StateMatcher, type Assignment } from './assignment';
import { literalStates } from './literal-states';
import { rowStates } from './row-states';
import { readSampleSet } from './sample-set';

export interface StatesRead {
  /** One or more, in the order of the file. */
  readonly states: readonly State[];
  readonly notices: readonly string[];
}

export interface FixedRead {
  readonly fixed: FixedStates;
  readonly notices: readonly string[];
}

/** `[1, -1]`, `x = array(` or `Sample(`. */
const OPENS_BRACKET = /^\s*(?:[\w ]+[=:]\s*)?[\w.]*[[({]/;

function assignmentsIn(
  bytes: Uint8Array,
  fileName: string,
  matcher: StateMatcher,
  partial: boolean,
): Assignment[] {
  if (isNpy(bytes)) {
    const { shape, at } = readNpyArray(bytes, fileName);
    if (shape.length < 1 || shape.length > 2 || shape.includes(0)) return [];
    const [rows, length] = shape.length === 2 ? shape : [1, shape[0]];
    return Array.from({ length: rows }, (_, k) => ({ values: Array.from({ length }, (_, i) => at(k, i)) }));
  }
  const text = decodeText(bytes, fileName);
  // A row of a table may start with a label that is a tuple, but has no bracket at its end.
  const isLiteral = looksLikeJson(text) || (OPENS_BRACKET.test(text.slice(0, 200)) && endsInBracket(text));
  if (!isLiteral) return rowStates(new TextFile(text, fileName, {}), matcher, partial);
  if (/["']sample_data["']/.test(text)) return readSampleSet(new JsonDocument(text, fileName));
  return parseLiterals(text, fileName).flatMap(({ value }) => literalStates(value, matcher));
}

function read(bytes: Uint8Array, fileName: string, matcher: StateMatcher, partial: boolean): Assignment[] {
  const assignments = assignmentsIn(bytes, fileName, matcher, partial);
  if (assignments.length === 0) throw matcher.fault(undefined, 'no state was found in this file.');
  const { labels } = matcher.instance;
  if (assignments.some((assignment) => !assignment.labels) && labels.some((label, i) => label !== String(i)))
    matcher.notices.push(
      "The values have no labels, so they were taken in the order of the instance's variables.",
    );
  return assignments;
}

/** Whole states of an instance, from a file in any form of docs/states.md. */
export function readStates(
  bytes: Uint8Array,
  fileName: string,
  instance: Instance,
  gunzip?: Gunzip,
): StatesRead {
  const matcher = new StateMatcher(instance, fileName);
  const states = matcher.states(read(unzipped(bytes, fileName, gunzip), fileName, matcher, false));
  return { states, notices: matcher.notices };
}

/** Values for some of an instance's variables: one state with gaps, or UAI evidence. */
export function readFixed(
  bytes: Uint8Array,
  fileName: string,
  instance: Instance,
  gunzip?: Gunzip,
): FixedRead {
  const matcher = new StateMatcher(instance, fileName);
  const found = read(unzipped(bytes, fileName, gunzip), fileName, matcher, true);
  if (found.length > 1)
    throw matcher.fault(
      found[1].line,
      `there are ${counted(found.length, 'state')}, but only one can be held.`,
    );
  return { fixed: matcher.fixed(found[0]), notices: matcher.notices };
}
