import { isDrawable } from '../charts/axes';
import type { Point } from '../charts/chart';
import { hasMarkers, type Curve } from './figure';
import type { PlotFrame, RuledAxis } from './frame';
import { grown, type Spot } from './geometry';

export interface Mark extends Spot {
  /** A bound, and nothing else, is hollow. */
  readonly hollow: boolean;
}

/** What a curve puts within the frame. */
export interface Marks {
  readonly curve: Curve;
  readonly radius: number;
  readonly markers: readonly Mark[];
  /** Error bars and arrows. */
  readonly bars: readonly (readonly Spot[])[];
  readonly line: readonly Spot[];
}

/** Beyond this many loose points, markers are small and bare, since bars would only hide each other. */
const CROWD = 150;
/** A line of steps carries a few markers, so that it can be told apart in grey. */
const MARKERS_ON_STEPS = 6;
const ARROW_SIGNS = { lower: [-1], upper: [1], unknown: [-1, 1] };

function barsOf(
  point: Point,
  at: Spot,
  { x, y, box }: PlotFrame,
  radius: number,
  hasIntervals: boolean,
): Spot[][] {
  const cap = 0.75 * radius;
  const spot = (along: 'x' | 'y', to: number, aside: number): Spot =>
    along === 'x' ? { x: to, y: at.y + aside } : { x: at.x + aside, y: to };
  // An end that the axis cannot show, such as 0 on a log axis, runs off the frame without a cap.
  const beyond = grown(box, radius);
  const bar = (along: 'x' | 'y', axis: RuledAxis, end: number | undefined, outside: number): Spot[][] => {
    if (!hasIntervals || end === undefined || Number.isNaN(end)) return [];
    const to = isDrawable(end, axis) ? axis.pixel(end) : outside;
    if (Math.abs(to - at[along]) < 0.7 * radius) return [];
    return [[at, spot(along, to, 0)], [-cap, cap].map((aside) => spot(along, to, aside))];
  };
  const arrow = (along: 'x' | 'y', sign: number): Spot[][] => {
    const tip = at[along] + 3.6 * sign * radius;
    const barb = tip - sign * radius;
    return [
      [at, spot(along, tip, 0)],
      [spot(along, barb, -cap), spot(along, tip, 0), spot(along, barb, cap)],
    ];
  };
  return [
    ...bar('y', y, point.low, beyond.bottom),
    ...bar('y', y, point.high, beyond.top),
    ...bar('x', x, point.xLow, beyond.left),
    ...bar('x', x, point.xHigh, beyond.right),
    ...(point.bound ? ARROW_SIGNS[point.bound] : []).flatMap((sign) => arrow('y', sign)),
    ...(point.xBound ? arrow('x', 1) : []),
  ];
}

/** The corners of a curve's line, as chart.js draws it. */
function lineOf({ draw }: Curve, spots: readonly Spot[]): readonly Spot[] {
  if (draw === 'points') return [];
  if (draw !== 'steps') return spots;
  return spots.flatMap((spot, i) => (i === 0 ? spot : [{ x: spot.x, y: spots[i - 1].y }, spot]));
}

/** Markers have the radius `full`, or less where they would run together. */
export function marksOf(curves: readonly Curve[], frame: PlotFrame, full: number): Marks[] {
  const { left, right, top, bottom } = grown(frame.box, 0.01);
  const loose = curves.reduce((sum, { draw, points }) => sum + (draw === 'points' ? points.length : 0), 0);
  const longest = Math.max(1, ...curves.map(({ draw, points }) => (draw === 'joined' ? points.length : 0)));
  const joinedRadius = Math.max(0.65 * full, Math.min(full, (right - left) / longest / 3.2));
  return curves.map((curve) => {
    const isCrowded = curve.draw === 'points' && loose > CROWD;
    const radius = isCrowded ? 0.6 * full : curve.draw === 'joined' ? joinedRadius : full;
    const all = curve.points.map((point) => ({
      ...{ point, x: frame.x.pixel(point.x), y: frame.y.pixel(point.y) },
      hollow: Boolean(point.bound ?? point.xBound),
    }));
    let marked = hasMarkers(curve) ? all : [];
    marked = marked.filter(({ x, y }) => x >= left && x <= right && y >= top && y <= bottom);
    if (curve.draw === 'steps') {
      const stride = Math.ceil(marked.length / MARKERS_ON_STEPS);
      marked = marked.filter((_, i, { length }) => (length - 1 - i) % stride === 0);
    }
    if (isCrowded) {
      const cell = ({ x, y, hollow }: Mark): string =>
        `${Math.round(x / radius)} ${Math.round(y / radius)} ${hollow}`;
      marked = [...new Map(marked.map((mark) => [cell(mark), mark])).values()];
    }
    return {
      ...{ curve, radius, markers: marked, line: lineOf(curve, all) },
      bars: marked.flatMap((mark) => barsOf(mark.point, mark, frame, radius, !isCrowded)),
    };
  });
}
