import type { Task } from '../../core/jobs/job';
import type { TtsCheckpoint, TtsInput, TtsProgress, TtsResult } from '../../core/jobs/tts';
import { senseOf } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { hitInterval } from '../../core/statistics/hits';
import { cpuSeconds, Pacer, timed } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Solver } from '../solvers/solver';
import { Tempering } from '../solvers/tempering';

const NO_RUNS = { hits: 0, steps: 0, squaredSteps: 0, runSteps: 0, seconds: 0 };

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
    this.tally = { ...NO_RUNS, target, totalSteps: 0, totalSeconds: 0, best: null };
    if (checkpoint) {
      const { solver, ...tally } = checkpoint;
      this.solver.restore(solver);
      this.tally = tally;
    } else this.work(1);
  }

  private get complete(): boolean {
    return this.tally.hits >= this.input.hits;
  }

  private get finished(): boolean {
    const { seconds = Infinity, steps = Infinity } = this.input;
    return this.complete || this.tally.totalSeconds >= seconds || this.tally.totalSteps >= steps;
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
    const end = Math.min(first + limit, input.steps ?? Infinity);
    const lowers = input.lowerTarget ?? input.target === undefined;
    const { tolerance = 0 } = input;
    this.clock = cpuSeconds();
    do {
      const target = tally.target ?? Infinity;
      const steps = solver.run(end - tally.totalSteps, target + tolerance);
      tally.runSteps += steps;
      tally.totalSteps += steps;
      if (solver.bestCost > target + tolerance + solver.tolerance) continue;
      this.keepBest();
      if (lowers && solver.bestCost < target - tolerance - solver.tolerance) {
        // This run is discarded too: the runs before it were cut short at a higher energy.
        this.readClock();
        Object.assign(tally, NO_RUNS, { target: solver.bestCost });
      } else {
        tally.hits++;
        tally.steps += tally.runSteps;
        tally.squaredSteps += tally.runSteps ** 2;
        tally.runSteps = 0;
      }
      solver.restart();
    } while (tally.totalSteps < end && !this.complete);
    this.readClock();
    return tally.totalSteps - first;
  }

  advance(): boolean {
    const left = (this.input.seconds ?? Infinity) - this.tally.totalSeconds;
    if (!this.finished) this.pacer.slice((steps) => this.work(steps), left);
    return this.finished;
  }

  progress(): TtsProgress {
    const { target, hits, seconds, steps, runSteps } = this.tally;
    return { energy: this.sense * (target ?? Infinity), hits, seconds, steps: steps + runSteps };
  }

  result(): TtsResult {
    const { solver, tally, complete, setupSeconds } = this;
    this.keepBest();
    const state = Uint8Array.from(tally.best?.state ?? []);
    const bestEnergy = objective(this.input.instance, state);
    const progress = this.progress();
    const { hits, seconds, steps } = progress;
    const [low, high] = hitInterval(tally);
    const atBest = Math.abs(progress.energy - bestEnergy) <= solver.tolerance;
    return {
      ...progress,
      energy: atBest ? bestEnergy : progress.energy,
      complete,
      tts: hits > 0 ? seconds / hits : null,
      ttsInterval: hits > 0 ? [(low * seconds) / hits, (high * seconds) / hits] : null,
      stepsPerHit: hits > 0 ? steps / hits : null,
      bestEnergy,
      state,
      totalSeconds: tally.totalSeconds,
      setupSeconds,
      betas: solver instanceof Tempering ? solver.betas : undefined,
      warnings: solver.warnings,
    };
  }

  checkpoint(): TtsCheckpoint {
    return { ...this.tally, solver: this.solver.snapshot() };
  }
}
