import { Z_95 } from './normal';
import { student95 } from './tails';

/** A series, kept as the means of at most this many equal blocks, so that memory does not grow with it. */
const MOST_BLOCKS = 1024;

export interface SeriesState {
  count: number;
  /** Sums are of the values less this one, so that a large mean does not swamp the variance. */
  origin: number;
  sum: number;
  squares: number;
  blockLength: number;
  blocks: number[];
  openSum: number;
}

export interface SeriesSummary {
  readonly mean: number;
  readonly variance: number;
  /** The error of the mean, of which 1.96 reach the truth 95 times in 100. NaN with fewer than two values. */
  readonly error: number;
  /** 1/2 + the sum of the autocorrelations, in steps: the series is worth count / (2 time) independent values. */
  readonly autocorrelationTime: number;
}

/** The means of `count` stretches of nearly equal length. */
function coarsened(values: readonly number[], count: number): number[] {
  const stretches = Math.min(count, values.length);
  return Array.from({ length: stretches }, (_, i) => {
    const [from, to] = [i, i + 1].map((end) => Math.floor((end * values.length) / stretches));
    return values.slice(from, to).reduce((sum, x) => sum + x, 0) / (to - from);
  });
}

/** The variance of the mean of correlated values, by Geyer's initial monotone sequence of autocovariances. */
function varianceOfMean(values: readonly number[]): number {
  const n = values.length;
  const mean = values.reduce((sum, x) => sum + x, 0) / n;
  const covariance = (lag: number): number => {
    let sum = 0;
    for (let i = lag; i < n; i++) sum += (values[i] - mean) * (values[i - lag] - mean);
    return sum / n;
  };
  let total = -covariance(0);
  for (let lag = 0, previous = Infinity; lag + 1 < n; lag += 2) {
    previous = Math.min(previous, covariance(lag) + covariance(lag + 1));
    if (previous <= 0) break;
    total += 2 * previous;
  }
  // Noise can make the sum too small, even negative. No credit is taken for anticorrelation.
  return Math.max(total, covariance(0)) / (n - 1);
}

/** The fewest stretches into which a series is cut. */
const FEWEST_STRETCHES = 8;

/** Accumulates one observable of a Markov chain. `state` is plain JSON, and restores it exactly. */
export class ChainSeries {
  readonly state: SeriesState;

  constructor(state?: SeriesState) {
    this.state = state
      ? { ...state, blocks: state.blocks.slice() }
      : { count: 0, origin: 0, sum: 0, squares: 0, blockLength: 1, blocks: [], openSum: 0 };
  }

  add(value: number): void {
    const { state } = this;
    if (state.count === 0) state.origin = value;
    const shifted = value - state.origin;
    state.sum += shifted;
    state.squares += shifted * shifted;
    state.openSum += shifted;
    if (++state.count < state.blockLength * (state.blocks.length + 1)) return;
    const { blocks } = state;
    blocks.push(state.openSum / state.blockLength);
    state.openSum = 0;
    if (blocks.length < MOST_BLOCKS) return;
    state.blocks = Array.from({ length: MOST_BLOCKS / 2 }, (_, i) => (blocks[2 * i] + blocks[2 * i + 1]) / 2);
    state.blockLength *= 2;
  }

  /**
   * Tempering has a weak slow mode, the passage of replicas, under its fast ones. The sum of autocovariances ends
   * at the first that noise makes negative, and so misses that mode unless the fast ones are averaged away first.
   * The error is therefore the largest at several scales, and is widened as Student's is for so few stretches.
   */
  summary(): SeriesSummary {
    const { count, origin, sum, squares, blocks, blockLength } = this.state;
    const variance = Math.max(0, (squares - (sum * sum) / count) / (count - 1));
    const mean = origin + sum / count;
    if (count < 2) return { mean, variance, error: NaN, autocorrelationTime: 0.5 };
    // The open block counts in the mean but not in the blocks' variance.
    const largest = (...scales: number[]): number =>
      (Math.max(...scales.map((scale) => varianceOfMean(coarsened(blocks, scale)))) *
        blocks.length *
        blockLength) /
      count;
    const fine = largest(MOST_BLOCKS, 128);
    const widening = student95(Math.min(FEWEST_STRETCHES, count) - 1) / Z_95;
    const error = widening * Math.sqrt(Math.max(fine, largest(32, FEWEST_STRETCHES)));
    return {
      mean,
      variance,
      error,
      autocorrelationTime: variance > 0 ? (fine * count) / (2 * variance) : 0.5,
    };
  }
}
