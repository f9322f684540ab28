import Papa from 'papaparse';
import type { Rows } from '../../../core/charts/table';
import type { Cell } from '../../../core/text/csv';
import { sortedRows, type Sort } from '../../../core/tables/sorting';

const HEAD_ROWS = 1000;

function lineCount(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Only what was written as a number is read as one, so that an instance called 007 keeps its name. */
const cellOf = (text: string): Cell => (String(Number(text)) === text ? Number(text) : text || null);

/** The first rows of a CSV table in the given order. No more than a few heads of rows are held at a time. */
export function tableHead(csv: string, sort?: Sort): { table: Rows; total: number } {
  let columns: string[] | undefined;
  let rows: (readonly Cell[])[] = [];
  const trim = (): void => void (rows = sortedRows(rows, sort).slice(0, HEAD_ROWS));
  Papa.parse<string[]>(csv, {
    ...{ delimiter: ',', skipEmptyLines: true },
    step({ data }, parser) {
      if (!columns) columns = data;
      else if (rows.push(data.map(cellOf)) >= HEAD_ROWS && !sort) parser.abort();
      if (rows.length >= 4 * HEAD_ROWS) trim();
    },
  });
  trim();
  return { table: { columns: columns ?? [], rows }, total: lineCount(csv) - 1 };
}
