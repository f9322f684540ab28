import { Random } from '../random';
import type { Frame } from '../topology/topology';
import type { QuadraticInstance } from './instance';

export interface Distribution {
  /** The paper's Range r: uniform on -r .. -1, 1 .. r. Or the standard normal distribution. */
  readonly range: number | 'gaussian';
  /** Multiplies every weight. Sections 5 and 6 of the paper use 0.5. */
  readonly scale?: number;
  /** Whether each spin gets a field from the same distribution. */
  readonly fields?: boolean;
}

/** A random spin glass on the frame. Stored experiments depend on the order of the draws. */
export function drawDisorder(frame: Frame, distribution: Distribution, seed: number): QuadraticInstance {
  const { range, scale = 1, fields = false } = distribution;
  const random = new Random(seed);
  const draw = (): number => {
    // Six decimals keep a generated file short, and the same on machines whose logarithms differ.
    if (range === 'gaussian') return (scale * Math.round(random.gaussian() * 1e6)) / 1e6;
    const pick = random.below(2 * range) - range;
    return scale * (pick < 0 ? pick : pick + 1);
  };
  const weights = Float64Array.from(frame.heads, draw);
  const linear = Float64Array.from(frame.labels, () => (fields ? draw() : 0));
  return { ...frame, kind: 'quadratic', convention: 'ising', maximise: false, linear, weights, offset: 0 };
}
