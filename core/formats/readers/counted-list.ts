import { counted } from '../../text/place';
import { LIMITS, overLimit } from '../limits';
import { rowsBelowTitles, skipTitles, titleCount } from '../preamble';
import { declarations } from '../comments';
import type { Reader } from '../source';
import { addTriple, checkCount, isPlainlyField } from '../term-rows';
import { numberLabels, renumber, Terms, type FoundModel } from '../terms';
import type { TextFile } from '../text-file';

const DIAGONAL_DOUBT =
  'The convention is ambiguous: a file with the header "n m", no spin 0 and terms "i i w" may be ' +
  'qubo-symmetric (Biq Mac, and MQLib, which maximises), qubo or ising.';

const MQLIB_DOUBT =
  "Biq Mac minimises such a QUBO, as was done here, but MQLib maximises it. Use --maximise for MQLib's files.";

/**
 * `n m` and then m triples. Qubist counts from 0 and Gset and Biq Mac from 1, so spin 0 or spin n
 * tells them apart. With neither, fields suggest Qubist.
 */
function readCountedList(file: TextFile): FoundModel {
  const asked = file.options.format;
  skipTitles(file, titleCount(file));
  const header = file.next();
  if (header?.cells.length !== 2)
    throw file.fault(file.line, 'expected the header "n m": the numbers of spins and terms.');
  const size = file.numbers.whole(header.cells[0], header.line, 'the number of spins');
  const promised = file.numbers.whole(header.cells[1], header.line, 'the number of terms');
  if (promised > LIMITS.terms) throw file.fault(header.line, overLimit('terms'));

  const terms = new Terms();
  let [lineOfZero, lineOfLast, diagonal] = [0, 0, false];
  for (const row of file.rows()) {
    const [smallest, largest] = addTriple(file, terms, row);
    if (largest > size)
      throw file.fault(
        row.line,
        `spin ${largest} is beyond the ${counted(size, 'spin')} of the header "n m" on line ${header.line}. If that line is a term, its weight is missing.`,
      );
    if (smallest === 0) lineOfZero ||= row.line;
    if (largest === size) lineOfLast ||= row.line;
    diagonal ||= smallest === largest;
  }
  checkCount(file, header, promised, terms.count, 'term');

  // QOBLIB's .qs files are minimised QUBOs, and always have this comment.
  const isQoblib = file.comments.some(({ text }) => /^\W*ObjectiveOffset\b/i.test(text));
  const format = asked ?? (lineOfZero || (diagonal && !lineOfLast && !isQoblib) ? 'qubist' : 'gset');
  if (format === 'qubist' && lineOfLast) {
    throw file.fault(
      lineOfLast,
      `spin ${size} is beyond the header's ${counted(size, 'spin')}, counted from 0.`,
    );
  }
  if (format === 'gset' && lineOfZero)
    throw file.fault(lineOfZero, 'Gset and Biq Mac files count from 1, but this is spin 0.');

  if (format === 'qubist') {
    // Here n is the size of the chip, and the spins that no term names are dead.
    const doubts = asked || lineOfZero ? {} : { doubt: DIAGONAL_DOUBT, senseDoubt: MQLIB_DOUBT };
    return { format, terms, labels: renumber(terms).map(String), ...declarations(file, 'ising'), ...doubts };
  }
  if (size > LIMITS.spins) throw file.fault(header.line, overLimit('spins'));
  const { firsts, seconds } = terms.lists();
  for (const list of [firsts, seconds]) list.forEach((number, t) => (list[t] = number - 1));
  const said = declarations(file, diagonal || isQoblib ? 'qubo-symmetric' : 'maxcut');
  const found = { format, terms, labels: numberLabels(size, 1), ...said };
  if (isQoblib)
    return { ...found, doubt: 'The comment "ObjectiveOffset" marks one of the minimised QUBOs of QOBLIB.' };
  if (diagonal)
    return {
      ...found,
      doubt: DIAGONAL_DOUBT,
      senseDoubt: said.maximise === undefined ? MQLIB_DOUBT : undefined,
    };
  const doubt =
    asked || lineOfLast
      ? undefined
      : `The convention is ambiguous: with neither spin 0 nor spin ${size}, this may be max-cut or a Qubist file (ising).`;
  return { ...found, doubt };
}

export const countedList: Reader = {
  formats: ['qubist', 'gset'],
  detect({ lines }) {
    const rows = rowsBelowTitles(lines);
    return rows[0]?.cells.length === 2 && rows.filter(isPlainlyField).length < 2;
  },
  read: ({ lines }) => readCountedList(lines),
};
