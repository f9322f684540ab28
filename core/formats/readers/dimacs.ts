import { counted, quoted } from '../../text/place';
import { declarations } from '../comments';
import { looksNumeric } from '../number-reader';
import { isTitle, noteTitles, rowsWithoutC } from '../preamble';
import type { Reader } from '../source';
import { addTripleFromOne, checkCount, variableCount } from '../term-rows';
import { numberLabels, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';

/** `p edge n m`. Colouring, clique, path and cut problems each have their own word for "edge". */
function isProblemLine({ cells }: Row): boolean {
  return (
    cells.length === 4 &&
    /^p$/i.test(cells[0]) &&
    /^(?:edges?|col|clq|clique|graph|sp|tw|td|ds|mc|cut|max-?cut|mis|vc)$/i.test(cells[1]) &&
    cells.slice(2).every(looksNumeric)
  );
}

const EXPECTED = 'expected the header "p edge vertices edges".';

function readDimacs(file: TextFile): FoundModel {
  const terms = new Terms();
  let header: Row | undefined;
  let [size, vertexLines] = [0, 0];
  for (const row of rowsWithoutC(file)) {
    const { line, cells } = row;
    if (!header) {
      if (isProblemLine(row)) [header, size] = [row, variableCount(file, cells[2], line)];
      else if (isTitle(row)) noteTitles(file, [row]);
      else throw file.fault(line, EXPECTED);
    } else if (/^[nvdx]$/i.test(cells[0])) vertexLines++;
    else {
      const edge = /^[ea]$/i.test(cells[0]) ? cells.slice(1) : cells;
      if (edge.length < 2 || edge.length > 3)
        throw file.fault(
          line,
          `expected an edge, "e u v" or "e u v weight", but found ${quoted(cells.join(' '))}.`,
        );
      addTripleFromOne(file, terms, { line, cells: [edge[0], edge[1], edge[2] ?? '1'] }, size);
    }
  }
  if (!header) throw file.fault(file.line, EXPECTED);
  const promised = file.numbers.whole(header.cells[3], header.line, 'the number of edges');
  // The colouring benchmarks disagree on whether an edge counts, and is listed, once or from each of its ends.
  if (promised === 2 * terms.count && promised > 0)
    file.notices.push(`The header counts ${counted(promised, 'edge')}, twice as many as are listed.`);
  else if (2 * promised !== terms.count) checkCount(file, header, promised, terms.count, 'edge');
  if (vertexLines > 0)
    file.notices.push(`Not used: ${counted(vertexLines, 'line')} about vertices, such as their weights.`);
  return {
    format: 'dimacs',
    shape: 'graph',
    labels: numberLabels(size, 1),
    terms,
    ...declarations(file, 'maxcut'),
  };
}

export const dimacs: Reader = {
  formats: ['dimacs'],
  detect: ({ lines }) => lines.head.some(isProblemLine),
  read: ({ lines }) => readDimacs(lines),
};
