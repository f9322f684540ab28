import type { Task } from '../../core/jobs/job';
import type { TtsCheckpoint, TtsInput, TtsProgress, TtsResult } from '../../core/jobs/tts';
import { senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { hitObservation, spreadOf } from '../../core/statistics/hits';
import { cpuSeconds, Pacer, timed } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Solver } from '../solvers/solver';

const NO_RUNS = { hits: 0, steps: 0, squaredSteps: 0, runSteps: 0, missedSteps: 0, seconds: 0 };

/** The tally of an earlier count. The time of its unfinished run was not stored apart, so it is shared among its hits. */
function carriedOver({ hits, steps, seconds, spread = 1 }: NonNullable<TtsInput['earlier']>): typeof NO_RUNS {
  if (hits === 0) return { ...NO_RUNS, missedSteps: steps, seconds };
  return {
    ...NO_RUNS,
    hits,
    steps,
    seconds,
    squaredSteps: (steps / hits) ** 2 * (hits + spread * (hits - 1)),
  };
}

/** A process's first rehearsal has V8 to warm up as well. */
let rehearsalMs = 20;
const LATER_REHEARSAL_MS = 0.3;
const MOST_REHEARSED_STEPS = 256;

/** The timing evaluator of section 6.1. Each run starts afresh, on a random stream that is never reset. */
export class TtsTask implements Task<TtsProgress, TtsResult, TtsCheckpoint> {
  private readonly solver: Solver;
  private readonly setupSeconds: number;
  private readonly pacer = new Pacer();
  private readonly tally: Omit<TtsCheckpoint, 'solver'>;
  private readonly sense: number;
  /** The clock's reading when the tally's times were last brought up to date. */
  private clock = 0;

  constructor(
    private readonly input: TtsInput,
    checkpoint?: TtsCheckpoint,
  ) {
    const { instance, method, seed } = input;
    [this.solver, this.setupSeconds] = timed(() => createSolver(instance, method, seed));
    this.sense = senseOf(instance);
    const target = input.target === undefined ? null : this.sense * input.target;
    const { earlier } = input;
    const totals = { totalSteps: earlier?.steps ?? 0, totalSeconds: earlier?.seconds ?? 0 };
    this.tally = { ...(earlier ? carriedOver(earlier) : NO_RUNS), ...totals, target, best: null };
    this.setupSeconds += timed(() => this.rehearse())[1];
    if (checkpoint) {
      const { solver, ...tally } = checkpoint;
      this.solver.restore(solver);
      this.tally = tally;
    } else this.work(1);
  }

  /**
   * Works for a moment, and forgets it. First calls pay for compiling, for untouched pages and for cold caches,
   * which on a small instance is several times a whole trial.
   */
  private rehearse(): void {
    const { tally, solver } = this;
    const fresh = { ...tally };
    for (let steps = 1, until = performance.now() + rehearsalMs; performance.now() < until; steps *= 2) {
      this.work(Math.min(steps, MOST_REHEARSED_STEPS));
      Object.assign(tally, fresh);
    }
    rehearsalMs = LATER_REHEARSAL_MS;
    solver.restart(this.input.seed);
  }

  private get complete(): boolean {
    return this.tally.hits >= this.input.hits;
  }

  private get countedSteps(): number {
    const { steps, runSteps, missedSteps } = this.tally;
    return steps + runSteps + missedSteps;
  }

  /** What remains of the budget. */
  private get left(): { seconds: number; steps: number } {
    const { seconds = Infinity, steps = Infinity, refund } = this.input;
    const { tally } = this;
    return refund
      ? { seconds: seconds - tally.seconds, steps: steps - this.countedSteps }
      : { seconds: seconds - tally.totalSeconds, steps: steps - tally.totalSteps };
  }

  private get finished(): boolean {
    const { seconds, steps } = this.left;
    return this.complete || seconds <= 0 || steps <= 0;
  }

  /**
   * A better energy starts the count again, since the runs so far were cut short at a worse one. Once too much
   * has been discarded, their time stays in the count instead: it was spent without reaching the new energy.
   */
  private lowerTarget(): void {
    const { seconds = Infinity, steps = Infinity, refund } = this.input;
    const { tally } = this;
    this.readClock();
    const spent = Math.max(tally.totalSeconds / seconds, tally.totalSteps / steps);
    const kept = spent >= (refund ? 1 : 0.5) && { missedSteps: this.countedSteps, seconds: tally.seconds };
    Object.assign(tally, NO_RUNS, kept, { target: this.solver.bestCost });
  }

  private readClock(): void {
    const passed = cpuSeconds() - this.clock;
    this.clock += passed;
    this.tally.seconds += passed;
    this.tally.totalSeconds += passed;
  }

  private keepBest(): void {
    const { solver, tally } = this;
    if (solver.bestCost >= (tally.best?.cost ?? Infinity)) return;
    tally.best = { cost: solver.bestCost, state: Array.from(solver.bestState()) };
  }

  private work(limit: number): number {
    const { solver, tally, input } = this;
    const first = tally.totalSteps;
    const room = (): number => Math.min(first + limit - tally.totalSteps, this.left.steps);
    const lowers = input.lowerTarget ?? input.target === undefined;
    const { tolerance = 0 } = input;
    this.clock = cpuSeconds();
    do {
      const target = tally.target ?? Infinity;
      const steps = solver.run(Math.max(1, room()), target + tolerance);
      tally.runSteps += steps;
      tally.totalSteps += steps;
      if (solver.bestCost > target + tolerance + solver.tolerance) continue;
      this.keepBest();
      if (lowers && solver.bestCost < target - tolerance - solver.tolerance) this.lowerTarget();
      else {
        tally.hits++;
        tally.steps += tally.runSteps;
        tally.squaredSteps += tally.runSteps ** 2;
        tally.runSteps = 0;
      }
      solver.restart();
    } while (room() > 0 && !this.complete);
    this.readClock();
    return tally.totalSteps - first;
  }

  advance(): boolean {
    if (!this.finished) this.pacer.slice((steps) => this.work(steps), this.left.seconds);
    return this.finished;
  }

  progress(): TtsProgress {
    const { target, hits, seconds } = this.tally;
    return { energy: this.sense * (target ?? Infinity), hits, seconds, steps: this.countedSteps };
  }

  result(): TtsResult {
    const { solver, tally, complete, setupSeconds } = this;
    this.keepBest();
    const state = Uint8Array.from(tally.best?.state ?? []);
    const bestEnergy = objective(this.input.instance, state);
    const progress = this.progress();
    const { hits, seconds, steps } = progress;
    const spread = Number(spreadOf(hits, tally.steps, tally.squaredSteps).toPrecision(4));
    const { value, bound, interval = null } = hitObservation({ hits, seconds, complete, spread });
    const atBest = Math.abs(progress.energy - bestEnergy) <= solver.tolerance;
    return {
      ...progress,
      energy: atBest ? bestEnergy : progress.energy,
      complete,
      tts: bound ? null : value,
      ttsInterval: interval,
      ttsAtLeast: interval?.[0] ?? value,
      spread,
      stepsPerHit: hits > 0 ? steps / hits : null,
      bestEnergy,
      state,
      totalSeconds: tally.totalSeconds,
      setupSeconds,
      betas: solver.betas,
      warnings: solver.warnings,
    };
  }

  checkpoint(): TtsCheckpoint {
    return { ...this.tally, solver: this.solver.snapshot() };
  }
}
