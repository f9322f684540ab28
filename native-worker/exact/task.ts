import { InputError } from '../../core/errors';
import type {
  ExactEstimate,
  ExactInput,
  ExactProgress,
  ExactResult,
  ExactTemperature,
} from '../../core/jobs/exact';
import type { Task } from '../../core/jobs/job';
import { senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { deriveSeed, Random } from '../../core/random';
import { cpuSeconds } from '../engine/clock';
import { planExact, secondsOf, type ExactPlan, type Sums } from './plan';
import type { TimedWork } from './work';

const SLICE_MS = 25;

/** Runs work a slice at a time, and keeps count of the time that it took and was expected to take. */
class Slices {
  finished = false;
  seconds = 0;
  expectedSeconds = 0;

  constructor(private readonly work: TimedWork<void>) {}

  advance(): boolean {
    const [end, before] = [performance.now() + SLICE_MS, cpuSeconds()];
    while (!this.finished && performance.now() < end) {
      const next = this.work.next();
      if (next.done) this.finished = true;
      else this.expectedSeconds += next.value;
    }
    this.seconds += cpuSeconds() - before;
    return this.finished;
  }
}

function estimateOf(plan: ExactPlan): ExactEstimate {
  const { ground, width, bytes } = plan;
  return {
    fits: true,
    algorithm: ground.algorithm,
    width,
    bytes,
    seconds: secondsOf(plan),
    caveat: ground.caveat,
  };
}

export function estimateTask(input: ExactInput): Task<null, ExactEstimate> {
  let estimate: ExactEstimate = { fits: false, reason: 'The estimate was stopped before its end.' };
  function* work(): TimedWork<void> {
    const plan = yield* planExact(input);
    estimate = plan.fits ? estimateOf(plan) : plan;
  }
  const slices = new Slices(work());
  return { advance: () => slices.advance(), progress: () => null, result: () => estimate };
}

/** How many seconds of measurement count as much as the estimate does, in the time left. */
const TRUST_SECONDS = 1;

export class ExactTask implements Task<ExactProgress, ExactResult> {
  private readonly slices = new Slices(this.work());
  private readonly temperatures: ExactTemperature[] = [];
  private found: Omit<ExactResult, 'complete' | 'temperatures' | 'seconds'> = {};
  private stage = 'planning';
  private plan?: ExactPlan;

  constructor(private readonly input: ExactInput) {}

  advance(): boolean {
    return this.slices.advance();
  }

  progress(): ExactProgress {
    const { stage, plan } = this;
    const { seconds, expectedSeconds, finished } = this.slices;
    if (!plan) return { stage, fraction: 0, seconds };
    const plannedSeconds = secondsOf(plan);
    const fraction = finished ? 1 : Math.min(1, expectedSeconds / plannedSeconds);
    const pace = (seconds + TRUST_SECONDS) / (expectedSeconds + TRUST_SECONDS);
    return { stage, fraction, seconds, secondsLeft: (1 - fraction) * plannedSeconds * pace };
  }

  result(): ExactResult {
    const { finished, seconds } = this.slices;
    return { complete: finished, ...this.found, temperatures: this.temperatures, seconds };
  }

  private *work(): TimedWork<void> {
    const { instance, betas = [] } = this.input;
    const plan = yield* planExact(this.input);
    if (!plan.fits) throw new InputError(plan.reason);
    this.plan = plan;

    this.stage = 'ground state';
    const state = yield* plan.ground.run();
    const energy = objective(instance, state);
    this.found = { ground: { energy, state } };
    const huge = betas.find((beta) => !Number.isFinite(beta * energy));
    if (huge !== undefined) throw new InputError(`At beta ${huge}, log Z is beyond the range of a double.`);
    if (plan.sums) yield* this.sum(plan.sums);
  }

  private *sum(sums: Sums): TimedWork<void> {
    const { instance, betas = [], seed = 0 } = this.input;
    this.stage = 'degeneracy';
    const degeneracy = yield* sums.degeneracy.run();
    const logDegeneracy = degeneracy < Infinity ? Math.log(degeneracy) : yield* sums.logDegeneracy.run();
    this.found = { ...this.found, degeneracy, logDegeneracy };

    const stream = (beta: number): Random => new Random(deriveSeed(seed, 'exact', String(beta)));
    for (const [i, beta] of betas.entries()) {
      this.stage = `log Z at beta ${beta}`;
      const { logZ, meanCost } = yield* sums.temperatures[i].run();
      this.temperatures[i] = { beta, logZ, meanEnergy: senseOf(instance) * meanCost };
      if (!sums.samples) continue;
      this.stage = `samples at beta ${beta}`;
      this.temperatures[i] = {
        ...this.temperatures[i],
        samples: yield* sums.samples.run(beta, stream(beta)),
      };
    }
    if (sums.samples && betas.length === 0) {
      this.stage = 'samples of the ground states';
      this.found = { ...this.found, groundSamples: yield* sums.samples.run(Infinity, stream(Infinity)) };
    }
  }
}
