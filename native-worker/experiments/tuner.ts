import type { LadderInput, LadderResult } from '../../core/experiments/jobs';
import type { Tuning } from '../../core/experiments/ladder-settings';
import type { Task } from '../../core/jobs/job';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { deriveSeed } from '../../core/random';
import { ChainSeries } from '../../core/statistics/autocorrelation';
import { spaceBetas, type HeatCurve } from '../../core/statistics/spacing';
import { Pacer } from '../engine/clock';
import { createTempering, ladderOf } from '../solvers/pt.solver';
import { TtsTask } from '../tasks/tts-task';
import { programFor } from '../planner/planner';
import { instanceFrom } from './instances';
import { slicedTask } from './sliced';
import type { Activity } from './trial';

type Reporting<Result> = Generator<Activity, Result, void>;

interface Measurement extends HeatCurve {
  readonly rates: readonly number[];
  readonly bestEnergy: number;
}

/** The hottest betas that are tried lie within this factor of the default ladder's. */
const REACH = 1.7;
const MOST_CANDIDATES = 7;
const HITS = 12;
/** One pass settles the hot gaps. The last gap, where energies are furthest from normal, takes more. */
const CALIBRATIONS = 3;

const mean = (values: readonly number[]): number => values.reduce((sum, x) => sum + x, 0) / values.length;

/** Section 5.1. Every run has a fixed number of steps, so that the ladder depends on the seed alone. */
class Tuner {
  result: LadderResult;
  private readonly instances: Instance[];
  private readonly effort: number;

  constructor(private readonly input: LadderInput) {
    this.instances = input.sources.map((source) => instanceFrom(source, input.folder));
    this.effort = input.tuning?.effort ?? 1;
    const betas = ladderOf(this.instances[0], input.method);
    this.result = { complete: false, betas, rates: [], thermodynamics: [], candidates: [] };
  }

  *run(measureRates: boolean): Reporting<LadderResult> {
    if (this.input.tuning) yield* this.tune(this.input.tuning);
    if (!measureRates) return { ...this.result, complete: true };
    const measured = yield* this.measureAll(
      this.result.betas,
      'measuring exchange rates',
      this.input.tuning ? 0.85 : 0,
      1,
    );
    const rates = measured[0].rates.map((_, t) => {
      const each = measured.map((one) => one.rates[t]);
      const centre = mean(each);
      const error =
        each.length > 1
          ? Math.sqrt(mean(each.map((rate) => (rate - centre) ** 2)) / (each.length - 1))
          : null;
      return { mean: centre, error };
    });
    const { thermodynamics } = this.result;
    return {
      ...this.result,
      complete: true,
      rates,
      thermodynamics: thermodynamics.length ? thermodynamics : averaged(measured),
    };
  }

  private *tune({
    rate,
    hottest,
    coldest = Math.max(...this.result.betas, 2 * (hottest ?? 0)),
  }: Tuning): Reporting<void> {
    const usual = Math.min(this.result.betas[0], coldest / 2);
    const reach = hottest ?? usual / REACH;
    const grid = surveyBetas(this.result.betas, reach, coldest);
    const survey = yield* this.measureAll(grid, 'measuring energy and heat capacity', 0, 0.2);
    const spacing = { rate, hottest: reach, coldest };
    let full = spaceBetas(survey, spacing);
    for (let pass = 0; pass < CALIBRATIONS; pass++) {
      const [from, to] = [pass, pass + 1].map((done) => 0.2 + (0.25 * done) / CALIBRATIONS);
      const tried = yield* this.measureAll(full, 'calibrating the spacing', from, to);
      const rates = tried[0].rates.map((_, t) => mean(tried.map((one) => one.rates[t])));
      full = spaceBetas(survey, spacing, { betas: full, rates });
    }
    this.result = { ...this.result, betas: full, thermodynamics: averaged(survey) };
    if (hottest !== undefined) return;

    const starts = full
      .map((_, i) => i)
      .filter((i) => i === 0 || (full[i] <= usual * REACH && i < full.length - 1));
    const stride = Math.ceil(starts.length / MOST_CANDIDATES);
    const ladders = starts.filter((i) => i % stride === 0).map((i) => full.slice(i));
    for (const [i, betas] of ladders.entries()) {
      const activity = {
        detail: `trying ${betas[0]} as the hottest beta`,
        fraction: 0.45 + (0.4 * i) / ladders.length,
      };
      const candidates = [...this.result.candidates, yield* this.race(betas, survey, activity)];
      this.result = { ...this.result, candidates, betas: ladders[cheapest(candidates)] };
    }
  }

  /** How many steps this ladder takes to reach the best energy that the survey saw. */
  private *race(
    betas: number[],
    survey: readonly Measurement[],
    activity: Activity,
  ): Reporting<LadderResult['candidates'][number]> {
    const logs: number[] = [];
    let bound = false;
    for (const [i, instance] of this.instances.slice(0, Math.max(8, this.instances.length / 2)).entries()) {
      const method = { ...this.input.method, betas };
      const patience = programFor(instance, method.collection).singleSite ? 200 : 12;
      const steps = Math.ceil(this.effort * patience * Math.max(250, instance.labels.length));
      const seed = deriveSeed(this.input.seed, 'race', i, betas.length);
      const hits = Math.ceil(HITS * this.effort);
      const task = new TtsTask({ instance, method, seed, hits, steps, target: survey[i].bestEnergy });
      while (!task.advance()) yield activity;
      const outcome = task.result();
      logs.push(Math.log(outcome.steps / (outcome.hits + Number(!outcome.complete))));
      bound ||= outcome.hits === 0;
    }
    return { hottest: betas[0], temperatures: betas.length, steps: Math.exp(mean(logs)), bound };
  }

  private *measureAll(
    betas: readonly number[],
    detail: string,
    from: number,
    to: number,
  ): Reporting<Measurement[]> {
    const measured: Measurement[] = [];
    for (const [i, instance] of this.instances.entries()) {
      const fraction = from + ((to - from) * i) / this.instances.length;
      measured.push(
        yield* this.measure(instance, betas, deriveSeed(this.input.seed, detail, i), { detail, fraction }),
      );
    }
    return measured;
  }

  /** Equilibrium is the same under every method, so trees, which get there soonest, stand in for single sites. */
  private *measure(
    instance: Instance,
    betas: readonly number[],
    seed: number,
    activity: Activity,
  ): Reporting<Measurement> {
    const method: Method = { algorithm: 'pt', collection: 1, betas };
    const tempering = createTempering(instance, method, seed);
    const length = Math.ceil(this.effort * Math.max(1000, 2 * instance.labels.length));
    const series = betas.map(() => new ChainSeries());
    const pacer = new Pacer();
    for (let left = length; left > 0; yield activity)
      left -= pacer.slice((limit) => tempering.run(Math.min(limit, left))).steps;
    const before = tempering.exchanges();
    for (let left = length + 1; left > 0; yield activity) {
      left -= pacer.slice((limit) => {
        const { steps, costs } = tempering.sample(Math.min(limit, left));
        costs.forEach((cost, i) => series[i % series.length].add(cost));
        return steps;
      }).steps;
    }
    const summaries = series.map((each) => each.summary());
    return {
      betas,
      means: summaries.map((summary) => summary.mean),
      variances: summaries.map((summary) => summary.variance),
      rates: tempering.exchanges().map((count, t) => (count - before[t]) / (length + 1)),
      bestEnergy: objective(instance, tempering.bestState()),
    };
  }
}

/** The default ladder with every gap halved, and carried on until it is safely past the hottest beta wanted. */
function surveyBetas(usual: readonly number[], hottest: number, coldest: number): number[] {
  const rungs = [...usual.filter((beta) => beta < coldest && beta > hottest), coldest];
  const betas = rungs.flatMap((beta, t) => (t === 0 ? [beta] : [2 / (1 / rungs[t - 1] + 1 / beta), beta]));
  const ratio = Math.min(1.15, Math.max(1.04, usual[1] / usual[0] || 1));
  while (betas[0] > hottest / 1.4) betas.unshift(betas[0] / ratio);
  return betas;
}

function averaged(measured: readonly Measurement[]): LadderResult['thermodynamics'] {
  return measured[0].betas.map((beta, t) => ({
    beta,
    energy: mean(measured.map(({ means }) => means[t] - means[means.length - 1])),
    heatCapacity: beta ** 2 * mean(measured.map(({ variances }) => variances[t])),
  }));
}

/** By the work, steps times temperatures. The minimum is shallow, so each is first averaged with its neighbours. */
function cheapest(candidates: LadderResult['candidates']): number {
  const logs = candidates.map(({ steps, temperatures }) => Math.log(steps * temperatures));
  const smooth = logs.map((log, i) => (logs[i - 1] ?? log) + 2 * log + (logs[i + 1] ?? log));
  return smooth.indexOf(Math.min(...smooth));
}

export function tunerTask(input: LadderInput, { measureRates = true } = {}): Task<Activity, LadderResult> {
  const tuner = new Tuner(input);
  return slicedTask(tuner.run(measureRates), { detail: 'starting', fraction: 0 }, () => tuner.result);
}
