import { shareOf } from '../charts/axes';
import { literal } from '../charts/markup';
import type { FigureAxis } from './figure';
import { grown, overlap, type Box } from './geometry';
import { sparsest, tickChoices, type Ticks } from './ticks';
import {
  boxOf,
  halfHeight,
  heightOf,
  typeset,
  type TextBlock,
  type Label,
  type MeasureText,
} from './typeset';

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
  /** The major ticks' labels, in markup and as they are set. */
  readonly names: readonly string[];
  readonly labels: readonly Label[];
}

export interface PlotFrame {
  readonly box: Box;
  readonly x: RuledAxis;
  readonly y: RuledAxis;
  readonly titles: readonly Label[];
}

// In units of the type's size.
/** Between the frame and its labels, and between those and a title. */
const GAP = 0.42;
/** The best distance between labelled ticks, and the least between labels. */
const SPACING = { x: 5, y: 3.8 };
const CLEARANCE = { x: 0.6, y: 0.25 };
const MOST_LABELS = 10;
const MOST_ROUNDS = 8;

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
  const rule = ({ major, minor }: Ticks): RuledAxis => {
    const [pixels, names] = [major.map(({ value }) => pixel(value)), major.map(({ label }) => label)];
    // Digits have no descenders, so a label in the frame's corner stays clear of the other axis's.
    const blocks = names.map((label) => ({
      ...typeset(label, small, measure),
      ...(!axis.ticks && { descent: 0 }),
    }));
    const ascent = Math.max(...blocks.map((block) => block.ascent));
    const labels = blocks.map((block, i) =>
      name === 'x'
        ? { block, x: pixels[i] - block.width / 2, y: ascent }
        : { block, x: -block.width, y: pixels[i] + halfHeight(small) },
    );
    return { ...axis, pixel, names, labels, major: pixels, minor: minor.map(pixel) };
  };
  if (axis.ticks) return rule({ major: namedTicks(axis), minor: [] });

  // The decades of a log axis may stand closer, so that each is labelled.
  const best = Math.min(MOST_LABELS, ((axis.log ? 1.6 : 1) * Math.abs(to - from)) / (SPACING[name] * small));
  const misfit = ({ major }: Ticks): number => Math.abs(Math.log(major.length / best));
  const choices = tickChoices(axis.range, axis.log);
  for (const ticks of [...choices.toSorted((a, b) => misfit(a) - misfit(b)), ...choices.map(sparsest)]) {
    const tried = rule(ticks);
    if (isClear(tried.labels, CLEARANCE[name] * small)) return tried;
  }
  return rule(choices[0]);
}

/** Labels that are too wide for their places go on several lines, or else upright, and only then are some left out. */
function fittedAcross(
  axis: RuledAxis,
  length: number,
  depth: number,
  { small, measure }: Lettering,
): RuledAxis {
  if (!axis.ticks && isClear(axis.labels, CLEARANCE.x * small)) return axis;
  const { names, major } = axis;
  const slot = Math.min(length, ...major.slice(1).map((pixel, i) => pixel - major[i]));
  const room = {
    width: slot - CLEARANCE.x * small,
    lines: Math.min(3, Math.floor(depth / small)),
    centred: true,
  };
  const wrapped = names.map((name, i): Label => {
    const block = typeset(name, small, measure, room);
    return { block, x: major[i] - block.width / 2, y: block.ascent };
  });
  if (wrapped.every(({ block }) => !block.cut)) return { ...axis, labels: wrapped };
  const stride = Math.ceil((1.2 * small) / slot);
  const upright = names.map((name, i): Label => {
    const block = typeset(name, small, measure, { width: depth, lines: slot > 2.6 * small ? 2 : 1 });
    return { block, turned: true, x: major[i] + (block.ascent - block.descent) / 2, y: block.width };
  });
  return { ...axis, labels: upright.filter((_, i) => i % stride === 0) };
}

function shifted(axis: RuledAxis, x: number, y: number): RuledAxis {
  return { ...axis, labels: axis.labels.map((label) => ({ ...label, x: label.x + x, y: label.y + y })) };
}

const furthest = ({ labels }: RuledAxis, reach: (box: Box) => number): number =>
  Math.max(0, ...labels.map((label) => reach(boxOf(label))));

/** Where a title starts that is centred on the frame's side, as far as the room for it allows. */
function centred({ width }: TextBlock, side: [number, number], room: [number, number]): number {
  return Math.max(room[0], Math.min((side[0] + side[1] - width) / 2, room[1] - width));
}

/** The largest frame whose ticks and titles fit in `room`. */
export function frameOf(x: FigureAxis, y: FigureAxis, room: Box, lettering: Lettering): PlotFrame {
  const { large, small, measure } = lettering;
  const title = (axis: FigureAxis, width: number): TextBlock =>
    typeset(axis.title, large, measure, { width, lines: 2, centred: true });
  const gap = GAP * small;
  const depth = (block: TextBlock): number => (block.width > 0 ? heightOf(block) + gap : 0);
  const yTitle = title(y, room.bottom - room.top);
  const left = room.left + depth(yTitle);
  const xTitle = title(x, room.right - left);
  const bottom = room.bottom - depth(xTitle);

  const ruledOn = (box: Box): Pick<PlotFrame, 'box' | 'x' | 'y'> => {
    const across = ruled('x', x, box.left, box.right, lettering);
    const fitted = fittedAcross(across, box.right - box.left, (room.bottom - room.top) / 4, lettering);
    const up = ruled('y', y, box.bottom, box.top, lettering);
    return { box, x: shifted(fitted, 0, box.bottom + gap), y: shifted(up, box.left - gap, 0) };
  };
  // The labels decide the margins, and the margins the labels. Margins only grow, so that this settles.
  let frame = ruledOn({ left, right: room.right - 1, top: room.top + 1, bottom });
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { box } = frame;
    const over = {
      left: Math.max(...[frame.x, frame.y].map((axis) => furthest(axis, (label) => left - label.left))),
      right: furthest(frame.x, (label) => label.right - room.right),
      top: furthest(frame.y, (label) => room.top - label.top),
      bottom: furthest(frame.x, (label) => label.bottom - bottom),
    };
    const next = {
      ...{ left: box.left + over.left, right: box.right - over.right },
      ...{ top: box.top + over.top, bottom: box.bottom - over.bottom },
    };
    const hasRoom = next.right - next.left > small && next.bottom - next.top > small;
    if (Math.max(...Object.values(over)) < 0.5 || !hasRoom) break;
    frame = ruledOn(next);
  }
  const { box } = frame;
  const titles = [
    {
      block: xTitle,
      x: centred(xTitle, [box.left, box.right], [left, room.right]),
      y: room.bottom - xTitle.descent,
    },
    {
      ...{ block: yTitle, turned: true, x: room.left + yTitle.ascent },
      y: centred(yTitle, [box.top, box.bottom], [room.top, room.bottom]) + yTitle.width,
    },
  ];
  return { ...frame, titles };
}
