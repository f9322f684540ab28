import { shareOf } from '../charts/axes';
import { literal } from '../charts/markup';
import type { FigureAxis } from './figure';
import { grown, overlap, type Box, type Extent } from './geometry';
import { tickChoices, type Ticks } from './ticks';
import { boxOf, halfHeight, heightOf, typeset, type Label, type MeasureText } from './typeset';

/** Sizes are in pixels. */
export interface Lettering {
  readonly measure: MeasureText;
  /** Of the axes' titles. */
  readonly large: number;
  readonly small: number;
}

export interface RuledAxis extends FigureAxis {
  /** The pixel of a value. */
  readonly pixel: (value: number) => number;
  readonly major: readonly number[];
  readonly minor: readonly number[];
  readonly labels: readonly Label[];
}

export interface Frame {
  readonly box: Box;
  readonly x: RuledAxis;
  readonly y: RuledAxis;
  readonly titles: readonly Label[];
}

/** The blank around a figure. */
export const EDGE = 2;
/** Between the frame and its labels, and between those and a title. */
const GAP = 4;
/** The best distance between labelled ticks, and the least between labels, in units of the type's size. */
const SPACING = { x: 5, y: 3.4 };
const CLEARANCE = { x: 0.6, y: 0.25 };

function isClear(labels: readonly Label[], clearance: number): boolean {
  const boxes = labels.map((label) => grown(boxOf(label), clearance / 2));
  return boxes.every((box, i) => i === 0 || !overlap(box, boxes[i - 1]));
}

function pixelOf(axis: FigureAxis, from: number, to: number): (value: number) => number {
  return (value) => from + (to - from) * shareOf(axis, axis.range, value);
}

function namedTicks({ ticks = [], range }: FigureAxis): Ticks['major'] {
  return ticks
    .filter(({ value }) => value >= range.min && value <= range.max)
    .map(({ value, label, printed }) => ({ value, label: printed ?? literal(label) }));
}

/** The ticks nearest to the best spacing among those whose labels stay apart. Labels are at 0 across the axis. */
function ruled(name: 'x' | 'y', axis: FigureAxis, from: number, to: number, lettering: Lettering): RuledAxis {
  const { small, measure } = lettering;
  const pixel = pixelOf(axis, from, to);
  const choices = axis.ticks ? [{ major: namedTicks(axis), minor: [] }] : tickChoices(axis.range, axis.log);
  const all = choices.map(({ major, minor }): RuledAxis => {
    const blocks = major.map(({ label }) => typeset(label, small, measure));
    const ascent = Math.max(...blocks.map((block) => block.ascent));
    const labels = blocks.map((block, i) =>
      name === 'x'
        ? { block, x: pixel(major[i].value) - block.width / 2, y: ascent }
        : { block, x: -block.width, y: pixel(major[i].value) + halfHeight(small) },
    );
    return { ...axis, pixel, labels, major: major.map(({ value }) => pixel(value)), minor: minor.map(pixel) };
  });
  // Every decade of a log axis is labelled if it can be.
  const best = ((axis.log ? 1.6 : 1) * Math.abs(to - from)) / (SPACING[name] * small);
  const misfit = ({ major }: RuledAxis): number => Math.abs(Math.log(major.length / Math.min(best, 10)));
  const clear = all.filter(({ labels }) => isClear(labels, CLEARANCE[name] * small));
  return clear.sort((a, b) => misfit(a) - misfit(b)).at(0) ?? all[0];
}

/** Labels that are too wide for their places go on several lines, or else upright, and only then are some left out. */
function fittedAcross(axis: RuledAxis, length: number, depth: number, { small, measure }: Lettering): RuledAxis {
  if (!axis.ticks && isClear(axis.labels, small / 4)) return axis;
  const names = (axis.ticks ? namedTicks(axis) : tickChoices(axis.range, axis.log)[0].major).map(({ label }) => label);
  const slot = Math.min(length, ...axis.major.slice(1).map((pixel, i) => pixel - axis.major[i]));
  const room = { width: slot - CLEARANCE.x * small, lines: Math.min(3, Math.floor(depth / small)), centred: true };
  const wrapped = names.map((name, i): Label => {
    const block = typeset(name, small, measure, room);
    return { block, x: axis.major[i] - block.width / 2, y: block.ascent };
  });
  if (wrapped.every(({ block }) => !block.cut)) return { ...axis, labels: wrapped };
  const stride = Math.ceil((1.2 * small) / slot);
  const upright = names.map((name, i): Label => {
    const block = typeset(name, small, measure, { width: depth, lines: slot > 2.6 * small ? 2 : 1 });
    return { block, turned: true, x: axis.major[i] + (block.ascent - block.descent) / 2, y: block.width };
  });
  return { ...axis, labels: upright.filter((_, i) => i % stride === 0) };
}

function shifted(axis: RuledAxis, x: number, y: number): RuledAxis {
  return { ...axis, labels: axis.labels.map((label) => ({ ...label, x: label.x + x, y: label.y + y })) };
}

const furthest = (labels: readonly Label[], reach: (box: Box) => number): number =>
  Math.max(0, ...labels.map((label) => reach(boxOf(label))));

/** The largest frame below `top` whose ticks and titles fit on the page. */
export function frameOf(x: FigureAxis, y: FigureAxis, page: Extent, top: number, lettering: Lettering): Frame {
  const { large, small, measure } = lettering;
  const title = (axis: FigureAxis, length: number): Label['block'] =>
    typeset(axis.title, large, measure, { width: length - 2 * EDGE, lines: 2, centred: true });
  const [xTitle, yTitle] = [title(x, page.width), title(y, page.height)];
  const depth = (block: Label['block']): number => (block.width > 0 ? heightOf(block) + GAP : 0);
  const centred = (from: number, to: number, length: number, limit: number): number =>
    Math.max(EDGE, Math.min((from + to - length) / 2, limit - EDGE - length));

  // The labels decide the margins, and the margins the labels. Margins only grow, so that this settles.
  let box: Box = { left: EDGE, right: page.width - 2 * EDGE, top: top + 2 * EDGE, bottom: page.height - EDGE };
  for (let round = 0; ; round++) {
    const length = box.right - box.left;
    const across = fittedAcross(ruled('x', x, box.left, box.right, lettering), length, page.height / 4, lettering);
    const up = ruled('y', y, box.bottom, box.top, lettering);
    const below = furthest(across.labels, ({ bottom }) => bottom) + GAP + depth(xTitle) - 1;
    const next = {
      left: Math.max(
        box.left + furthest(across.labels, ({ left }) => EDGE - left),
        EDGE + depth(yTitle) + furthest(up.labels, ({ left }) => -left) + GAP,
      ),
      right: box.right - furthest(across.labels, ({ right }) => right + EDGE - page.width),
      top: box.top + furthest(up.labels, (label) => top + EDGE - label.top),
      bottom: Math.min(box.bottom, page.height - EDGE - below),
    };
    const moved = next.left - box.left + (box.right - next.right) + (next.top - box.top) + (box.bottom - next.bottom);
    const hasRoom = next.right - next.left > small && next.bottom - next.top > small;
    if (moved > 0.5 && round < 8 && hasRoom) {
      box = next;
      continue;
    }
    const titles = [
      { block: xTitle, x: centred(box.left, box.right, xTitle.width, page.width), y: page.height - EDGE - xTitle.descent },
      {
        ...{ block: yTitle, turned: true, x: EDGE + yTitle.ascent },
        y: centred(box.top, box.bottom, yTitle.width, page.height) + yTitle.width,
      },
    ];
    return { box, x: shifted(across, 0, box.bottom + GAP), y: shifted(up, box.left - GAP, 0), titles };
  }
}
