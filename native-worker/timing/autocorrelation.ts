import { settingUp } from '../../core/set-up';
import type { Timing, TimingInput, TimingResult } from '../../core/jobs/timing';
import { defaultLadder } from '../../core/methods/ladders';
import type { Instance } from '../../core/model/instance';
import { deriveSeed } from '../../core/random';
import { ChainSeries } from '../../core/statistics/autocorrelation';
import { Pacer } from '../engine/clock';
import { createTempering } from '../solvers/pt.solver';
import type { Tempering } from '../solvers/tempering';
import { Turns, type TimedMethod } from './turns';

interface Chain extends TimedMethod {
  readonly tempering: Tempering;
  /** The energy at each temperature, since the burn-in. */
  readonly series: ChainSeries[];
  /** Burn-in included, like `seconds`. */
  steps: number;
}

const BURN_IN_SHARE = 0.25;
/** The relative variance of a measured autocorrelation time is about this, over the independent samples. */
const SAMPLES_PER_EVENT = 10;

/**
 * The mean over the ladder, weighted by the variance of the energy. It is the time that sets the sum of the
 * squared errors of the mean energies. A frozen temperature's time rests on a few rare excursions, and counts little.
 */
function timingOf({ series, steps, seconds }: Chain): Timing {
  const { count } = series[0].state;
  let [sum, total] = [0, 0];
  for (const one of count > 1 ? series : []) {
    const { variance, autocorrelationTime } = one.summary();
    if (variance > 0) [sum, total] = [sum + variance * autocorrelationTime, total + variance];
  }
  if (total === 0) return { seconds: 0, events: 0 };
  const time = sum / total;
  return { seconds: (time * seconds) / steps, events: count / (2 * time) / SAMPLES_PER_EVENT };
}

/**
 * The autocorrelation time of the energy under parallel tempering. All methods have the same ladder and the
 * same time, fixed beforehand: a chain that stopped when it looked well mixed would flatter itself.
 */
export class AutocorrelationTiming extends Turns<Chain> {
  private readonly chains: Chain[];

  constructor(instance: Instance, input: TimingInput) {
    super(input);
    const betas = defaultLadder(instance, false);
    this.chains = input.methods.map((method, index) => {
      settingUp('planning the subgraphs', index / input.methods.length);
      const tempering = createTempering(
        instance,
        { ...method, betas },
        deriveSeed(input.seed, 'timed', index),
      );
      return {
        tempering,
        series: betas.map(() => new ChainSeries()),
        pacer: new Pacer(),
        seconds: 0,
        steps: 0,
      };
    });
  }

  protected unfinished(): Chain[] {
    return this.chains;
  }

  protected takeTurn(chain: Chain): void {
    const isMeasured = this.spent >= BURN_IN_SHARE * this.input.seconds;
    const batches: Float64Array[] = [];
    chain.seconds += this.timeTurn(chain.pacer, (limit) => {
      for (let done = 0; done < limit;) {
        const { steps, costs } = chain.tempering.sample(limit - done);
        if (isMeasured) batches.push(costs.slice());
        done += steps;
      }
      chain.steps += limit;
      return limit;
    });
    for (const costs of batches) {
      for (let i = 0; i < costs.length;) for (const series of chain.series) series.add(costs[i++]);
    }
  }

  result(): TimingResult {
    return { timings: this.chains.map(timingOf), seconds: this.spent, undercut: false };
  }
}
