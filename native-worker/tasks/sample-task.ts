import { InputError } from '../../core/errors';
import { packState, unpackState, type StoredState } from '../../core/experiments/record-fields';
import type { Task } from '../../core/jobs/job';
import type { SampleInput, SampleProgress, SampleResult, TemperatureSample } from '../../core/jobs/sample';
import { objective } from '../../core/model/objective';
import { ChainSeries, type SeriesState } from '../../core/statistics/autocorrelation';
import { binderRatio, correlationRatio } from '../../core/statistics/binder';
import { overlapDensity } from '../../core/statistics/histogram';
import { stateCountsOf } from '../planner/general-layout';
import { noOverlaps, OverlapMeter, zeros, type OverlapSums } from './overlaps';
import { TemperingTask, type TemperingCheckpoint } from './tempering-task';

/** Each list is by temperature. */
interface Measured {
  series: SeriesState[];
  readonly magnetisations: number[];
  readonly overlaps: OverlapSums;
  /** By the overlap, in N + 1 steps from -1 to 1. */
  readonly histograms: number[][];
  draws: number;
  readonly states: StoredState[][];
  /** By variable and state. */
  readonly visits: number[][][];
  /** The counters as the burn-in left them. */
  exchanges: number[];
  roundTrips: number;
}

/** With fewer independent samples than this, a run cannot show whether its autocorrelation time is longer. */
const FEW_SAMPLES = 50;
/** The link and wave overlaps are measured once in so many steps. */
const PROBE_STRIDE = 8;
const DEFAULT_BINS = 41;

function nothingMeasured({ instance, overlaps, marginals }: SampleInput, count: number): Measured {
  const each = <T>(make: () => T): T[] => Array.from({ length: count }, make);
  return {
    ...{ series: [], magnetisations: zeros(count), overlaps: noOverlaps(count), draws: 0 },
    histograms: each(() => (overlaps ? zeros(instance.labels.length + 1) : [])),
    states: each(() => []),
    visits: each(() => (marginals ? Array.from(stateCountsOf(instance), zeros) : [])),
    exchanges: zeros(count - 1),
    roundTrips: 0,
  };
}

/** The places in the ladder of the wanted betas. They may be given to four figures, as default ladders are printed. */
function placesOf(wanted: readonly number[], betas: readonly number[]): number[] {
  return wanted.map((beta) => {
    const distances = betas.map((each) => Math.abs(each - beta));
    const nearest = distances.indexOf(Math.min(...distances));
    if (distances[nearest] <= 5e-4 * beta) return nearest;
    throw new InputError(
      `No states can be kept at beta = ${beta}, which is not in the ladder (${betas.join(', ')}).`,
    );
  });
}

/** Burns in, then measures every temperature after every step. Overlaps take a second copy of the ladder. */
export class SampleTask
  extends TemperingTask<Measured>
  implements Task<SampleProgress, SampleResult, TemperingCheckpoint<Measured>>
{
  private readonly series: ChainSeries[];
  private readonly keeping: ReadonlySet<number>;

  constructor(
    private readonly input: SampleInput,
    checkpoint?: TemperingCheckpoint<Measured>,
  ) {
    const meter = input.overlaps ? new OverlapMeter(input.instance) : undefined;
    super(input, meter, (count) => nothingMeasured(input, count), checkpoint);
    const { betas } = this.tempering;
    if ((input.states ?? 0) > input.steps)
      throw new InputError(`${input.states} states cannot be kept from only ${input.steps} steps.`);
    this.keeping = new Set(input.states ? placesOf(input.stateBetas ?? betas, betas) : []);
    this.series = betas.map((_, t) => new ChainSeries(this.measured.series[t]));
    this.measured.series = this.series.map(({ state }) => state);
  }

  protected isFinished(): boolean {
    return this.steps >= this.input.burnIn + this.input.steps;
  }

  protected work(limit: number): number {
    const { measured, tempering, input } = this;
    const done = this.steps - input.burnIn;
    if (done < 0) {
      const steps = tempering.run(Math.min(limit, -done));
      measured.exchanges = tempering.exchanges();
      measured.roundTrips = tempering.roundTrips();
      return steps;
    }
    const nextDraw = input.states ? Math.ceil(((measured.draws + 1) * input.steps) / input.states) : Infinity;
    const steps = this.measure(input.marginals ? 1 : Math.min(limit, input.steps - done, nextDraw - done));
    if (input.marginals)
      measured.visits.forEach((visits, t) => tempering.state(t).forEach((state, i) => visits[i][state]++));
    if (done + steps === nextDraw) {
      measured.draws++;
      for (const t of this.keeping) measured.states[t].push(packState(tempering.state(t)));
    }
    return steps;
  }

  private measure(limit: number): number {
    const { measured, series, tempering, meter } = this;
    const spins = this.input.instance.labels.length;
    const { steps, costs, magnetisations, overlaps } =
      meter?.sample(tempering, limit, measured.overlaps, PROBE_STRIDE, true) ?? tempering.sample(limit);
    for (let i = 0; i < costs.length;) {
      for (let t = 0; t < series.length; t++, i++) {
        series[t].add(costs[i]);
        if (!meter) continue;
        measured.magnetisations[t] += Math.abs(magnetisations[i]);
        measured.histograms[t][Math.round(((overlaps[i] + 1) * spins) / 2)]++;
      }
    }
    return steps;
  }

  progress(): SampleProgress {
    return { stepsDone: this.steps, seconds: this.seconds };
  }

  private overlapsAt(steps: number): Partial<TemperatureSample>[] {
    const { meter, measured } = this;
    if (!meter || steps === 0) return [];
    const { spins, components, side } = meter.model;
    const { q1, q2, q4, linkOverlap, waveOverlap } = meter.means(measured.overlaps);
    return measured.histograms.map((counts, t) => ({
      magnetisation: measured.magnetisations[t] / steps,
      overlap: {
        ...{ q1: q1[t], q2: q2[t], q4: q4[t], linkOverlap: linkOverlap[t], susceptibility: spins * q2[t] },
        binderRatio: binderRatio(q2[t], q4[t], components),
        ...(side &&
          waveOverlap && {
            waveOverlap: waveOverlap[t],
            xiOverL: correlationRatio(q2[t], waveOverlap[t], side),
          }),
        density: overlapDensity(counts, this.input.bins ?? DEFAULT_BINS).map((x) => Number(x.toPrecision(6))),
      },
    }));
  }

  result(): SampleResult {
    const { tempering, measured, input, setupSeconds } = this;
    const { instance } = input;
    const steps = Math.max(0, this.steps - input.burnIn);
    const exchanges = tempering.exchanges();
    const overlaps = this.overlapsAt(steps);
    const temperatures = tempering.betas.map((beta, t): TemperatureSample => {
      const { mean, variance, error, autocorrelationTime } = this.series[t].summary();
      const states = measured.states[t].map(unpackState);
      return {
        ...{
          beta,
          meanEnergy: this.sense * mean,
          meanEnergyError: errorOfMean(beta, steps, error),
          autocorrelationTime,
        },
        exchangeRate: t < exchanges.length ? (exchanges[t] - measured.exchanges[t]) / steps : null,
        energyPerSpin: (this.sense * mean) / instance.labels.length,
        heatCapacity: beta ** 2 * variance,
        ...overlaps[t],
        ...(input.marginals && {
          marginals: measured.visits[t].map((row) => row.map((count) => count / steps)),
        }),
        ...(this.keeping.has(t) && {
          states: states.map((state) => ({ state, energy: objective(instance, state) })),
        }),
      };
    });
    const roundTrips = tempering.roundTrips() - measured.roundTrips;
    const doubts = doubtsAbout(temperatures, steps, roundTrips);
    return {
      ...{ temperatures, steps, roundTrips, secondsPerStep: this.seconds / this.steps, setupSeconds },
      tooShort: doubts.length > 0,
      warnings: [...tempering.warnings, ...doubts],
    };
  }
}

/**
 * The error of an energy that never changed. A level that a run of n steps can miss is some ln(n) / beta higher,
 * and is visited at most 3 times in n. Any other `error` stands.
 */
function errorOfMean(beta: number, steps: number, error: number): number {
  return error === 0 && beta > 0 ? (1.5 * Math.log(steps)) / (beta * steps) : error;
}

/** The one rule for a run that is too short, in a command and in an experiment. */
function doubtsAbout(
  temperatures: readonly TemperatureSample[],
  steps: number,
  roundTrips: number,
): string[] {
  const unsure = temperatures.filter((at) => steps < 2 * at.autocorrelationTime * FEW_SAMPLES);
  return [
    unsure.length > 0 &&
      `At beta = ${unsure.map(({ beta }) => beta).join(', ')} there were under ${FEW_SAMPLES} independent ` +
        'samples, so the errors are rough. Take more steps.',
    // A replica that is trapped at the cold end has a steady energy, which looks like a short time.
    temperatures.length > 1 &&
      roundTrips === 0 &&
      'No replica went down the ladder and back, so the cold end may be out of equilibrium. Take more steps, or closer betas.',
  ].filter((doubt) => doubt !== false);
}
