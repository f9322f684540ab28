import { counted } from '../../text/place';
import { areCoupled, bigVertex, croppedChimera, placeOf, type ChimeraShape } from '../../topology/chimera';
import { rowsBelowTitles, skipTitles, titleCount } from '../preamble';
import { declarations } from '../comments';
import type { Reader } from '../source';
import { addTerm } from '../term-rows';
import { renumber, Terms, type FoundModel } from '../terms';
import type { Row, TextFile } from '../text-file';

const SELBY_COLUMNS = 9;

/** `x y o i` of a site. */
export function selbyCoordinates(shape: ChimeraShape, site: number): number[] {
  const { x, y, orientation } = placeOf(shape, site >> 2);
  return [x, y, orientation, site & 3];
}

function readSite(file: TextFile, { line, cells }: Row, from: number, frame: ChimeraShape): number {
  const [x, y, o, i] = cells
    .slice(from, from + 4)
    .map((cell) => file.numbers.whole(cell, line, 'a coordinate'));
  if (x >= frame.columns || y >= frame.rows)
    throw file.fault(line, `the cell (${x}, ${y}) is outside the header's grid.`);
  if (o > 1 || i > 3)
    throw file.fault(line, `in "x y o i", o must be 0 or 1 and i from 0 to 3, not ${o} and ${i}.`);
  return 4 * bigVertex(frame, x, y, o === 0 ? 0 : 1) + i;
}

function readSelby(file: TextFile): FoundModel {
  skipTitles(file, titleCount(file));
  const header = file.next();
  if (!header || header.cells.length < 2 || header.cells.length > 3) {
    throw file.fault(file.line, 'expected the header "m n": the size of the Chimera grid.');
  }
  // Programs disagree on which of m and n bounds x, and the grid is cropped to its spins anyway.
  const [m, n] = header.cells.map((cell) => file.numbers.whole(cell, header.line, 'the size of the grid'));
  const side = Math.max(m, n);
  if (side > 10_000)
    throw file.fault(header.line, 'the grid is more than 10,000 cells across, which is the limit.');
  const frame = { rows: side, columns: side };

  const terms = new Terms();
  for (const row of file.rows()) {
    if (row.cells.length !== SELBY_COLUMNS) {
      const found = counted(row.cells.length, 'column');
      throw file.fault(row.line, `expected nine columns, x y o i x y o i weight, but found ${found}.`);
    }
    const [first, second] = [readSite(file, row, 0, frame), readSite(file, row, 4, frame)];
    if (first !== second && !areCoupled(frame, first, second)) {
      throw file.fault(
        row.line,
        'Chimera has no coupler between these two spins. o = 0 couples along x, and o = 1 along y.',
      );
    }
    addTerm(file, terms, first, second, row.cells[8]);
  }

  const places = renumber(terms).map((site) => selbyCoordinates(frame, site));
  return {
    format: 'selby',
    labels: places.map((place) => place.join(',')),
    terms,
    ...declarations(file, 'qubo'),
    topology: croppedChimera(places) ?? { kind: 'general' },
  };
}

export const selby: Reader = {
  formats: ['selby'],
  detect({ lines }) {
    const [first, ...rest] = rowsBelowTitles(lines);
    const wide = rest.filter(({ cells }) => cells.length === SELBY_COLUMNS).length;
    return [2, 3, SELBY_COLUMNS].includes(first?.cells.length) && 2 * wide >= Math.max(1, rest.length);
  },
  read: ({ lines }) => readSelby(lines),
};
