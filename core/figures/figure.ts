import { axisTitle, isDrawable, isWide, rangeOf, valueAt, type Range } from '../charts/axes';
import type { Axis, ChartSpec, Point, Series } from '../charts/chart';
import { MARKERS, type Look } from '../look';
import { colourOf, DASHES, type ChartTheme } from '../charts/looks';
import { literal } from '../charts/markup';
import type { AxisEdit, FigureEdits, LegendPlace } from './edits';

/** A series as it is drawn. */
export interface Curve extends Pick<Series, 'name' | 'partOf' | 'draw' | 'points'> {
  /** In markup. Empty if it is not in the legend. */
  readonly entry: string;
  readonly heading: string;
  readonly colour: string;
  readonly marker: Look['marker'];
  readonly dash: readonly number[];
  readonly hidden: boolean;
}

export interface FigureAxis extends Pick<Axis, 'ticks'> {
  /** In markup. */
  readonly title: string;
  readonly log: boolean;
  readonly range: Range;
  /** The ends that may be moved outwards to make room for the legend. */
  readonly free: readonly ('min' | 'max')[];
}

/** A chart with its edits and its theme's colours: all that is decided before it is given a size. */
export interface Figure {
  readonly x: FigureAxis;
  readonly y: FigureAxis;
  /** Those that are shown, with the points that the axes can take. */
  readonly curves: readonly Curve[];
  readonly conditions: string;
  readonly legend: LegendPlace;
  readonly grid: boolean;
}

export function hasMarkers({ draw }: Pick<Series, 'draw'>): boolean {
  return draw !== 'line' && draw !== 'guide';
}

/**
 * Gives everybody something else. What the user `chose` comes first, then what each `wishes`, in their order,
 * and the rest get what is left of the `stock`, which is gone through again only when it has run out.
 */
function shareOut<T>(claims: readonly { chose?: T; wishes: T }[], stock: readonly T[], turn: number): T[] {
  const given: (T | undefined)[] = claims.map(() => undefined);
  for (const key of ['chose', 'wishes'] as const) {
    claims.forEach((claim, i) => {
      if (given[i] === undefined && !given.includes(claim[key])) given[i] = claim[key];
    });
  }
  const left = stock.filter((each) => !given.includes(each));
  let again = 0;
  const repeat = (n: number): T => stock[(n + turn * (1 + Math.floor(n / stock.length))) % stock.length];
  return given.map((each) => each ?? left.shift() ?? repeat(again++));
}

/** Every series of a chart, hidden ones too. No two share a colour or a marker, and a fit looks like its points. */
export function curvesOf({ series }: ChartSpec, edits: FigureEdits, theme: ChartTheme): Curve[] {
  const editOf = new Map(edits.series?.map((edit) => [edit.name, edit]));
  const ownerOf = (one: Series): Series => series.find(({ name }) => name === one.partOf) ?? one;
  const owners = series.filter((one) => ownerOf(one) === one);
  const coloured = owners.filter(({ draw, look }) => draw !== 'guide' && look.colour !== undefined);
  const marked = owners.filter(hasMarkers);
  const colours = shareOut(
    coloured.map(({ name, look }) => ({ chose: editOf.get(name)?.colour, wishes: colourOf(look, theme) })),
    theme.palette,
    0,
  );
  const markers = shareOut(
    marked.map(({ name, look }) => ({ chose: editOf.get(name)?.marker, wishes: look.marker })),
    MARKERS,
    1,
  );
  return series.map((one) => {
    const { name, partOf, draw, points, look, heading = '' } = one;
    const owner = ownerOf(one);
    const edit = editOf.get(owner.name);
    return {
      ...{ name, partOf, draw, points },
      entry: partOf === undefined ? (edit?.entry ?? one.printed ?? literal(name)) : '',
      heading: edits.headings?.find(({ of }) => of === heading)?.printed ?? heading,
      colour: colours[coloured.indexOf(owner)] ?? edit?.colour ?? colourOf(owner.look, theme),
      marker: markers[marked.indexOf(owner)] ?? look.marker,
      dash: DASHES[(look.dash ?? 0) % DASHES.length],
      hidden: edit?.hidden ?? false,
    };
  });
}

/** An end that the axis cannot have is passed over, and one given alone pushes the other out of its way. */
function figureAxis(axis: Axis, edit: AxisEdit, values: (number | undefined)[]): FigureAxis {
  const log = axis.log ?? false;
  const natural = rangeOf(axis, values);
  const [min, max] = (['min', 'max'] as const).map((end) =>
    [edit[end], axis.range?.[end]].find((value) => isDrawable(value, axis)),
  );
  let range = { min: min ?? natural.min, max: max ?? natural.max };
  if (!isWide(range)) {
    const moved = (from: number, sign: number): number =>
      log ? from * 10 ** sign : from + sign * Math.max(Math.abs(from), natural.max - natural.min);
    if (max === undefined) range = { min: range.min, max: moved(range.min, 1) };
    else range = min === undefined ? { min: moved(max, -1), max } : natural;
  }
  const free = (['max', 'min'] as const).filter(
    (end) => ({ min, max })[end] === undefined && !(end === 'min' && axis.include?.includes(range.min)),
  );
  return { title: edit.title ?? axisTitle(axis), log, range, free, ticks: axis.ticks };
}

const GUIDE_POINTS = 41;

/** A guide through two points runs from side to side, in steps that keep it true on any scales. */
function spanning(curve: Curve, x: FigureAxis, y: Pick<Axis, 'log'>): Curve {
  const [a, b] = curve.points;
  if (curve.draw !== 'guide' || curve.points.length !== 2 || a.x === b.x) return curve;
  const points = Array.from({ length: GUIDE_POINTS }, (_, i) =>
    valueAt(x, x.range, i / (GUIDE_POINTS - 1)),
  ).map((at) => ({ x: at, y: a.y + ((at - a.x) * (b.y - a.y)) / (b.x - a.x) }));
  return { ...curve, points: points.filter((point) => isDrawable(point.y, y)) };
}

export function figureOf(spec: ChartSpec, edits: FigureEdits, theme: ChartTheme): Figure {
  const [x, y] = (['x', 'y'] as const).map((name) => ({
    ...spec[name],
    log: !spec[name].ticks && (edits[name]?.log ?? spec[name].log),
  }));
  const curves = curvesOf(spec, edits, theme)
    .filter(({ hidden }) => !hidden)
    .map((curve) => ({
      ...curve,
      points: curve.points.filter((point) => isDrawable(point.x, x) && isDrawable(point.y, y)),
    }));
  const all = curves.flatMap(({ points }) => points);
  const across = figureAxis(
    x,
    edits.x ?? {},
    all.flatMap((point) => [point.x, point.xLow, point.xHigh]),
  );
  // The y axis suits the part that the x axis shows.
  const isShown = (point: Point): boolean => point.x >= across.range.min && point.x <= across.range.max;
  const shown = all.some(isShown) ? all.filter(isShown) : all;
  return {
    x: across,
    y: figureAxis(
      y,
      edits.y ?? {},
      shown.flatMap((point) => [point.y, point.low, point.high]),
    ),
    curves: curves.map((curve) => spanning(curve, across, y)),
    conditions: edits.conditions ?? spec.conditions ?? '',
    legend: edits.legend ?? 'auto',
    grid: edits.grid ?? false,
  };
}
