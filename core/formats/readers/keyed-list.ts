import { quoted } from '../../text/place';
import { declarations } from '../comments';
import { endsOfKey, LiteralTerms } from '../literal-terms';
import { looksNumeric } from '../number-reader';
import { skipTitles } from '../preamble';
import type { Reader, Source } from '../source';
import type { FoundModel } from '../terms';
import type { Row } from '../text-file';

/** `"(0, 1)",2.5`, perhaps after the number of the row. */
function isItem({ cells }: Row): boolean {
  const isNumbered = cells.length === 3 && /^\d+$/.test(cells[0]);
  return (
    (cells.length === 2 || isNumbered) &&
    /^\(.*,.*\)$/.test(cells[cells.length - 2]) &&
    looksNumeric(cells[cells.length - 1])
  );
}

function readKeyedList(source: Source): FoundModel {
  const file = source.lines;
  skipTitles(file, file.head.findIndex(isItem));
  const found = new LiteralTerms(source);
  for (const row of file.rows()) {
    const { line, cells } = row;
    const [key, weight] = cells.slice(-2);
    const ends = isItem(row) && endsOfKey(key);
    if (!ends)
      throw file.fault(line, `expected a pair and its weight, but found ${quoted(cells.join(' '))}.`);
    found.add(ends, file.numbers.weight(weight, line), line);
  }
  return { format: 'csv-items', ...found.terms.finish(), ...declarations(file, 'qubo') };
}

/** The items of a Python dict of pairs, as csv.writer and pandas save them. */
export const keyedList: Reader = {
  formats: ['csv-items'],
  detect: ({ lines }) => 2 * lines.head.filter(isItem).length > lines.head.length,
  read: readKeyedList,
};
