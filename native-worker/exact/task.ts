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
import { planExact, type Plan } from './plan';
import type { Work } from './work';

const SLICE_MS = 25;

/** Runs work a slice at a time, and keeps count of the time that it took and was expected to take. */
class Slices {
  finished = false;
  seconds = 0;
  expectedSeconds = 0;

  constructor(private readonly work: Work<void>) {}

  advance(): boolean {
    const [end, before] = [performance.now() + SLICE_MS, process.cpuUsage()];
    while (!this.finished && performance.now() < end) {
      const next = this.work.next();
      if (next.done) this.finished = true;
      else this.expectedSeconds += next.value;
    }
    const { user, system } = process.cpuUsage(before);
    this.seconds += (user + system) / 1e6;
    return this.finished;
  }
}

export function estimateTask(input: ExactInput): Task<null, ExactEstimate> {
  let estimate: ExactEstimate = { fits: false, reason: 'The estimate was stopped before its end.' };
  function* work(): Work<void> {
    const plan = yield* planExact(input);
    estimate = 'estimate' in plan ? plan.estimate : plan;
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
  private plannedSeconds?: number;

  constructor(private readonly input: ExactInput) {}

  advance(): boolean {
    return this.slices.advance();
  }

  progress(): ExactProgress {
    const { stage, plannedSeconds } = this;
    const { seconds, expectedSeconds, finished } = this.slices;
    if (plannedSeconds === undefined) return { stage, fraction: 0, seconds };
    const fraction = finished ? 1 : Math.min(1, expectedSeconds / plannedSeconds);
    const pace = (seconds + TRUST_SECONDS) / (expectedSeconds + TRUST_SECONDS);
    return { stage, fraction, seconds, secondsLeft: (1 - fraction) * plannedSeconds * pace };
  }

  result(): ExactResult {
    const { finished, seconds } = this.slices;
    return { complete: finished, ...this.found, temperatures: this.temperatures, seconds };
  }

  private *work(): Work<void> {
    const { instance, betas = [], seed = 0 } = this.input;
    const plan = yield* planExact(this.input);
    if (!('estimate' in plan)) throw new InputError(plan.reason);
    this.plannedSeconds = plan.estimate.seconds;

    this.stage = 'ground state';
    const state = yield* plan.ground.run();
    const energy = objective(instance, state);
    this.found = { ground: { energy, state } };
    const huge = betas.find((beta) => !Number.isFinite(beta * energy));
    if (huge !== undefined) throw new InputError(`At beta ${huge}, log Z is beyond the range of a double.`);
    yield* this.count(plan);

    const stream = (beta: number): Random => new Random(deriveSeed(seed, 'exact', String(beta)));
    for (const [i, beta] of betas.entries()) {
      this.stage = `log Z at beta ${beta}`;
      const { logZ, meanCost } = yield* plan.temperatures[i].run();
      this.temperatures[i] = { beta, logZ, meanEnergy: senseOf(instance) * meanCost };
      if (!plan.samples) continue;
      this.stage = `samples at beta ${beta}`;
      this.temperatures[i] = {
        ...this.temperatures[i],
        samples: yield* plan.samples.run(beta, stream(beta)),
      };
    }
    if (plan.samples && betas.length === 0) {
      this.stage = 'samples of the ground states';
      this.found = { ...this.found, groundSamples: yield* plan.samples.run(Infinity, stream(Infinity)) };
    }
  }

  private *count(plan: Plan): Work<void> {
    if (!plan.degeneracy || !plan.logDegeneracy) return;
    this.stage = 'degeneracy';
    const degeneracy = yield* plan.degeneracy.run();
    const logDegeneracy = degeneracy < Infinity ? Math.log(degeneracy) : yield* plan.logDegeneracy.run();
    this.found = { ...this.found, degeneracy, logDegeneracy };
  }
}
