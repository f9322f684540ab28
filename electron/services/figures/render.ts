import { createCanvas, PDFDocument, SvgExportFlag } from '@napi-rs/canvas';
import { BasicPlatform, Chart, type ChartItem } from 'chart.js';
import { crc32 } from 'node:zlib';
import type { RenderedFigure } from '../../../core/api/figures';
import type { ChartSpec } from '../../../core/charts/chart';
import { PAPER } from '../../../core/charts/looks';
import { chartConfig, journalStyle, type FigureScene } from '../../../core/figures/config';
import { DEFAULT_FIGURE, type FigureEdits, type FigureOptions } from '../../../core/figures/edits';
import { figureOf } from '../../../core/figures/figure';
import { flawsOf, labelsOf, layOut, type FigureLayout } from '../../../core/figures/layout';
import { paperLettering } from './fonts';
import { finishedSvg } from './svg';

const MM_PER_INCH = 25.4;
/** A figure in 9 pt type is laid out in CSS pixels. */
const PIXELS_PER_INCH = 96;
const POINTS_PER_INCH = 72;
/** The smallest figure, 50 by 40 mm, in 10 pt type. */
const LEAST_MM_PER_POINT = { width: 5, height: 4 };

type Context = Pick<CanvasRenderingContext2D, 'scale' | 'fillRect'> & { fillStyle: unknown };

/** Paints a scene on white, stretched to a canvas of the given size. */
function paint(context: Context, scene: FigureScene, [across, down]: readonly [number, number]): void {
  const { width, height } = scene.layout.page;
  context.fillStyle = PAPER.background;
  context.fillRect(0, 0, across, down);
  context.scale(across / width, down / height);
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
  const config = chartConfig(scene);
  new Chart(canvas as unknown as ChartItem, {
    ...config,
    options: { ...config.options, devicePixelRatio: 1 },
    plugins: [journalStyle(() => scene)],
    platform: BasicPlatform,
  }).destroy();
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

/** Where everything goes on paper, and what is wrong with that. */
export function paperLayout(spec: ChartSpec, edits: FigureEdits): { layout: FigureLayout; flaws: string[] } {
  const { width = DEFAULT_FIGURE.width, height = DEFAULT_FIGURE.height } = edits;
  const wanted = edits.typeSize ?? DEFAULT_FIGURE.typeSize;
  const largest = Math.floor(Math.min(width / LEAST_MM_PER_POINT.width, height / LEAST_MM_PER_POINT.height));
  const typeSize = Math.min(wanted, largest);
  const pixels = (mm: number): number =>
    Math.round((mm / MM_PER_INCH) * PIXELS_PER_INCH * (DEFAULT_FIGURE.typeSize / typeSize));
  const figure = figureOf(spec, edits, PAPER);
  const page = { width: pixels(width), height: pixels(height) };
  const layout = layOut(figure, page, paperLettering(), PAPER.markerRadius);
  const shrunk = `Type of ${wanted} pt leaves no room in a figure of this size, which is drawn in ${largest} pt.`;
  return { layout, flaws: [...(typeSize < wanted ? [shrunk] : []), ...flawsOf(figure, layout)] };
}

/** The chart as a file for a paper: on white, without its title, and as vectors in SVG and PDF. */
export async function renderFigure(spec: ChartSpec, options: FigureOptions): Promise<RenderedFigure> {
  const { layout, flaws } = paperLayout(spec, options);
  return { bytes: await encode(layout, spec.title, options), flaws };
}

async function encode(layout: FigureLayout, title: string, options: FigureOptions): Promise<Uint8Array> {
  const { width = DEFAULT_FIGURE.width, height = DEFAULT_FIGURE.height, dpi = DEFAULT_FIGURE.dpi } = options;
  const size = (perInch: number): [number, number] => [
    Math.round((width / MM_PER_INCH) * perInch),
    Math.round((height / MM_PER_INCH) * perInch),
  ];
  const scene = { layout, theme: PAPER };

  if (options.format === 'pdf') {
    const pdf = new PDFDocument({ title, creator: 'Subgraph Workbench' });
    paint(pdf.beginPage(...size(POINTS_PER_INCH)), scene, size(POINTS_PER_INCH));
    pdf.endPage();
    return pdf.close();
  }
  if (options.format === 'svg') {
    const pixels = [layout.page.width, layout.page.height] as const;
    const canvas = createCanvas(...pixels, SvgExportFlag.NoPrettyXML);
    paint(canvas.getContext('2d'), { ...scene, withoutLetters: true }, pixels);
    return new TextEncoder().encode(
      finishedSvg(canvas.getContent().toString(), labelsOf(layout), width, height),
    );
  }
  const canvas = createCanvas(...size(dpi));
  paint(canvas.getContext('2d'), scene, size(dpi));
  return withResolution(await canvas.encode('png'), dpi);
}
