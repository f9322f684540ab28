import type { Curve } from './figure';
import type { Lettering } from './frame';
import type { Extent, Spot } from './geometry';
import { halfHeight, heightOf, typeset, type TextBlock, type Label } from './typeset';

/** A curve's marker and line, centred at (x, y). */
export interface Swatch extends Spot {
  readonly curve: Curve;
  readonly width: number;
}

/** A legend or a note, from (0, 0) at its top left corner. */
export interface Panel extends Extent {
  readonly labels: readonly Label[];
  readonly swatches: readonly Swatch[];
}

const EMPTY: Panel = { width: 0, height: 0, labels: [], swatches: [] };
// In units of the type's size.
const SWATCH = { line: 1.7, marker: 0.8, gap: 0.4 };
const ROW_GAP = 0.22;
const COLUMN_GAP = 0.8;
const MOST_COLUMNS = 8;

export function movedPanel(panel: Panel, { x, y }: Spot): Panel {
  const moved = <T extends Spot>(spot: T): T => ({ ...spot, x: spot.x + x, y: spot.y + y });
  return { ...panel, labels: panel.labels.map(moved), swatches: panel.swatches.map(moved) };
}

/** The panels side by side, or one under another. */
export function joined(panels: readonly Panel[], way: 'across' | 'down', gap: number): Panel {
  const [first = EMPTY, ...rest] = panels.filter(({ width }) => width > 0);
  return rest.reduce((all, panel) => {
    const at = way === 'across' ? { x: all.width + gap, y: 0 } : { x: 0, y: all.height + gap };
    const { labels, swatches } = movedPanel(panel, at);
    return {
      width: Math.max(all.width, at.x + panel.width),
      height: Math.max(all.height, at.y + panel.height),
      labels: [...all.labels, ...labels],
      swatches: [...all.swatches, ...swatches],
    };
  }, first);
}

export function panelOf(block: TextBlock): Panel {
  return {
    width: block.width,
    height: heightOf(block),
    labels: [{ block, x: 0, y: block.ascent }],
    swatches: [],
  };
}

/** Rows of one height, with names of at most `widest`. */
function entryRows(curves: readonly Curve[], widest: number, { small, measure }: Lettering): Panel[] {
  const width = small * (curves.every(({ draw }) => draw === 'points') ? SWATCH.marker : SWATCH.line);
  const x = width + SWATCH.gap * small;
  const blocks = curves.map(({ entry }) => typeset(entry, small, measure, { width: widest - x, lines: 1 }));
  const y = Math.max(...blocks.map(({ ascent }) => ascent));
  const height = y + Math.max(...blocks.map(({ descent }) => descent));
  return blocks.map((block, i) => ({
    ...{ width: x + block.width, height, labels: [{ block, x, y }] },
    swatches: [{ curve: curves[i], width, x: width / 2, y: y - halfHeight(small) }],
  }));
}

/** The ways to set a legend in columns, with the curves of each heading together, from the narrowest on. */
export function legendShapes(curves: readonly Curve[], widest: number, lettering: Lettering): Panel[] {
  const { small, measure } = lettering;
  const rows = entryRows(curves, widest, lettering);
  const groups = [...new Set(curves.map(({ heading }) => heading))].map((heading) => ({
    heading: panelOf(typeset(heading, small, measure, { width: widest, lines: 1 })),
    rows: rows.filter((_, i) => curves[i].heading === heading),
  }));
  const across = (panels: Panel[]): Panel => joined(panels, 'across', COLUMN_GAP * small);
  const down = (panels: Panel[], gaps = 1): Panel => joined(panels, 'down', gaps * ROW_GAP * small);
  const split = (panels: Panel[], count: number): Panel[][] => {
    const length = Math.ceil(panels.length / count);
    return Array.from({ length: count }, (_, i) => panels.slice(i * length, (i + 1) * length));
  };
  const upTo = (most: number): number[] =>
    Array.from({ length: Math.min(most, MOST_COLUMNS) }, (_, i) => i + 1);
  const shapes = upTo(Math.max(0, ...groups.map((group) => group.rows.length))).flatMap((columns) => {
    const tables = groups.map((group) =>
      down([group.heading, across(split(group.rows, columns).map((column) => down(column)))]),
    );
    return upTo(groups.length).map((abreast) =>
      across(split(tables, abreast).map((column) => down(column, 2))),
    );
  });
  return shapes.sort((a, b) => a.width - b.width);
}

/** The lowest legend that fits in `room`. Long names are shortened if they must be, and then the last left out. */
export function legendWithin(curves: readonly Curve[], room: Extent, lettering: Lettering): Panel {
  const lowest = (some: readonly Curve[], widest: number): Panel =>
    legendShapes(some, widest, lettering)
      .filter(({ width }) => width <= room.width)
      .sort((a, b) => a.height - b.height)
      .at(0) ?? EMPTY;
  const widths = [1, 2, 3].map(
    (columns) => (room.width - (columns - 1) * COLUMN_GAP * lettering.small) / columns - 0.01,
  );
  const whole = widths.map((widest) => lowest(curves, widest)).find(({ height }) => height <= room.height);
  if (whole) return whole;
  const first = (count: number): Panel => {
    const rest = typeset(`and ${curves.length - count} more`, lettering.small, lettering.measure);
    return joined(
      [lowest(curves.slice(0, count), widths[1]), panelOf(rest)],
      'down',
      ROW_GAP * lettering.small,
    );
  };
  let [fitting, tooMany] = [0, curves.length];
  while (tooMany - fitting > 1) {
    const count = Math.floor((fitting + tooMany) / 2);
    if (first(count).height <= room.height) fitting = count;
    else tooMany = count;
  }
  return first(fitting);
}
