import type { Board } from '../../core/collections/board';
import { duelJob, type DuelInput, type DuelResult, type Score } from '../../core/jobs/duel';
import { handle, type Task } from '../../core/jobs/job';
import { chimeraFrame, drawDisorder } from '../../core/model/disorder';
import type { Instance } from '../../core/model/instance';
import { deriveSeed } from '../../core/random';
import { latticeFrame } from '../../core/topology/lattice';
import { Pacer } from '../engine/clock';
import { createSolver } from '../solvers/create-solver';
import type { Solver } from '../solvers/solver';
import { TtsTask } from '../tasks/tts-task';

/** The share of the time in which both methods only look for a target, and changes are counted. */
const SCOUTING = 0.2;
/** Energies of the paper's Range 7 are whole multiples of one half. */
const LEAST_GAP = 0.25;

function disorderOn(board: Board, seed: number): Instance {
  const frame = board.kind === 'chimera' ? chimeraFrame(board) : latticeFrame({ ...board, kind: board.kind });
  return drawDisorder(frame, { range: 7, scale: 0.5 }, deriveSeed(seed, 'disorder'));
}

/**
 * The timing evaluator of section 6.1 for two methods at once, against the lowest energy that either has
 * found. They take turns in short slices, so that whatever slows the machine slows both.
 */
class Duel implements Task<number, DuelResult> {
  private readonly instance: Instance;
  /** Counting changes costs time, so the solver that counts is never one that is timed. */
  private readonly scouts: { readonly solver: Solver; readonly pacer: Pacer }[];
  private readonly started: number;
  private runners: TtsTask[] = [];

  constructor(private readonly input: DuelInput) {
    this.instance = disorderOn(input.board, input.seed);
    this.scouts = [input.challenger, input.rival].map((method, side) => ({
      solver: createSolver(this.instance, method, deriveSeed(input.seed, 'scout', side)),
      pacer: new Pacer(),
    }));
    this.scouts[0].solver.countChanges();
    this.started = performance.now();
  }

  advance(): boolean {
    if (this.runners.length === 0) this.scout();
    else {
      const [challenger, rival] = this.runners;
      (challenger.progress().seconds <= rival.progress().seconds ? challenger : rival).advance();
    }
    // A lower energy voids the other side's hits as well.
    const energies = this.runners.map((runner) => runner.progress().energy);
    const target = Math.min(...energies);
    this.runners = this.runners.map((runner, side) =>
      energies[side] > target + LEAST_GAP ? this.runner(side, target) : runner,
    );
    return this.progress() === 1;
  }

  progress(): number {
    return Math.min(1, (performance.now() - this.started) / 1000 / this.input.seconds);
  }

  result(): DuelResult {
    const reached = this.runners.map((runner) => runner.progress());
    const agreed = reached.length > 0 && Math.abs(reached[0].energy - reached[1].energy) < LEAST_GAP;
    const score = (side: number): Score =>
      agreed ? { hits: reached[side].hits, seconds: reached[side].seconds } : { hits: 0, seconds: 0 };
    return { challenger: score(0), rival: score(1), changes: this.scouts[0].solver.changeCounts() };
  }

  private scout(): void {
    for (const { solver, pacer } of this.scouts) pacer.slice((steps) => solver.run(steps));
    if (this.progress() < SCOUTING) return;
    const target = Math.min(...this.scouts.map(({ solver }) => solver.bestCost));
    this.runners = [0, 1].map((side) => this.runner(side, target));
  }

  private runner(side: number, target: number): TtsTask {
    const { instance, input } = this;
    const method = side === 0 ? input.challenger : input.rival;
    const seed = deriveSeed(input.seed, 'runner', side, target);
    return new TtsTask({ instance, method, seed, target, lowerTarget: true, hits: Infinity });
  }
}

export default handle(duelJob, (input) => new Duel(input));
