import { counted } from '../../text/place';
import { LIMITS, overLimit } from '../limits';
import { isTitle, noteTitles, rowsWithoutC } from '../preamble';
import { numberSetting } from '../comments';
import type { Reader } from '../source';
import { addTriple, checkCount } from '../term-rows';
import { renumber, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';

function isProgramLine({ cells }: Row): boolean {
  return cells[0].toLowerCase() === 'p' && cells[1]?.toLowerCase() === 'qubo';
}

const EXPECTED = 'expected the header "p qubo 0 maxNodes nNodes nCouplers".';

function readQbsolv(file: TextFile): FoundModel {
  const terms = new Terms();
  let header: Row | undefined;
  let [size, nodes, couplers, diagonal] = [0, 0, 0, 0];
  for (const row of rowsWithoutC(file)) {
    if (header) {
      const [smallest, largest] = addTriple(file, terms, row);
      if (largest >= size) {
        throw file.fault(
          row.line,
          `node ${largest} is beyond the header's ${counted(size, 'node')}, counted from 0.`,
        );
      }
      if (smallest === largest) diagonal++;
    } else if (isProgramLine(row) && row.cells.length === 6) {
      // The third word is the topology: 0 or "unconstrained".
      header = row;
      [size, nodes, couplers] = row.cells
        .slice(3)
        .map((cell) => file.numbers.whole(cell, row.line, 'a count'));
      if (nodes + couplers > LIMITS.terms) throw file.fault(row.line, overLimit('terms'));
    } else if (isProgramLine(row) || !isTitle(row)) {
      throw file.fault(row.line, EXPECTED);
    } else noteTitles(file, [row]);
  }
  if (!header) throw file.fault(file.line, EXPECTED);
  checkCount(file, header, nodes, diagonal, 'node line');
  checkCount(file, header, couplers, terms.count - diagonal, 'coupler line');

  return {
    format: 'qbsolv',
    labels: renumber(terms).map(String),
    terms,
    convention: 'qubo',
    declared: true,
    // bqpjson's translator writes these three as comments.
    scale: numberSetting(file, 'scale'),
    offset: numberSetting(file, 'offset'),
    frameColumns: numberSetting(file, 'chimera_degree'),
    comments: file.comments,
    senseDoubt: file.comments.some(({ text }) => /beasley/i.test(text))
      ? 'The comments mention Beasley, whose published values are maxima. Use --maximise to compare with them.'
      : undefined,
  };
}

export const qbsolv: Reader = {
  formats: ['qbsolv'],
  detect: ({ lines }) => lines.head.some(isProgramLine),
  read: ({ lines }) => readQbsolv(lines),
};
