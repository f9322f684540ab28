import type { Task } from '../../core/jobs/job';
import type {
  SampleCheckpoint,
  SampleInput,
  SampleProgress,
  SampleResult,
  TemperatureSample,
} from '../../core/jobs/sample';
import { senseOf } from '../../core/model/instance';
import { Series } from '../../core/statistics/autocorrelation';
import { Pacer, timed } from '../engine/clock';
import { createTempering } from '../solvers/pt.solver';
import { stateCountsOf } from '../planner/general-layout';
import type { Tempering } from '../solvers/tempering';

/** With fewer independent samples than this, the error of the error passes 10%. */
const FEW_SAMPLES = 50;

/** Burns in, then measures the energy at every temperature after every step. */
export class SampleTask implements Task<SampleProgress, SampleResult, SampleCheckpoint> {
  private readonly tempering: Tempering;
  private readonly setupSeconds: number;
  private readonly pacer = new Pacer();
  private readonly series: Series[];
  /** By temperature, variable and state. */
  private readonly visits: number[][][];
  private atStart: SampleCheckpoint['atStart'];
  private stepsDone: number;
  private seconds: number;

  constructor(
    private readonly input: SampleInput,
    checkpoint?: SampleCheckpoint,
  ) {
    const { instance, method, seed } = input;
    [this.tempering, this.setupSeconds] = timed(() => createTempering(instance, method, seed));
    const { betas } = this.tempering;
    if (checkpoint) this.tempering.restore(checkpoint.solver);
    this.series = betas.map((_, t) => new Series(checkpoint?.series[t]));
    const counted = input.marginals ? stateCountsOf(instance) : [];
    this.visits =
      checkpoint?.visits ?? betas.map(() => counted.map((count) => new Array<number>(count).fill(0)));
    this.atStart = checkpoint?.atStart ?? this.counters();
    this.stepsDone = checkpoint?.stepsDone ?? 0;
    this.seconds = checkpoint?.seconds ?? 0;
  }

  private counters(): SampleCheckpoint['atStart'] {
    return { exchanges: this.tempering.exchanges(), roundTrips: this.tempering.roundTrips() };
  }

  private burnIn(limit: number): number {
    const steps = this.tempering.run(Math.min(limit, this.input.burnIn - this.stepsDone));
    this.atStart = this.counters();
    return steps;
  }

  private measure(limit: number): number {
    const { tempering, series, input } = this;
    const wanted = Math.min(limit, input.burnIn + input.steps - this.stepsDone);
    for (let done = 0; done < wanted;) {
      const { steps, costs } = tempering.sample(input.marginals ? 1 : wanted - done);
      for (let i = 0; i < costs.length;) for (const each of series) each.add(costs[i++]);
      if (input.marginals) {
        this.visits.forEach((visits, t) => tempering.state(t).forEach((state, i) => visits[i][state]++));
      }
      done += steps;
    }
    return wanted;
  }

  advance(): boolean {
    const { burnIn, steps } = this.input;
    const slice = this.pacer.slice((limit) =>
      this.stepsDone < burnIn ? this.burnIn(limit) : this.measure(limit),
    );
    this.stepsDone += slice.steps;
    this.seconds += slice.seconds;
    return this.stepsDone >= burnIn + steps;
  }

  progress(): SampleProgress {
    return { stepsDone: this.stepsDone, seconds: this.seconds };
  }

  result(): SampleResult {
    const { tempering, atStart, input, setupSeconds } = this;
    const steps = Math.max(0, this.stepsDone - input.burnIn);
    const exchanges = tempering.exchanges();
    const temperatures = tempering.betas.map((beta, t): TemperatureSample => {
      const { mean, error, autocorrelationTime } = this.series[t].summary();
      return {
        beta,
        meanEnergy: senseOf(input.instance) * mean,
        meanEnergyError: error,
        autocorrelationTime,
        exchangeRate: t < exchanges.length ? (exchanges[t] - atStart.exchanges[t]) / steps : null,
        ...(input.marginals && { marginals: this.visits[t].map((row) => row.map((count) => count / steps)) }),
      };
    });
    const roundTrips = tempering.roundTrips() - atStart.roundTrips;
    const warnings = [...tempering.warnings];
    const unsure = temperatures.filter((at) => steps < 2 * at.autocorrelationTime * FEW_SAMPLES);
    if (unsure.length > 0) {
      const betas = unsure.map(({ beta }) => beta).join(', ');
      warnings.push(
        `At beta = ${betas} there were under ${FEW_SAMPLES} independent samples, so the errors are rough. Take more steps.`,
      );
    }
    if (temperatures.length > 1 && roundTrips === 0) {
      warnings.push(
        'No replica went down the ladder and back, so the cold end may be out of equilibrium. Take more steps, or closer betas.',
      );
    }
    return {
      temperatures,
      steps,
      roundTrips,
      secondsPerStep: this.seconds / this.stepsDone,
      setupSeconds,
      warnings,
    };
  }

  checkpoint(): SampleCheckpoint {
    const series = this.series.map(({ state }) => state);
    const { atStart, visits } = this;
    return {
      ...this.progress(),
      ...structuredClone({ series, atStart, visits }),
      solver: this.tempering.snapshot(),
    };
  }
}
