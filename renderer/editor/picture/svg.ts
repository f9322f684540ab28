import type { BoardBox } from './layout';
import { BASELINE, DASHES, FONT, type Scene, type Shape } from './scene';

/** Some programs draw text badly at sizes below 1, so a cell is this many units. */
const UNITS_PER_CELL = 100;

function units(cells: number): number {
  return Math.round(cells * UNITS_PER_CELL * 10) / 10;
}

function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function group(attributes: string, elements: readonly string[]): string[] {
  return elements.length > 0 ? [`<g ${attributes}>`, ...elements, '</g>'] : [];
}

function elementsOf(shape: Shape): string[] {
  if (shape.kind === 'lines') {
    const ends = shape.segments.flat().map(units);
    const elements: string[] = [];
    for (let i = 0; i < ends.length; i += 4) {
      const [x0, y0, x1, y1] = ends.slice(i, i + 4);
      elements.push(
        x0 === x1 && y0 === y1
          ? `<circle cx="${x0}" cy="${y0}" r="${units(shape.width / 2)}" fill="${shape.colour}" stroke="none"/>`
          : `<path d="M${x0} ${y0}L${x1} ${y1}"/>`,
      );
    }
    return group(
      `stroke="${shape.colour}" stroke-width="${units(shape.width)}" stroke-linecap="round"`,
      elements,
    );
  }
  if (shape.kind === 'boxes') {
    const line = units(shape.outline ?? 0);
    const dashes = DASHES.map((length) => length * line).join(' ');
    return group(
      line
        ? `fill="none" stroke="${shape.colour}" stroke-width="${line}" stroke-dasharray="${dashes}"`
        : `fill="${shape.colour}"`,
      shape.boxes.map(
        ({ x, y, width, height }) =>
          `<rect x="${units(x)}" y="${units(y)}" width="${units(width)}" height="${units(height)}" ` +
          `rx="${units(shape.rounding)}"/>`,
      ),
    );
  }
  return group(
    `fill="${shape.colour}" font-family="${FONT}" font-size="${units(shape.size)}" text-anchor="middle"`,
    shape.labels.map(
      ({ x, y, text }) =>
        `<text x="${units(x)}" y="${units(y + BASELINE * shape.size)}">${escaped(text)}</text>`,
    ),
  );
}

/** Plain shapes and real text, `millimetres` wide. */
export function svgOf(scene: Scene, bounds: BoardBox, title: string, millimetres: number): string {
  const viewBox = [bounds.x, bounds.y, bounds.width, bounds.height].map(units).join(' ');
  const height = ((millimetres * bounds.height) / bounds.width).toFixed(1);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${millimetres}mm" height="${height}mm" viewBox="${viewBox}">`,
    `<title>${escaped(title)}</title>`,
    ...scene.flatMap(elementsOf),
    '</svg>\n',
  ].join('\n');
}
