import { createCanvas, PDFDocument, SvgExportFlag } from '@napi-rs/canvas';
import { BasicPlatform, Chart, type ChartItem } from 'chart.js';
import { crc32 } from 'node:zlib';
import { DEFAULT_FIGURE, type ChartSpec, type FigureOptions } from '../../../core/charts/chart';
import { chartConfig } from '../../../core/charts/config';
import { PAPER } from '../../../core/charts/looks';

const MM_PER_INCH = 25.4;
/** A chart is laid out in CSS pixels. */
const PIXELS_PER_INCH = 96;
const POINTS_PER_INCH = 72;

type Context = Pick<CanvasRenderingContext2D, 'scale' | 'fillRect'> & { fillStyle: unknown };

/** Paints a chart of `width` by `height` pixels, magnified by `zoom`, on white. */
function paint(context: Context, spec: ChartSpec, width: number, height: number, zoom: number): void {
  context.scale(zoom, zoom);
  context.fillStyle = PAPER.background;
  context.fillRect(0, 0, width + 1, height + 1);
  // chart.js would resize the canvas, reset its transform and clear it, which a page of a PDF cannot do.
  const canvas = { width, height, getContext: (): unknown => guarded };
  const guarded: unknown = new Proxy(context, {
    get(target, name) {
      if (name === 'canvas') return canvas;
      if (name === 'clearRect' || name === 'resetTransform' || name === 'setTransform') return () => {};
      const value: unknown = Reflect.get(target, name, target);
      return typeof value === 'function' ? value.bind(target) : value;
    },
    set: (target, name, value) => Reflect.set(target, name, value, target),
  });
  const config = chartConfig(spec, PAPER);
  const options = { ...config.options, responsive: false, devicePixelRatio: 1 };
  new Chart(canvas as unknown as ChartItem, { ...config, options, platform: BasicPlatform }).destroy();
}

/** Puts a pHYs chunk after the header, so that a word processor gives the picture its intended size. */
function withResolution(png: Buffer, dpi: number): Buffer {
  const HEADER_END = 33;
  const chunk = Buffer.alloc(21);
  const pixelsPerMetre = Math.round((1000 * dpi) / MM_PER_INCH);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(pixelsPerMetre, 8);
  chunk.writeUInt32BE(pixelsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, HEADER_END), chunk, png.subarray(HEADER_END)]);
}

/** Gives the drawing its size on paper, and fonts that the reader's machine has too. */
function tidySvg(svg: string, width: number, height: number): string {
  return svg
    .replace(/width="(\d+)" height="(\d+)"/, `width="${width}mm" height="${height}mm" viewBox="0 0 $1 $2"`)
    .replace(/<text [^>]*><\/text>/g, '')
    .replace(/(<text [^>]*font-family=)"[^"]*"/g, `$1"${PAPER.font.replaceAll('"', "'")}"`);
}

/** The chart as a file for a paper: on white, without its title, and as vectors in SVG and PDF. */
export async function renderFigure(spec: ChartSpec, options: FigureOptions): Promise<Uint8Array> {
  const { width = DEFAULT_FIGURE.width, height = DEFAULT_FIGURE.height, dpi = DEFAULT_FIGURE.dpi } = options;
  const size = (perInch: number): [number, number] => [
    Math.round((width / MM_PER_INCH) * perInch),
    Math.round((height / MM_PER_INCH) * perInch),
  ];
  const pixels = size(PIXELS_PER_INCH);

  if (options.format === 'pdf') {
    const pdf = new PDFDocument({ title: spec.title, creator: 'Subgraph Workbench' });
    paint(pdf.beginPage(...size(POINTS_PER_INCH)), spec, ...pixels, POINTS_PER_INCH / PIXELS_PER_INCH);
    pdf.endPage();
    return pdf.close();
  }
  if (options.format === 'svg') {
    const canvas = createCanvas(...pixels, SvgExportFlag.NoPrettyXML);
    paint(canvas.getContext('2d'), spec, ...pixels, 1);
    return new TextEncoder().encode(tidySvg(canvas.getContent().toString(), width, height));
  }
  const canvas = createCanvas(...size(dpi));
  paint(canvas.getContext('2d'), spec, ...pixels, dpi / PIXELS_PER_INCH);
  return withResolution(await canvas.encode('png'), dpi);
}
