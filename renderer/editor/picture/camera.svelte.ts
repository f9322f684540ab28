import type { BoardBox, BoardPoint } from './layout';
import { centreOf, toPixel, toPoint, viewportOn, type Pixel, type Viewport } from './view';

/** The closest view shows this many cells across. */
const FEWEST_CELLS = 1.5;
const EDGE_PIXELS = 24;
const KEY_PIXELS = 80;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Pans and zooms over a picture, never losing sight of it. A new picture is shown whole. */
export class Camera {
  width = $state(1);
  height = $state(1);
  #pose = $state.raw<{ of: BoardBox; zoom: number; centre: BoardPoint }>();

  constructor(private readonly bounds: () => BoardBox) {}

  get #current(): { zoom: number; centre: BoardPoint } {
    const bounds = this.bounds();
    return this.#pose?.of === bounds ? this.#pose : { zoom: 1, centre: centreOf(bounds) };
  }

  get zoom(): number {
    return this.#current.zoom;
  }

  get centre(): BoardPoint {
    return this.#current.centre;
  }

  readonly viewport: Viewport = $derived.by(() => viewportOn(this.bounds(), this, this.zoom, this.centre));

  fit(): void {
    this.#pose = undefined;
  }

  /** What is under `fixed` stays there. */
  zoomBy(factor: number, fixed: Pixel = { left: this.width / 2, top: this.height / 2 }): void {
    const { width, height } = this.bounds();
    const zoom = clamp(this.zoom * factor, 1, Math.max(1, Math.max(width, height) / FEWEST_CELLS));
    if (zoom === 1) return this.fit();
    const [{ x, y }, { centre }, kept] = [toPoint(this.viewport, fixed), this.#current, this.zoom / zoom];
    this.#moveTo(zoom, { x: x + kept * (centre.x - x), y: y + kept * (centre.y - y) });
  }

  /** Moves the picture by so many pixels. */
  panBy(right: number, down: number): void {
    const [{ centre }, { scale }] = [this.#current, this.viewport];
    this.#moveTo(this.zoom, { x: centre.x - right / scale, y: centre.y - down / scale });
  }

  /** Looks the way of an arrow key. Returns whether the key is one. */
  panByKey(key: string): boolean {
    const towards = (back: string, on: string): number => KEY_PIXELS * (+(key === back) - +(key === on));
    if (key.startsWith('Arrow'))
      this.panBy(towards('ArrowLeft', 'ArrowRight'), towards('ArrowUp', 'ArrowDown'));
    return key.startsWith('Arrow');
  }

  /** Fills the view with a part of the picture. */
  frame(part: BoardBox): void {
    this.#moveTo(viewportOn(part, this).scale / viewportOn(this.bounds(), this).scale, centreOf(part));
  }

  /** Pans no further than it takes to bring a point into view. */
  reveal(point: BoardPoint): void {
    const { left, top } = toPixel(this.viewport, point);
    const right = clamp(left, EDGE_PIXELS, this.width - EDGE_PIXELS) - left;
    const down = clamp(top, EDGE_PIXELS, this.height - EDGE_PIXELS) - top;
    if (right !== 0 || down !== 0) this.panBy(right, down);
  }

  #moveTo(zoom: number, { x, y }: BoardPoint): void {
    const of = this.bounds();
    const centre = { x: clamp(x, of.x, of.x + of.width), y: clamp(y, of.y, of.y + of.height) };
    this.#pose = { of, zoom, centre };
  }
}
