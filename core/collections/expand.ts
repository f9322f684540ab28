import { InputError } from '../errors';
import { bigVertex, HORIZONTAL, VERTICAL, type ChimeraShape } from '../topology/chimera';
import { CELL_MARKS, type Collection, type Pattern } from './collection';
import type { Cover, Subgraph } from './cover';

/** What a drawing puts in a cell: bit 0 for the H, bit 1 for the V. */
type Drawing = (x: number, y: number) => number;

function markAt(grid: readonly string[], x: number, y: number): number {
  const row = grid[y % grid.length];
  return CELL_MARKS.indexOf(row[x % row.length]);
}

function verticesOf(shape: ChimeraShape, drawing: Drawing): Int32Array {
  const vertices: number[] = [];
  for (let y = 0; y < shape.rows; y++) {
    for (let x = 0; x < shape.columns; x++) {
      const mark = drawing(x, y);
      if (mark & 1) vertices.push(bigVertex(shape, x, y, HORIZONTAL));
      if (mark & 2) vertices.push(bigVertex(shape, x, y, VERTICAL));
    }
  }
  return Int32Array.from(vertices);
}

function transposed(drawing: Drawing): Drawing {
  return (x, y) => [0, 2, 1, 3][drawing(y, x)];
}

/** The pattern at each shift of its tile (the phases), and for each at every position of its bands. */
function* placements(pattern: Pattern, shape: ChimeraShape): Generator<[phase: number, Drawing]> {
  const { tile, rows = [], columns = [] } = pattern;
  const [bandHeight, bandWidth] = [rows.length, columns[0]?.length ?? 0];
  const positions = (band: number, side: number): number => (band ? Math.max(1, side - band + 1) : 1);
  for (let phase = 0; phase < tile.length * tile[0].length; phase++) {
    const [dx, dy] = [phase % tile[0].length, Math.floor(phase / tile[0].length)];
    for (let top = 0; top < positions(bandHeight, shape.rows); top++) {
      for (let left = 0; left < positions(bandWidth, shape.columns); left++) {
        const drawing: Drawing = (x, y) => {
          const inRows = y >= top && y < top + bandHeight;
          const inColumns = x >= left && x < left + bandWidth;
          if (!inRows && !inColumns) return markAt(tile, x + dx, y + dy);
          return (
            (inRows ? markAt(rows, x + dx, y - top) : 0) | (inColumns ? markAt(columns, x - left, y + dy) : 0)
          );
        };
        yield [phase, drawing];
      }
    }
  }
}

/** Lays a collection on a Chimera graph. A placement that holds no vertex there is left out. */
export function expandCollection(collection: Collection, shape: ChimeraShape): Cover {
  const subgraphs: Subgraph[] = [];
  let family = 0;
  collection.subgraphs.forEach((design, entry) => {
    const add = (phase: number, drawing: Drawing): void => {
      const vertices = verticesOf(shape, drawing);
      if (vertices.length > 0) subgraphs.push({ vertices, weight: design.weight, entry, family, phase });
    };
    if ('cells' in design) {
      const [rows, columns] = [design.cells.length, design.cells[0].length];
      if (rows !== shape.rows || columns !== shape.columns) {
        throw new InputError(
          `Subgraph ${entry + 1} of "${collection.name}" was drawn on ${rows} x ${columns} cells, and cannot ` +
            `be used on ${shape.rows} x ${shape.columns}. Draw it as a pattern to use it at every size.`,
        );
      }
      add(0, (x, y) => markAt(design.cells, x, y));
    } else {
      for (const [phase, drawing] of placements(design.pattern, shape)) add(phase, drawing);
      if (design.pattern.transpose) {
        family++;
        const turned = { rows: shape.columns, columns: shape.rows };
        for (const [phase, drawing] of placements(design.pattern, turned)) add(phase, transposed(drawing));
      }
    }
    family++;
  });
  return { name: collection.name, schedule: collection.schedule, search: collection.search, subgraphs };
}
