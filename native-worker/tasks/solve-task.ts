import { InputError } from '../../core/errors';
import type { Task } from '../../core/jobs/job';
import type {
  SharedState,
  SolveCheckpoint,
  SolveInput,
  SolveProgress,
  SolveResult,
  TracePoint,
} from '../../core/jobs/solve';
import { defaultMethod } from '../../core/methods/defaults';
import { methodName, type Method } from '../../core/methods/method';
import { holding, withHeld } from '../../core/model/hold';
import { senseOf, type Instance, type State } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { cpuSeconds, Pacer, timed } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Cooling, Solver } from '../solvers/solver';
import { Spending } from './spending';

/** How long one slice goes on handing the solver its start states. */
const START_SLICE_SECONDS = 0.02;

/** The instance that the solver gets. */
function searched({ instance, fixed }: SolveInput): Instance {
  if (!fixed) return instance;
  const rest = holding(instance, fixed);
  if (!Number.isFinite(rest.offset)) throw new InputError('The model forbids the fixed values.');
  return rest;
}

function bestFirst(instance: Instance, states: readonly State[]): State[] {
  return states
    .map((state) => ({ state, cost: senseOf(instance) * objective(instance, state) }))
    .sort((a, b) => a.cost - b.cost || 0)
    .map(({ state }) => state);
}

/** Runs a method until a target or a limit, noting each improvement. */
export class SolveTask implements Task<SolveProgress, SolveResult, SolveCheckpoint> {
  private readonly method: Method;
  private readonly solver: Solver;
  private readonly setupSeconds: number;
  private readonly target: number;
  private readonly pacer = new Pacer();
  private readonly spending: Spending;
  /** The best first, so that even a search that is cut short is no worse than any of them. */
  private readonly starts: readonly State[];
  private startsTaken = 0;
  private trace: TracePoint[] = [];
  /** A find that may rest on another worker's is dated no earlier than that. */
  private heard = { seconds: 0, steps: 0 };
  private recomputed?: { cost: number; state: State; energy: number };

  constructor(
    private readonly input: SolveInput,
    checkpoint?: SolveCheckpoint,
  ) {
    const { seed, target, tolerance = 0, start = [], share = { worker: 0, workers: 1 } } = input;
    const instance = searched(input);
    this.method = input.method ?? defaultMethod(instance, Boolean(input.start?.length));
    [this.solver, this.setupSeconds] = timed(() => createSolver(instance, this.method, seed));
    if (start.length > 0 && !this.solver.offer) {
      throw new InputError(`${methodName(this.method)} cannot start from given states.`);
    }
    this.starts = bestFirst(instance, start).filter((_, i) => i === 0 || i % share.workers === share.worker);
    this.target = target === undefined ? -Infinity : senseOf(input.instance) * target + tolerance;
    this.spending = new Spending(input);
    if (checkpoint) this.restore(checkpoint);
    else this.begin();
  }

  private restore({ solver, seconds, steps, trace, startsTaken = 0 }: SolveCheckpoint): void {
    this.solver.restore(solver);
    Object.assign(this.spending, { seconds, steps });
    this.trace = trace.slice();
    this.startsTaken = startsTaken;
  }

  /** However soon it is stopped, there is a state to report. */
  private begin(): void {
    if (this.input.steps !== undefined) this.fittedCooling?.finishWithin(this.input.steps);
    if (this.starts.length > 0) this.takeStarts();
    else this.work(1);
  }

  /** An anneal is fitted to the limits unless the user has set its length. */
  private get fittedCooling(): Cooling | undefined {
    return this.method.sweeps === undefined ? this.solver.cooling : undefined;
  }

  private get reachedTarget(): boolean {
    return this.solver.bestCost <= this.target + this.solver.tolerance;
  }

  private get finished(): boolean {
    return this.reachedTarget || this.spending.isSpent;
  }

  /** Charges the budget for `act`, which returns its steps, and notes an improvement. */
  private spend(act: () => number): void {
    const { solver, spending } = this;
    const [before, began] = [solver.bestCost, cpuSeconds()];
    spending.steps += act();
    spending.seconds += cpuSeconds() - began;
    if (solver.bestCost < before) {
      const energy = senseOf(this.input.instance) * solver.bestCost;
      const { seconds, steps } = this.heard;
      this.trace.push({
        seconds: Math.max(seconds, spending.seconds),
        steps: Math.max(steps, spending.steps),
        energy,
      });
    }
  }

  private work(limit: number): number {
    const { solver, spending } = this;
    const first = spending.steps;
    const end = first + Math.min(limit, spending.stepsLeft);
    do {
      // Any improvement ends the call, so that it is noted when it happens.
      const better = Math.max(this.target, solver.bestCost - 3 * solver.tolerance - Number.MIN_VALUE);
      this.spend(() => solver.run(end - spending.steps, better));
    } while (spending.steps < end && !this.finished);
    return spending.steps - first;
  }

  private takeStarts(): void {
    const until = this.spending.seconds + START_SLICE_SECONDS;
    do this.offer(this.starts[this.startsTaken++]);
    while (this.startsTaken < this.starts.length && this.spending.seconds < until && !this.finished);
    // A method with one state would otherwise go on from the worst.
    if (this.startsTaken === this.starts.length && this.starts.length > 1)
      this.offer(this.solver.bestState());
  }

  hear({ state, seconds, steps }: SharedState): void {
    this.heard = { seconds: Math.max(seconds, this.heard.seconds), steps: Math.max(steps, this.heard.steps) };
    this.offer(state);
  }

  private offer(state: State): void {
    this.spend(() => {
      this.solver.offer?.(state);
      return 0;
    });
  }

  private search(): void {
    const { spending, fittedCooling } = this;
    const began = performance.now();
    // An anneal needs a last look at its pace before the time is up.
    const slice = this.pacer.slice(
      (steps) => this.work(steps),
      spending.secondsLeft / (fittedCooling ? 3 : 1),
    );
    if (fittedCooling)
      spending.fit(fittedCooling, { ...slice, wallSeconds: (performance.now() - began) / 1000 });
  }

  advance(): boolean {
    if (this.finished) return true;
    if (this.startsTaken < this.starts.length) this.takeStarts();
    else this.search();
    return this.finished;
  }

  /** The best state, with its energy from the instance and not from the solver. */
  private best(): { state: State; energy: number } {
    const { instance, fixed } = this.input;
    const cost = this.solver.bestCost;
    if (this.recomputed?.cost !== cost) {
      const state = fixed ? withHeld(this.solver.bestState(), fixed) : this.solver.bestState();
      this.recomputed = { cost, state, energy: objective(instance, state) };
    }
    return this.recomputed;
  }

  progress(): SolveProgress {
    const { seconds, steps } = this.spending;
    const { state, energy } = this.best();
    const last = this.trace.at(-1) ?? { seconds, steps };
    const trace = [...this.trace.slice(0, -1), { ...last, energy }];
    const method = methodName(this.method);
    return { method, seconds, steps, trace, energy, ...(this.input.sharesState && { state }) };
  }

  private coolingWarnings(): string[] {
    const { length = 0 } = this.solver.cooling ?? {};
    if (this.spending.steps >= length || this.spending.steps === 0 || this.reachedTarget) return [];
    const [made, whole] = [this.spending.steps, length].map((count) => count.toLocaleString('en'));
    return this.fittedCooling && this.spending.isSpent
      ? [`An anneal of ${whole} sweeps would not fit the limit, so it was shortened to about ${made}.`]
      : [`The anneal was cut off after ${made} of its ${whole} sweeps, before it had cooled.`];
  }

  result(): SolveResult {
    const { solver, setupSeconds, starts, startsTaken } = this;
    const { state, energy } = this.best();
    const warnings = [...solver.warnings, ...this.coolingWarnings()];
    if (!Number.isFinite(energy)) warnings.push('Every state that was found has a forbidden entry.');
    if (startsTaken < starts.length && !this.reachedTarget) {
      warnings.push(`There was time for only the best ${startsTaken} of ${starts.length} start states.`);
    }
    return {
      ...this.progress(),
      state,
      reachedTarget: this.reachedTarget && Number.isFinite(energy),
      setupSeconds,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
      betas: solver.betas,
      warnings,
    };
  }

  checkpoint(): SolveCheckpoint {
    const { seconds, steps } = this.spending;
    const { startsTaken } = this;
    return { seconds, steps, startsTaken, trace: this.trace.slice(), solver: this.solver.snapshot() };
  }
}
