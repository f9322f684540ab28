import type { Instance, State } from '../../core/model/instance';
import { frustrationOf, strengthsOf } from './couplers';
import { layoutOf, type Layout } from './layout';

export interface Inks {
  readonly ferro: string;
  readonly antiferro: string;
  readonly frustrated: string;
  readonly satisfied: string;
  readonly spin: string;
  readonly paper: string;
  readonly states: readonly string[];
}

type CouplerKind = 'ferro' | 'antiferro' | 'satisfied' | 'frustrated';

const STRENGTH_LEVELS = 4;
const SPIN_RADIUS = 0.36;
const STUB = 0.8;

/** An instance as a few paths in the layout's units, so that moving the view costs no more than stroking them. */
export class Picture {
  readonly layout: Layout;
  readonly frustrated?: number;
  readonly #couplers: { kind: CouplerKind; weight: number; path: Path2D }[] = [];
  readonly #spins = new Map<number, Path2D>();
  readonly #manyStates: boolean;

  constructor(instance: Instance, state?: State) {
    this.layout = layoutOf(instance);
    const { x, y, wraps } = this.layout;
    const strengths = strengthsOf(instance);
    const strongest = strengths.reduce((most, strength) => Math.max(most, Math.abs(strength)), 0);
    const frustration = state && frustrationOf(instance, state);
    this.frustrated = frustration?.filter(Boolean).length;
    this.#manyStates = Boolean(state?.some((value) => value > 1));

    const kinds: CouplerKind[] = frustration ? ['satisfied', 'frustrated'] : ['ferro', 'antiferro'];
    for (const kind of kinds) {
      for (let level = 1; level <= STRENGTH_LEVELS; level++) {
        this.#couplers.push({ kind, weight: level / STRENGTH_LEVELS, path: new Path2D() });
      }
    }
    instance.heads.forEach((head, e) => {
      const tail = instance.tails[e];
      if (strengths[e] === 0) return;
      const level = Math.ceil((STRENGTH_LEVELS * Math.abs(strengths[e])) / strongest) - 1;
      const { path } = this.#couplers[Number(frustration?.[e] ?? strengths[e] > 0) * STRENGTH_LEVELS + level];
      const [dx, dy] = [x[tail] - x[head], y[tail] - y[head]];
      const stub = wraps?.(head, tail) && STUB / Math.hypot(dx, dy);
      path.moveTo(x[head], y[head]);
      if (stub) {
        path.lineTo(x[head] - stub * dx, y[head] - stub * dy);
        path.moveTo(x[tail] + stub * dx, y[tail] + stub * dy);
      }
      path.lineTo(x[tail], y[tail]);
    });
    x.forEach((_, i) => {
      const value = state?.[i] ?? -1;
      const path = this.#spins.get(value) ?? new Path2D();
      this.#spins.set(value, path);
      path.moveTo(x[i] + SPIN_RADIUS, y[i]);
      path.arc(x[i], y[i], SPIN_RADIUS, 0, 2 * Math.PI);
    });
  }

  /** `pixel` is the size of one pixel in the layout's units. */
  paint(context: CanvasRenderingContext2D, inks: Inks, pixel: number): void {
    const unit = Math.min(1, 22 * pixel);
    for (const { kind, weight, path } of this.#couplers) {
      context.strokeStyle = inks[kind];
      context.globalAlpha = kind === 'frustrated' ? 1 : 0.3 + 0.6 * weight;
      context.lineWidth = unit * ((kind === 'frustrated' ? 0.07 : 0.03) + 0.1 * weight);
      context.stroke(path);
    }
    context.globalAlpha = 1;
    context.strokeStyle = inks.spin;
    context.lineWidth = 0.08 * unit;
    for (const [value, path] of this.#spins) {
      const twoTone = value === 1 ? inks.spin : inks.paper;
      context.fillStyle = this.#manyStates ? inks.states[value % inks.states.length] : twoTone;
      context.fill(path);
      context.stroke(path);
    }
  }

  spinAt(u: number, v: number): number {
    const { x, y } = this.layout;
    return x.findIndex((_, i) => Math.hypot(x[i] - u, y[i] - v) < 1.5 * SPIN_RADIUS);
  }
}
