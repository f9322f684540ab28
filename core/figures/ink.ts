import { boxAt, grown, type Box, type Extent, type Spot } from './geometry';
import type { Marks } from './marks';

const CELL = 2;

/** The part of the line from `a` to `b` that lies in the box, as shares of the way (Liang and Barsky). */
function shareWithin(a: Spot, b: Spot, box: Box): [from: number, to: number] {
  let [from, to] = [0, 1];
  for (const [axis, least, most] of [
    ['x', box.left, box.right] as const,
    ['y', box.top, box.bottom] as const,
  ]) {
    const step = b[axis] - a[axis] || 1e-9;
    const ends = [(least - a[axis]) / step, (most - a[axis]) / step];
    [from, to] = [Math.max(from, Math.min(...ends)), Math.min(to, Math.max(...ends))];
  }
  return [from, to];
}

/** Where in a frame there is data, as a table of sums over cells, so that any box is tested at once. */
export class Ink {
  readonly #stride: number;
  readonly #sums: Uint32Array;

  constructor(
    private readonly frame: Box,
    marks: readonly Marks[],
  ) {
    const last = this.#cell({ x: frame.right, y: frame.bottom });
    const stride = (this.#stride = last.x + 2);
    const sums = (this.#sums = new Uint32Array(stride * (last.y + 2)));
    const blot = (box: Box): void => {
      const [from, to] = this.#corners(box);
      for (let y = from.y; y <= to.y; y++)
        sums.fill(1, (y + 1) * stride + from.x + 1, (y + 1) * stride + to.x + 2);
    };
    const dot = (spot: Spot, radius: number): void =>
      blot(grown(boxAt(spot, { width: 0, height: 0 }), radius));
    for (const { markers, radius, bars, line } of marks) {
      for (const marker of markers) dot(marker, 1.4 * radius);
      for (const corners of [line, ...bars]) {
        corners.slice(1).forEach((b, i) => {
          const a = corners[i];
          const [from, to] = shareWithin(a, b, frame);
          const step = CELL / 2 / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
          for (let t = from; t <= to; t += Math.max(step, 1e-12))
            dot({ x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }, 0.5);
        });
      }
    }
    for (let i = stride; i < sums.length; i++)
      if (i % stride > 0) sums[i] += sums[i - 1] + sums[i - stride] - sums[i - stride - 1];
  }

  #cell({ x, y }: Spot): Spot {
    const { left, right, top, bottom } = this.frame;
    return {
      x: Math.floor((Math.min(Math.max(x, left), right) - left) / CELL),
      y: Math.floor((Math.min(Math.max(y, top), bottom) - top) / CELL),
    };
  }

  #corners({ left, right, top, bottom }: Box): [Spot, Spot] {
    return [this.#cell({ x: left, y: top }), this.#cell({ x: right, y: bottom })];
  }

  /** How many cells with data a box touches. */
  under(box: Box): number {
    const [from, to] = this.#corners(box);
    const sum = (x: number, y: number): number => this.#sums[y * this.#stride + x];
    return sum(to.x + 1, to.y + 1) - sum(from.x, to.y + 1) - sum(to.x + 1, from.y) + sum(from.x, from.y);
  }
}

/** A box of this extent within `room`, the given shares of the way across and down. */
export function placed(extent: Extent, room: Box, [across, down]: readonly [number, number]): Box {
  const x = room.left + across * (room.right - room.left - extent.width);
  return boxAt({ x, y: room.top + down * (room.bottom - room.top - extent.height) }, extent);
}
