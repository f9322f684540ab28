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
  /** The standard error of the mean, allowing for autocorrelation. NaN with fewer than two values. */
  readonly error: number;
  /** 1/2 + the sum of the autocorrelations, in steps: the error is that of count / (2 time) independent values. */
  readonly autocorrelationTime: number;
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

/** Accumulates one observable of a Markov chain. `state` is plain JSON, and restores it exactly. */
export class Series {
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

  summary(): SeriesSummary {
    const { count, origin, sum, squares, blocks, blockLength } = this.state;
    const variance = Math.max(0, (squares - (sum * sum) / count) / (count - 1));
    // The open block counts in the mean but not in the blocks' variance.
    const squaredError = count < 2 ? NaN : (varianceOfMean(blocks) * blocks.length * blockLength) / count;
    const autocorrelationTime = variance > 0 ? (squaredError * count) / (2 * variance) : 0.5;
    return { mean: origin + sum / count, variance, error: Math.sqrt(squaredError), autocorrelationTime };
  }
}
