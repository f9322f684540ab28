import { parseMarkup, type Atom } from '../charts/markup';
import type { Box, Spot } from './geometry';

/** The width of upright or italic text, in type of size 1. */
export type MeasureText = (text: string, italic: boolean) => number;

/** A stretch of one font, which starts at x on the baseline y. */
export interface Piece extends Spot {
  readonly text: string;
  readonly italic: boolean;
  readonly size: number;
}

/** Text that has been set, from (0, 0) on the baseline of its first line. */
export interface TextBlock {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  readonly pieces: readonly Piece[];
  /** Root signs, bars and angle brackets are drawn, since text fonts lack them. */
  readonly strokes: readonly (readonly Spot[])[];
  /** Set if a word had to be split or the end left off. */
  readonly cut?: boolean;
}

// In units of the type's size. The heights are those of Arial's capitals and descenders.
const ASCENT = 0.73;
const DESCENT = 0.21;
const LINE_GAP = 0.2;
const SCRIPT = { size: 0.75, raise: 0.4, lower: 0.2, lowerUnderSup: 0.3 };
/** How far a slanted letter leans into what follows it. */
const LEAN = 0.09;

function blank(size: number): TextBlock {
  return { width: 0, ascent: ASCENT * size, descent: DESCENT * size, pieces: [], strokes: [] };
}

/** `part` laid on `base`, with its origin at (x, y). */
function overlaid(base: TextBlock, part: TextBlock, x: number, y = 0): TextBlock {
  const moved = <T extends Spot>(spot: T): T => ({ ...spot, x: spot.x + x, y: spot.y + y });
  return {
    width: Math.max(base.width, x + part.width),
    ascent: Math.max(base.ascent, part.ascent - y),
    descent: Math.max(base.descent, part.descent + y),
    pieces: [...base.pieces, ...part.pieces.map(moved)],
    strokes: [...base.strokes, ...part.strokes.map((stroke) => stroke.map(moved))],
  };
}

const isDrawn = (text: string): boolean => text === '⟨' || text === '⟩';

/** Neighbours of one font become one piece, which keeps their kerning and leaves them editable in an SVG. */
function merged(atoms: readonly Atom[]): Atom[] {
  const all: Atom[] = [];
  for (const atom of atoms) {
    const last = all.at(-1);
    const isSameFont = atom.kind === 'text' && last?.kind === 'text' && last.italic === atom.italic;
    if (isSameFont && !isDrawn(atom.text) && !isDrawn(last.text))
      all[all.length - 1] = { ...last, text: last.text + atom.text };
    else all.push(atom);
  }
  return all;
}

function angleBracket(opens: boolean, size: number): TextBlock {
  const [ends, tip] = (opens ? [0.3, 0.07] : [0.08, 0.31]).map((x) => x * size);
  const [top, bottom] = [-ASCENT * size, DESCENT * size];
  const stroke = [
    { x: ends, y: top },
    { x: tip, y: (top + bottom) / 2 },
    { x: ends, y: bottom },
  ];
  return { ...blank(size), width: 0.38 * size, strokes: [stroke] };
}

/** `body` under a bar, which with `isRoot` begins as a root sign. */
function barred(body: TextBlock, isRoot: boolean, size: number): TextBlock {
  const [start, top] = [isRoot ? 0.6 * size : 0, -body.ascent - 0.15 * size];
  const width = start + body.width + LEAN * size;
  const hook = [
    { x: 0.04 * size, y: -0.3 * size },
    { x: 0.15 * size, y: -0.37 * size },
    { x: 0.32 * size, y: 0.08 * size },
  ];
  const stroke = [
    ...(isRoot ? hook : []),
    { x: Math.max(start - 0.05 * size, 0), y: top },
    { x: width, y: top },
  ];
  return overlaid({ ...blank(size), width, ascent: -top, strokes: [stroke] }, body, start);
}

function setLine(atoms: readonly Atom[], size: number, measure: MeasureText): TextBlock {
  let line = blank(size);
  let lean = 0;
  for (const atom of merged(atoms)) {
    const x = line.width;
    if (atom.kind === 'scripts') {
      const [sub, sup] = [atom.sub, atom.sup].map((part) => setLine(part, SCRIPT.size * size, measure));
      const lower = atom.sup.length > 0 ? SCRIPT.lowerUnderSup : SCRIPT.lower;
      if (atom.sub.length > 0) line = overlaid(line, sub, x, lower * size);
      if (atom.sup.length > 0) line = overlaid(line, sup, x + lean, -SCRIPT.raise * size);
    } else if (atom.kind !== 'text') {
      line = overlaid(line, barred(setLine(atom.body, size, measure), atom.kind === 'root', size), x + lean);
    } else if (isDrawn(atom.text)) {
      line = overlaid(line, angleBracket(atom.text === '⟨', size), x + lean);
    } else {
      const { text, italic } = atom;
      const pieces = [{ text, italic, size, x: 0, y: 0 }];
      line = overlaid(
        line,
        { ...blank(size), width: size * measure(text, italic), pieces },
        x + (text.startsWith(' ') ? lean / 3 : lean),
      );
    }
    lean = atom.kind === 'text' && atom.italic ? LEAN * size : 0;
  }
  return line;
}

export interface Room {
  readonly width: number;
  readonly lines: number;
  readonly centred?: boolean;
}

const ELLIPSIS: Atom = { kind: 'text', text: '…', italic: false };

function trimmed(atoms: readonly Atom[]): readonly Atom[] {
  return atoms.slice(0, atoms.findLastIndex((atom) => atom.kind !== 'text' || atom.text !== ' ') + 1);
}

/** Sets markup in type of `size`, on as many lines as `room` needs and allows. */
export function typeset(markup: string, size: number, measure: MeasureText, room?: Room): TextBlock {
  const { words } = parseMarkup(markup);
  const set = (atoms: readonly Atom[]): TextBlock => setLine(trimmed(atoms), size, measure);
  const whole = set(words.flat());
  if (!room || whole.width <= room.width) return whole;

  const fits = (atoms: readonly Atom[]): boolean => set(atoms).width <= room.width;
  const parts = words.flatMap((word) => (fits(word) ? [word] : word.map((atom) => [atom])));
  const lines: Atom[][] = [[]];
  let isShortened = false;
  for (const part of parts) {
    const line = lines[lines.length - 1];
    if (line.length === 0 || fits([...line, ...part])) line.push(...part);
    else if (lines.length < room.lines) lines.push([...part]);
    else {
      line.push(...part);
      while (line.length > 0 && !fits([...line, ELLIPSIS])) line.pop();
      line.push(ELLIPSIS);
      isShortened = true;
      break;
    }
  }
  const blocks = lines.map(set);
  const width = Math.max(...blocks.map((block) => block.width));
  const paragraph = blocks.reduce((above, block, i) => {
    const y = i === 0 ? 0 : above.descent + LINE_GAP * size + block.ascent;
    return overlaid(above, block, room.centred ? (width - block.width) / 2 : 0, y);
  }, blank(size));
  return { ...paragraph, cut: isShortened || parts.length > words.length };
}

export function heightOf({ ascent, descent }: TextBlock): number {
  return ascent + descent;
}

/** A block in its place: (x, y) is its origin. One that is `turned` reads upwards. */
export interface Label extends Spot {
  readonly block: TextBlock;
  readonly turned?: boolean;
}

export function boxOf({ x, y, turned, block: { width, ascent, descent } }: Label): Box {
  return turned
    ? { left: x - ascent, right: x + descent, top: y - width, bottom: y }
    : { left: x, right: x + width, top: y - ascent, bottom: y + descent };
}

/** The drop from the middle of a line's digits to its baseline. */
export function halfHeight(size: number): number {
  return (ASCENT * size) / 2;
}
