import { valueAt } from '../charts/axes';
import { MARKERS } from '../look';
import { parseMarkup } from '../charts/markup';
import { hasMarkers, type Figure, type FigureAxis } from './figure';
import { frameOf, type PlotFrame, type Lettering } from './frame';
import { boxAt, grown, overlap, type Box, type Extent } from './geometry';
import { Ink, placed } from './ink';
import { joined, legendShapes, legendWithin, movedPanel, panelOf, type Panel } from './legend';
import { marksOf, type Marks } from './marks';
import { typeset, type Label } from './typeset';

/** A panel in its place on the page. */
export interface PlacedPanel extends Panel {
  readonly box: Box;
  /** Only a legend that the user has put in a corner can do so. */
  readonly hidesData: boolean;
}

/** Where everything in a figure goes. It depends on no canvas, so it can be tested for overlaps. */
export interface FigureLayout {
  readonly page: Extent;
  readonly frame: PlotFrame;
  readonly grid: boolean;
  readonly marks: readonly Marks[];
  readonly markerRadius: number;
  /** The legend and the conditions. */
  readonly panels: readonly PlacedPanel[];
}

type Anchor = readonly [across: number, down: number];

const CORNERS = {
  'top-right': [1, 0],
  'top-left': [0, 0],
  'bottom-left': [0, 1],
  'bottom-right': [1, 1],
} as const satisfies Record<string, Anchor>;
/** The corners, and then places along the sides. */
const ANCHORS: readonly Anchor[] = [
  ...Object.values(CORNERS),
  ...[0.5, 0.25, 0.75].flatMap((share) =>
    [0, 1].flatMap((side): Anchor[] => [
      [share, side],
      [side, share],
    ]),
  ),
];
/** The shares of the frame's height that may be added to the y axis, to make room for the panels. */
const HEADROOM = [0.08, 0.16, 0.25, 0.35];
/** The blank around a figure. */
const EDGE = 2;
/** From the frame to a panel, which clears the ticks, in units of the type's size. */
const INSET = 0.8;
/** From a panel to the data. */
const PADDING = 3;
/** The most of the page's height that a legend above the frame may take. */
const MOST_ABOVE = 0.36;

function widened(axis: FigureAxis, end: 'min' | 'max', share: number): FigureAxis {
  const beyond = share / (1 - share);
  const range = { ...axis.range, [end]: valueAt(axis, axis.range, end === 'max' ? 1 + beyond : -beyond) };
  return { ...axis, range };
}

function at(panel: Panel, box: Box, hidesData = false): PlacedPanel {
  return { ...movedPanel(panel, { x: box.left, y: box.top }), box, hidesData };
}

/** Something to be put within the frame, in any of its shapes, at any of the anchors. */
interface Inset {
  readonly shapes: readonly Panel[];
  readonly anchors: readonly Anchor[];
}

/** Puts each inset where it hides the least data and no other inset. Undefined if one has no place. */
function settle(insets: readonly Inset[], room: Box, ink: Ink): PlacedPanel[] | undefined {
  const panels: PlacedPanel[] = [];
  for (const { shapes, anchors } of insets) {
    const fitting = shapes.filter(
      ({ width, height }) => width <= room.right - room.left && height <= room.bottom - room.top,
    );
    const best = anchors
      .flatMap((anchor) => fitting.map((shape) => ({ shape, box: placed(shape, room, anchor) })))
      .filter(({ box }) => panels.every((other) => !overlap(grown(box, 2 * PADDING), other.box)))
      .map((place) => ({ ...place, hidden: ink.under(grown(place.box, PADDING)) }))
      .sort((a, b) => a.hidden - b.hidden)
      .at(0);
    if (!best) return undefined;
    panels.push(at(best.shape, best.box, best.hidden > 0));
  }
  return panels;
}

/**
 * The legend and the conditions go within the frame where they hide nothing, if need be after the y axis has
 * been lengthened. Failing that the legend goes above the frame, and failing that the conditions too.
 */
export function layOut(
  figure: Figure,
  page: Extent,
  lettering: Lettering,
  markerRadius: number,
): FigureLayout {
  const { x, y, curves, grid } = figure;
  const { small, measure } = lettering;

  const attempt = (axis: FigureAxis, above: Panel, insets: readonly Inset[]): FigureLayout | undefined => {
    const paper = grown(boxAt({ x: 0, y: 0 }, page), -EDGE);
    const top = paper.top + (above.height > 0 ? above.height + PADDING : 0);
    const frame = frameOf(x, axis, { ...paper, top }, lettering);
    const marks = marksOf(curves, frame, markerRadius);
    const room = grown(frame.box, -INSET * small);
    const panels = insets.length > 0 ? settle(insets, room, new Ink(frame.box, marks)) : [];
    if (!panels) return undefined;
    const corner = { x: Math.min(frame.box.left, paper.right - above.width), y: paper.top };
    if (above.height > 0) panels.push(at(above, boxAt(corner, above)));
    return { page, frame, grid, marks, markerRadius, panels };
  };
  const clearOfData = (above: Panel, insets: readonly Inset[]): FigureLayout | undefined => {
    const axes = [y, ...HEADROOM.flatMap((share) => y.free.map((end) => widened(y, end, share)))];
    for (const axis of axes) {
      const layout = attempt(axis, above, insets);
      if (layout?.panels.every(({ hidesData }) => !hidesData)) return layout;
    }
    return undefined;
  };

  const entries = curves.filter(
    ({ entry, points }) => figure.legend !== 'none' && entry && points.length > 0,
  );
  const note = (width: number): Panel =>
    panelOf(typeset(figure.conditions, small, measure, { width, lines: 2 }));
  const fullWidth = page.width - 2 * EDGE;
  const noteShapes = [0.75, 0.5]
    .map((share) => note(share * page.width))
    .filter(({ labels }) => !labels[0].block.cut);
  const notes = figure.conditions.trim() ? [{ shapes: noteShapes, anchors: ANCHORS }] : [];
  const nothing = joined([], 'down', 0);

  if (entries.length > 0 && figure.legend !== 'above' && figure.legend !== 'none') {
    const anchors = figure.legend === 'auto' ? ANCHORS : [CORNERS[figure.legend]];
    const legend = { shapes: legendShapes(entries, Infinity, lettering), anchors };
    const inside =
      clearOfData(nothing, [legend, ...notes]) ??
      (notes.length > 0 ? clearOfData(note(fullWidth), [legend]) : undefined) ??
      (figure.legend === 'auto' ? undefined : attempt(y, note(fullWidth), [legend]));
    if (inside) return inside;
  }
  const room = { width: fullWidth, height: MOST_ABOVE * page.height };
  const legend = entries.length > 0 ? legendWithin(entries, room, lettering) : nothing;
  return (
    clearOfData(legend, notes) ??
    (attempt(y, joined([note(fullWidth), legend], 'down', PADDING), []) as FigureLayout)
  );
}

/** All the text of a figure. */
export function labelsOf({ frame, panels }: FigureLayout): Label[] {
  return [...frame.x.labels, ...frame.y.labels, ...frame.titles, ...panels.flatMap(({ labels }) => labels)];
}

/** What the user should know before putting the figure in a paper. */
export function flawsOf(figure: Figure, layout: FigureLayout): string[] {
  const { x, y, curves, conditions, legend } = figure;
  const texts = [x.title, y.title, conditions, ...curves.flatMap(({ entry, heading }) => [entry, heading])];
  const unknown = new Set(texts.flatMap((text) => parseMarkup(text).unknown));
  const entries = curves.filter(({ entry, points }) => entry && points.length > 0);
  const listed = layout.panels.flatMap(({ swatches }) => swatches);
  const flaws: [boolean, string][] = [
    [unknown.size > 0, `These are not known symbols, and are printed as typed: ${[...unknown].join(' ')}`],
    [layout.panels.some(({ hidesData }) => hidesData), 'The legend hides some of the data.'],
    [
      labelsOf(layout).some(({ block }) => block.cut),
      'Some text is too long for the figure, and has been cut.',
    ],
    [legend !== 'none' && listed.length < entries.length, 'The legend has no room for every series.'],
    [entries.filter(hasMarkers).length > MARKERS.length, 'There are more series than markers and colours.'],
    [layout.marks.every(({ markers }) => markers.length === 0), 'No point lies within the axes.'],
  ];
  return flaws.flatMap(([holds, text]) => (holds ? text : []));
}
