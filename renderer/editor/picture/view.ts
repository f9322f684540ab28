import type { BoardBox, BoardPoint } from './layout';

/** A point of a canvas, in CSS pixels from its top left corner. */
export interface Pixel {
  readonly left: number;
  readonly top: number;
}

export interface ViewSize {
  readonly width: number;
  readonly height: number;
}

/** How a picture lies on a canvas: where its origin is, and how many pixels a cell takes. */
export interface Viewport extends ViewSize, Pixel {
  readonly scale: number;
}

export function centreOf({ x, y, width, height }: BoardBox): BoardPoint {
  return { x: x + width / 2, y: y + height / 2 };
}

/** The view with `centre` in the middle, `zoom` times closer than one that just holds `bounds`. */
export function viewportOn(bounds: BoardBox, size: ViewSize, zoom = 1, centre = centreOf(bounds)): Viewport {
  const { width, height } = size;
  const scale = zoom * Math.min(width / bounds.width, height / bounds.height);
  return { width, height, scale, left: width / 2 - scale * centre.x, top: height / 2 - scale * centre.y };
}

export function toPixel({ scale, left, top }: Viewport, { x, y }: BoardPoint): Pixel {
  return { left: left + scale * x, top: top + scale * y };
}

export function toPoint(viewport: Viewport, { left, top }: Pixel): BoardPoint {
  return { x: (left - viewport.left) / viewport.scale, y: (top - viewport.top) / viewport.scale };
}
