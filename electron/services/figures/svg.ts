import type { Label, Piece } from '../../../core/figures/typeset';

/** All have the widths of Arimo, which the figure was laid out in, and every system has one of them. */
const FONTS = "Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif";

const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const short = (value: number): number => Number(value.toFixed(2));

function span({ text, italic, size, x, y }: Piece): string {
  const font = `font-size="${short(size)}"${italic ? ' font-style="italic"' : ''}`;
  return `x="${short(x)}" y="${short(y)}" ${font}>${escaped(text)}`;
}

function textElement({ block: { pieces }, x, y, turned }: Label): string {
  const place = `transform="translate(${short(x)} ${short(y)})${turned ? ' rotate(-90)' : ''}" xml:space="preserve"`;
  if (pieces.length <= 1) return pieces.length === 0 ? '' : `<text ${place} ${span(pieces[0])}</text>\n`;
  return `<text ${place}>${pieces.map((piece) => `<tspan ${span(piece)}</tspan>`).join('')}</text>\n`;
}

/**
 * Gives the canvas's drawing its size on paper, in millimetres, and its text. The canvas would write each word
 * apart and fix every letter's place, so that no label could be found or changed in a drawing program.
 */
export function finishedSvg(
  drawing: string,
  labels: readonly Label[],
  width: number,
  height: number,
): string {
  const text = `\n<g font-family="${FONTS}">\n${labels.map(textElement).join('')}</g>\n`;
  return drawing
    .replace(/width="(\d+)" height="(\d+)"/, `width="${width}mm" height="${height}mm" viewBox="0 0 $1 $2"`)
    .replace('</svg>', (end) => text + end);
}
