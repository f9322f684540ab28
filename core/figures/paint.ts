import type { ChartTheme } from '../charts/looks';
import { MARKER_SHAPES } from '../charts/markers';
import { hasMarkers, type Curve } from './figure';
import { grown, type Box, type Spot } from './geometry';
import type { FigureLayout } from './layout';
import type { Mark } from './marks';
import type { Label, MeasureText, Piece } from './typeset';

type Context = CanvasRenderingContext2D;

/** In pixels, at 9 pt type. The thinnest is 0.56 pt, since journals ask for half a point or more. */
const LINE_WIDTHS = { frame: 0.9, bar: 0.8, guide: 0.8, curve: 1.1, grid: 0.75 };
const TICK_LENGTHS = { major: 5, minor: 2.6 };
const STROKE_OF_TEXT = 0.7;

export function lineWidthOf({ draw }: Curve, theme: ChartTheme): number {
  return theme.weight * (draw === 'guide' ? LINE_WIDTHS.guide : LINE_WIDTHS.curve);
}

function fontOf({ italic, size }: Pick<Piece, 'italic' | 'size'>, theme: ChartTheme): string {
  return italic ? `italic ${size}px ${theme.italicFont}` : `${size}px ${theme.font}`;
}

/** Measures in type of `size`, since a system's font may be spaced more widely when it is small. */
export function measurer(
  context: Pick<Context, 'font' | 'measureText'>,
  theme: ChartTheme,
  size: number,
): MeasureText {
  const widths = new Map<string, number>();
  return (text, italic) => {
    const key = `${italic} ${text}`;
    let width = widths.get(key);
    if (width === undefined) {
      context.font = fontOf({ italic, size }, theme);
      widths.set(key, (width = context.measureText(text).width / size));
    }
    return width;
  };
}

function trace(context: Context, lines: readonly (readonly Spot[])[]): void {
  context.beginPath();
  for (const line of lines)
    line.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
}

function stroke(context: Context, lines: readonly (readonly Spot[])[], colour: string, width: number): void {
  if (lines.length === 0) return;
  trace(context, lines);
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

function traceBox(context: Context, { left, right, top, bottom }: Box): void {
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
}

function paintMarker(context: Context, curve: Curve, mark: Mark, radius: number, theme: ChartTheme): void {
  const { outline } = MARKER_SHAPES[curve.marker];
  context.beginPath();
  if (curve.marker === 'circle') context.arc(mark.x, mark.y, radius, 0, 2 * Math.PI);
  else trace(context, [outline.map(([x, y]) => ({ x: mark.x + radius * x, y: mark.y + radius * y }))]);
  context.closePath();
  context.fillStyle = mark.hollow ? theme.background : curve.colour;
  context.fill();
  if (!mark.hollow) return;
  context.strokeStyle = curve.colour;
  context.lineWidth = LINE_WIDTHS.bar * theme.weight;
  context.stroke();
}

export function paintGrid(context: Context, { frame: { box, x, y } }: FigureLayout, theme: ChartTheme): void {
  const lines = [
    ...x.major.map((at) => [box.top, box.bottom].map((end) => ({ x: at, y: end }))),
    ...y.major.map((at) => [box.left, box.right].map((end) => ({ x: end, y: at }))),
  ];
  stroke(context, lines, theme.grid, LINE_WIDTHS.grid * theme.weight);
}

/** The error bars, and the markers over all of them. */
export function paintMarks(context: Context, { marks, frame }: FigureLayout, theme: ChartTheme): void {
  context.save();
  traceBox(context, frame.box);
  context.clip();
  for (const { bars, curve } of marks) stroke(context, bars, curve.colour, LINE_WIDTHS.bar * theme.weight);
  context.restore();
  for (const { markers, curve, radius } of marks)
    for (const mark of markers) paintMarker(context, curve, mark, radius, theme);
}

/** The frame, with ticks that point inwards from all four sides. */
export function paintFrame(
  context: Context,
  { frame: { box, x, y } }: FigureLayout,
  theme: ChartTheme,
): void {
  const ticks = (['major', 'minor'] as const).flatMap((rank) => {
    const length = TICK_LENGTHS[rank] * theme.weight;
    const inwards = (from: number, to: number): number[][] => [
      [from, from + length],
      [to, to - length],
    ];
    return [
      ...x[rank].flatMap((at) =>
        inwards(box.top, box.bottom).map((ends) => ends.map((end) => ({ x: at, y: end }))),
      ),
      ...y[rank].flatMap((at) =>
        inwards(box.left, box.right).map((ends) => ends.map((end) => ({ x: end, y: at }))),
      ),
    ];
  });
  stroke(context, ticks, theme.axis, LINE_WIDTHS.bar * theme.weight);
  traceBox(context, box);
  context.strokeStyle = theme.axis;
  context.lineWidth = LINE_WIDTHS.frame * theme.weight;
  context.stroke();
}

/** The legend's markers and lines. */
export function paintSwatches(
  context: Context,
  { panels, grid, markerRadius }: FigureLayout,
  theme: ChartTheme,
): void {
  for (const { box, swatches, hidesData } of panels) {
    if (hidesData || grid) {
      traceBox(context, grown(box, 1.5));
      context.fillStyle = theme.background;
      context.fill();
    }
    for (const { curve, width, x, y } of swatches) {
      const line = [-width / 2, width / 2].map((end) => ({ x: x + end, y }));
      context.setLineDash([...curve.dash]);
      if (curve.draw !== 'points') stroke(context, [line], curve.colour, lineWidthOf(curve, theme));
      context.setLineDash([]);
      if (hasMarkers(curve)) paintMarker(context, curve, { x, y, hollow: false }, markerRadius, theme);
    }
  }
}

/** Without `letters`, only the drawn parts of the text, such as root signs. */
export function paintLabels(
  context: Context,
  labels: readonly Label[],
  theme: ChartTheme,
  letters: boolean,
): void {
  for (const { block, x, y, turned } of labels) {
    context.save();
    context.translate(x, y);
    if (turned) context.rotate(-Math.PI / 2);
    context.fillStyle = theme.text;
    context.textAlign = 'left';
    context.textBaseline = 'alphabetic';
    for (const piece of letters ? block.pieces : []) {
      context.font = fontOf(piece, theme);
      context.fillText(piece.text, piece.x, piece.y);
    }
    stroke(context, block.strokes, theme.text, STROKE_OF_TEXT * theme.weight);
    context.restore();
  }
}
