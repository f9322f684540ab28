import { counted } from '../../text/place';
import { declarations } from '../comments';
import { rowsBelowTitles, skipTitles, titleCount } from '../preamble';
import type { Reader } from '../source';
import { addTripleFromOne, checkCount, isIndex, variableCount } from '../term-rows';
import { numberLabels, Terms, type FoundModel } from '../terms';
import type { TextFile } from '../text-file';

/** The number of problems, if the file opens as OR-Library's do: with that number, `n m` and a term. */
export function problemCount(file: TextFile): number | undefined {
  const [count, header, term, next] = rowsBelowTitles(file).map(({ cells }) => cells);
  const fits = count?.length === 1 && header?.length === 2 && term?.length === 3 && next?.length !== 4;
  const isWhole = fits && [...count, ...header, term[0], term[1]].every(isIndex);
  return isWhole && (next || Number(header[1]) === 1) ? Number(count[0]) : undefined;
}

function readOrLibrary(file: TextFile): FoundModel {
  skipTitles(file, titleCount(file));
  const first = file.next();
  if (first?.cells.length !== 1) throw file.fault(file.line, 'expected the number of problems.');
  const count = file.numbers.whole(first.cells[0], first.line, 'the number of problems');
  const wanted = file.options.problem ?? 1;
  if (wanted > count)
    throw file.fault(
      first.line,
      `there is no problem ${wanted}: the file holds ${counted(count, 'problem')}.`,
    );

  let chosen = { size: 0, terms: new Terms() };
  let found = 0;
  for (let header = file.next(); header; found++) {
    if (header.cells.length !== 2) throw file.fault(header.line, `expected a problem's header, "n m".`);
    const problem = { size: variableCount(file, header.cells[0], header.line), terms: new Terms() };
    const promised = file.numbers.whole(header.cells[1], header.line, 'the number of terms');
    let row = file.next();
    for (; row && row.cells.length !== 2; row = file.next())
      addTripleFromOne(file, problem.terms, row, problem.size);
    checkCount(file, header, promised, problem.terms.count, 'term');
    if (found + 1 === wanted) chosen = problem;
    header = row;
  }
  // People cut the problems that they need out of a file, and leave its first line as it was.
  if (found < wanted) checkCount(file, first, count, found, 'problem');
  if (found !== count)
    file.notices.push(`Line ${first.line} counts ${counted(count, 'problem')}, but the file has ${found}.`);
  if (found > 1 && !file.options.problem)
    file.notices.push(`The file holds ${found} problems, and the first was read. Use --problem for another.`);
  const said = declarations(file, 'qubo-symmetric');
  return {
    format: 'or-library',
    labels: numberLabels(chosen.size, 1),
    terms: chosen.terms,
    ...said,
    ...(said.maximise === undefined && {
      maximise: true,
      senseDoubt:
        "OR-Library's problems are maximised, and so was this one. Use --minimise for the lowest objective.",
    }),
  };
}

export const orLibrary: Reader = {
  formats: ['or-library'],
  detect: ({ lines }) => problemCount(lines) !== undefined,
  read: ({ lines }) => readOrLibrary(lines),
};
