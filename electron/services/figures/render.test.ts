import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import type { ChartSpec } from '../../../core/charts/chart';
import { LIGHT_PALETTE, nthLook } from '../../../core/charts/looks';
import { renderFigure } from './render';

const render = async (options) => Buffer.from((await renderFigure(chart, options)).bytes);

const chart: ChartSpec = {
  ...{ id: 'test', title: 'Test', caption: '' },
  x: { label: 'Across the page', column: 'x' },
  y: { label: 'Upward', printed: '$\\langle \\tau \\rangle / \\sqrt{N}$', column: 'seconds', log: true },
  series: [
    {
      name: '<a&b>',
      look: nthLook(1),
      draw: 'joined',
      points: [
        { x: 1, y: 1e-3, low: 0, high: 2e-3 },
        { x: 2, y: 1 },
      ],
    },
  ],
};

test('a PNG has the size and resolution asked for, and the data on opaque white', async () => {
  const png = await render({ format: 'png', width: 101.6, height: 76.2, dpi: 200 });
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(7874);
  const image = await loadImage(png);
  expect([image.width, image.height]).toEqual([800, 600]);
  const context = createCanvas(800, 600).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = Buffer.from(context.getImageData(0, 0, 800, 600).data)
    .toString('hex')
    .match(/.{8}/g);
  expect([pixels[0], pixels.at(-1)]).toEqual(['ffffffff', 'ffffffff']);
  expect(pixels.filter((pixel) => pixel === `${LIGHT_PALETTE[1].slice(1)}ff`).length).toBeGreaterThan(1000);
});

test("an SVG is vectors and text, and a user's name stays text", async () => {
  const svg = (await render({ format: 'svg', width: 80, height: 60 })).toString();
  expect(svg).toContain('width="80mm" height="60mm" viewBox="0 0 302 227"');
  expect(svg).toMatch(new RegExp(`<path[^>]* stroke="${LIGHT_PALETTE[1]}" stroke-width="1.1"`, 'i'));
  expect(svg).toContain('>Across the page</text>');
  expect(svg).toContain('&lt;a&amp;b&gt;');
  expect(svg).not.toContain('<image');
});

test('a PDF is one page of that size, with the fonts that it brings and no picture', async () => {
  const pdf = (await render({ format: 'pdf', width: 127, height: 76.2 })).toString('latin1');
  expect(pdf.match(/\/MediaBox \[.*?\]/g)).toEqual(['/MediaBox [0 0 360 216]']);
  expect(pdf).toContain('/FontFile');
  expect(pdf.match(/(?<=\/FontName \/\w+\+)\S+/g).sort()).toEqual(['Arimo-Italic', 'Arimo-Regular']);
  expect(pdf).not.toContain('/Subtype /Image');
});
