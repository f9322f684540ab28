import type { Convention } from '../../model/instance';
import { declarations } from '../comments';
import { LIMITS, overLimit } from '../limits';
import { addChecked } from '../named-terms';
import { skipTitles, titleCount } from '../preamble';
import type { Reader, Source } from '../source';
import { addTripleFromOne, checkCount, variableCount } from '../term-rows';
import { numberLabels, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';

const BANNER = /^\W*%\W*MatrixMarket(.*)/im;

/** Column by column. Of a symmetric matrix, only from the diagonal down. */
function readArray(file: TextFile, header: Row, size: number, isSymmetric: boolean, terms: Terms): void {
  let [i, j, count] = [0, 0, 0];
  for (const { line, cells } of file.rows()) {
    for (const cell of cells) {
      const weight = file.numbers.weight(cell, line);
      if (weight !== 0 && j < size) addChecked(file, terms, i, j, weight, line);
      count++;
      if (++i === size) [i, j] = [isSymmetric ? j + 1 : 0, j + 1];
    }
  }
  checkCount(file, header, isSymmetric ? (size * (size + 1)) / 2 : size * size, count, 'value');
}

function readCoordinates(file: TextFile, header: Row, size: number, isPattern: boolean, terms: Terms): void {
  const promised = file.numbers.whole(header.cells[2], header.line, 'the number of entries');
  if (promised > LIMITS.terms) throw file.fault(header.line, overLimit('terms'));
  for (const { line, cells } of file.rows())
    addTripleFromOne(
      file,
      terms,
      { line, cells: isPattern && cells.length === 2 ? [...cells, '1'] : cells },
      size,
    );
  checkCount(file, header, promised, terms.count, 'term');
}

function readMatrixMarket({ lines: file, text }: Source): FoundModel {
  const words: string[] =
    BANNER.exec(text.slice(0, 4096))?.[1]
      .toLowerCase()
      .match(/[a-z-]+/g) ?? [];
  const unusable = ['complex', 'skew-symmetric', 'vector'].find((word) => words.includes(word));
  if (unusable)
    throw file.fault(
      undefined,
      `this Matrix Market file is "${unusable}", but a model needs a real matrix, symmetric or general.`,
    );
  const [isArray, isPattern] = [words.includes('array'), words.includes('pattern')];
  const isSymmetric = words.includes('symmetric') || words.includes('hermitian');

  skipTitles(file, titleCount(file));
  const header = file.next();
  if (header?.cells.length !== (isArray ? 2 : 3))
    throw file.fault(
      file.line,
      `expected Matrix Market's size line, "rows columns${isArray ? '' : ' entries'}".`,
    );
  const [size, columns] = header.cells.slice(0, 2).map((cell) => variableCount(file, cell, header.line));
  if (size !== columns)
    throw file.fault(header.line, `the matrix is ${size} x ${columns}, but must be square.`);
  const terms = new Terms();
  if (isArray) readArray(file, header, size, isSymmetric, terms);
  else readCoordinates(file, header, size, isPattern, terms);

  // Graphs are kept as patterns or as symmetric matrices without a diagonal. Anything else stands for xᵀQx.
  const { firsts, seconds } = terms.lists();
  const isGraph = isPattern || (isSymmetric && !firsts.some((first, t) => first === seconds[t]));
  const usual: Convention = isGraph ? 'maxcut' : isSymmetric ? 'qubo-symmetric' : 'qubo';
  const said = declarations(file, usual);
  if (isSymmetric) {
    const convention = file.options.convention ?? said.convention;
    file.notices.push(
      'The file holds one triangle of a symmetric matrix. Each entry off the diagonal was counted ' +
        (convention === 'qubo-symmetric'
          ? 'twice, for the other triangle too, as in xᵀQx.'
          : `once.${convention === 'qubo' ? ' For xᵀQx, with both triangles, use --convention qubo-symmetric.' : ''}`),
    );
  }
  const shape = isSymmetric ? undefined : isPattern ? 'graph' : 'matrix';
  return { format: 'matrix-market', labels: numberLabels(size, 1), terms, ...said, shape };
}

export const matrixMarket: Reader = {
  formats: ['matrix-market'],
  detect: ({ text }) => BANNER.test(text.slice(0, 4096)),
  read: readMatrixMarket,
};
