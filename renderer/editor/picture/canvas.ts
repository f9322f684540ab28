import { BASELINE, DASHES, FONT, type Boxes, type Lines, type Scene, type Texts } from './scene';
import type { Viewport } from './view';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** In pixels. A finer line is drawn this wide, but fainter. */
const THINNEST = 0.75;
const FINEST_DETAIL = 0.35;
const FAINTEST = 0.25;

function drawLines(
  context: Context,
  { colour, width, segments, detail = Infinity }: Lines,
  view: Viewport,
): void {
  const { scale, left, top } = view;
  if (detail * scale < FINEST_DETAIL) return;
  const reach = (context.lineWidth = Math.max(THINNEST, width * scale));
  context.globalAlpha = Math.max(FAINTEST, (width * scale) / reach);
  context.strokeStyle = colour;
  context.lineCap = 'round';
  for (const ends of segments) {
    for (let i = 0; i < ends.length; i += 4) {
      const [x0, y0] = [left + scale * ends[i], top + scale * ends[i + 1]];
      const [x1, y1] = [left + scale * ends[i + 2], top + scale * ends[i + 3]];
      if (Math.max(x0, x1) < -reach || Math.min(x0, x1) > view.width + reach) continue;
      if (Math.max(y0, y1) < -reach || Math.min(y0, y1) > view.height + reach) continue;
      context.beginPath();
      context.moveTo(x0, y0);
      // A canvas may drop a line of no length at all.
      context.lineTo(x1 + 0.01, y1);
      context.stroke();
    }
  }
  context.globalAlpha = 1;
}

function drawBoxes(context: Context, shape: Boxes, { scale, left, top }: Viewport): void {
  context.fillStyle = context.strokeStyle = shape.colour;
  const line = (context.lineWidth = Math.max(1, (shape.outline ?? 0) * scale));
  context.setLineDash(DASHES.map((length) => length * line));
  for (const { x, y, width, height } of shape.boxes) {
    context.beginPath();
    context.roundRect(
      left + scale * x,
      top + scale * y,
      scale * width,
      scale * height,
      scale * shape.rounding,
    );
    if (shape.outline) context.stroke();
    else context.fill();
  }
  context.setLineDash([]);
}

function drawTexts(context: Context, { colour, size, labels }: Texts, { scale, left, top }: Viewport): void {
  context.fillStyle = colour;
  context.font = `${size * scale}px ${FONT}`;
  context.textAlign = 'center';
  for (const { x, y, text } of labels) {
    context.fillText(text, left + scale * x, top + scale * (y + BASELINE * size));
  }
}

/** Replaces what is on the canvas. `density` is the number of its dots to a pixel of the viewport. */
export function paint(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  scene: Scene,
  viewport: Viewport,
  density = devicePixelRatio,
): void {
  const [width, height] = [Math.round(viewport.width * density), Math.round(viewport.height * density)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as Context;
  context.reset();
  context.scale(density, density);
  for (const shape of scene) {
    if (shape.kind === 'lines') drawLines(context, shape, viewport);
    else if (shape.kind === 'boxes') drawBoxes(context, shape, viewport);
    else drawTexts(context, shape, viewport);
  }
}
