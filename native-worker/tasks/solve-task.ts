import type { Task } from '../../core/jobs/job';
import type {
  SolveCheckpoint,
  SolveInput,
  SolveProgress,
  SolveResult,
  TracePoint,
} from '../../core/jobs/solve';
import { defaultMethod } from '../../core/methods/defaults';
import { methodName } from '../../core/methods/method';
import { senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { cpuSeconds, Pacer, timed } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Solver } from '../solvers/solver';

/** Runs a method until a target or a limit, noting each improvement. */
export class SolveTask implements Task<SolveProgress, SolveResult, SolveCheckpoint> {
  private readonly method: string;
  private readonly solver: Solver;
  private readonly setupSeconds: number;
  private readonly target: number;
  private readonly pacer = new Pacer();
  private trace: TracePoint[] = [];
  private seconds = 0;
  private steps = 0;

  constructor(
    private readonly input: SolveInput,
    checkpoint?: SolveCheckpoint,
  ) {
    const { instance, seed, target, tolerance = 0 } = input;
    const method = input.method ?? defaultMethod(instance);
    this.method = methodName(method);
    [this.solver, this.setupSeconds] = timed(() => createSolver(instance, method, seed));
    this.target = target === undefined ? -Infinity : senseOf(instance) * target + tolerance;
    if (checkpoint) {
      this.solver.restore(checkpoint.solver);
      this.seconds = checkpoint.seconds;
      this.steps = checkpoint.steps;
      this.trace = checkpoint.trace.slice();
    }
    // However soon it is stopped, there is a state to report.
    if (this.steps === 0) this.work(1);
  }

  private get reachedTarget(): boolean {
    return this.solver.bestCost <= this.target + this.solver.tolerance;
  }

  private get finished(): boolean {
    const { seconds = Infinity, steps = Infinity } = this.input;
    return this.reachedTarget || this.seconds >= seconds || this.steps >= steps;
  }

  private work(limit: number): number {
    const { solver } = this;
    const [first, start] = [this.steps, cpuSeconds() - this.seconds];
    const end = Math.min(first + limit, this.input.steps ?? Infinity);
    do {
      // Any improvement ends the call, so that it is noted when it happens.
      const before = solver.bestCost;
      const better = Math.max(this.target, before - 3 * solver.tolerance - Number.MIN_VALUE);
      this.steps += solver.run(end - this.steps, better);
      this.seconds = cpuSeconds() - start;
      if (solver.bestCost < before) {
        const energy = senseOf(this.input.instance) * solver.bestCost;
        this.trace.push({ seconds: this.seconds, steps: this.steps, energy });
      }
    } while (this.steps < end && !this.finished);
    return this.steps - first;
  }

  advance(): boolean {
    const left = (this.input.seconds ?? Infinity) - this.seconds;
    if (!this.finished) this.pacer.slice((steps) => this.work(steps), left);
    return this.finished;
  }

  progress(): SolveProgress {
    const { method, seconds, steps, trace } = this;
    return { method, seconds, steps, trace, energy: senseOf(this.input.instance) * this.solver.bestCost };
  }

  result(): SolveResult {
    const { solver, setupSeconds, reachedTarget } = this;
    const state = solver.bestState();
    const energy = objective(this.input.instance, state);
    const forbidden = Number.isFinite(energy) ? [] : ['Every state that was found has a forbidden entry.'];
    const warnings = [...solver.warnings, ...forbidden];
    return { ...this.progress(), energy, state, reachedTarget, setupSeconds, betas: solver.betas, warnings };
  }

  checkpoint(): SolveCheckpoint {
    return {
      seconds: this.seconds,
      steps: this.steps,
      trace: this.trace.slice(),
      solver: this.solver.snapshot(),
    };
  }
}
