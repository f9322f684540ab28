import { packState } from '../../core/experiments/records';
import { Series, type SeriesState } from '../../core/statistics/autocorrelation';
import { overlapDensity } from '../../core/statistics/histogram';
import { stateCountsOf } from '../planner/general-layout';
import { TemperingTrial, type TemperingCheckpoint } from './tempering-trial';
import type { Activity, Findings, TrialInput } from './trial';

/** Each list is by temperature. */
interface Tally {
  series: SeriesState[];
  readonly magnetisations: number[];
  /** By the number of variables on which the two copies agree. */
  readonly agreements: number[][];
  readonly states: (string | number[])[][];
  /** By variable and state. */
  readonly visits: number[][][];
  /** The counters as the burn-in left them. */
  exchanges: number[];
  roundTrips: number;
}

/** A run shorter than this many autocorrelation times cannot show whether the true time is longer. */
const LEAST_TIMES = 50;

const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const known = (value: number): number | null => (Number.isFinite(value) ? value : null);

function freshTally({ instance, rules }: TrialInput<'sample'>, count: number): Tally {
  const each = <T>(make: () => T): T[] => Array.from({ length: count }, make);
  return {
    series: [],
    magnetisations: zeros(count),
    agreements: each(() => zeros(instance.labels.length + 1)),
    states: each(() => []),
    visits: each(() => (rules.marginals ? Array.from(stateCountsOf(instance), zeros) : [])),
    exchanges: zeros(count - 1),
    roundTrips: 0,
  };
}

/** Thermal averages at every temperature. A second copy of the ladder runs beside the first, for overlaps. */
export class SampleTrial extends TemperingTrial<Tally> {
  private readonly series: Series[];

  constructor(
    private readonly input: TrialInput<'sample'>,
    checkpoint?: TemperingCheckpoint<Tally>,
  ) {
    super(input, true, (count) => freshTally(input, count), checkpoint);
    this.series = this.tempering.betas.map((_, t) => new Series(this.tally.series[t]));
    this.tally.series = this.series.map(({ state }) => state);
  }

  protected isFinished(): boolean {
    return this.steps >= this.input.rules.burnIn + this.input.rules.steps;
  }

  protected work(limit: number): number {
    const { tally, tempering } = this;
    const { rules } = this.input;
    const measured = this.steps - rules.burnIn;
    if (measured < 0) {
      const steps = tempering.run(Math.min(limit, -measured));
      tally.exchanges = tempering.exchanges();
      tally.roundTrips = tempering.roundTrips();
      return steps;
    }
    const nextDraw =
      rules.states > 0 ? Math.ceil(((tally.states[0].length + 1) * rules.steps) / rules.states) : Infinity;
    const steps = this.measure(
      rules.marginals ? 1 : Math.min(limit, rules.steps - measured, nextDraw - measured),
    );
    if (rules.marginals) {
      tally.visits.forEach((visits, t) => tempering.state(t).forEach((state, i) => visits[i][state]++));
    }
    if (measured + steps === nextDraw)
      tally.states.forEach((draws, t) => draws.push(packState(tempering.state(t))));
    return steps;
  }

  private measure(limit: number): number {
    const { tally, series } = this;
    const spins = this.input.instance.labels.length;
    const { steps, costs, magnetisations, overlaps } = this.tempering.sample(limit, {
      magnetisations: true,
      overlaps: true,
    });
    for (let i = 0; i < costs.length;) {
      for (let t = 0; t < series.length; t++, i++) {
        series[t].add(costs[i]);
        tally.magnetisations[t] += Math.abs(magnetisations[i]);
        tally.agreements[t][Math.round(((overlaps[i] + 1) * spins) / 2)]++;
      }
    }
    return steps;
  }

  progress(): Activity {
    const { burnIn, steps } = this.input.rules;
    return {
      detail: this.steps < burnIn ? 'burning in' : 'measuring',
      fraction: this.steps / (burnIn + steps),
    };
  }

  result(): Findings<'sample'> {
    const { tally, tempering, steps, seconds, setupSeconds } = this;
    const { rules } = this.input;
    const betas = [...tempering.betas];
    const summaries = this.series.map((series) => series.summary());
    const exchanges = tempering.exchanges();
    const roundTrips = tempering.roundTrips() - tally.roundTrips;
    const moments = (power: number): number[] =>
      tally.agreements.map(
        (counts) =>
          counts.reduce((sum, count, k) => sum + count * ((2 * k) / (counts.length - 1) - 1) ** power, 0) /
          rules.steps,
      );
    return {
      ...{ type: 'sample', energy: this.bestEnergy(), betas, steps, seconds, setupSeconds },
      // A replica that is trapped at the cold end has a steady energy, which looks like a short time.
      bound:
        (betas.length > 1 && roundTrips === 0) ||
        summaries.some(({ autocorrelationTime }) => rules.steps < LEAST_TIMES * autocorrelationTime),
      roundTrips,
      observables: {
        energy: summaries.map(({ mean }) => known(this.sense * mean)),
        heatCapacity: summaries.map(({ variance }, t) => known(betas[t] ** 2 * variance)),
        magnetisation: tally.magnetisations.map((sum) => sum / rules.steps),
        q2: moments(2),
        q4: moments(4),
        exchangeRate: betas.map((_, t) =>
          t < exchanges.length ? (exchanges[t] - tally.exchanges[t]) / rules.steps : null,
        ),
        autocorrelationTime: summaries.map(({ autocorrelationTime }) => known(autocorrelationTime)),
      },
      energyErrors: summaries.map(({ error }) => known(error)),
      overlaps: tally.agreements.map((counts) =>
        overlapDensity(counts, rules.bins).map((x) => Number(x.toPrecision(6))),
      ),
      states: rules.states > 0 ? tally.states : undefined,
      marginals: rules.marginals
        ? tally.visits.map((visits) => visits.map((counts) => counts.map((count) => count / rules.steps)))
        : undefined,
    };
  }
}
