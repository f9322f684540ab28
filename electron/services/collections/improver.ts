import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { boardName, traitsOf } from '../../../core/collections/board';
import { boardFor } from '../../../core/collections/expand';
import { formatCollection } from '../../../core/collections/file';
import { FAIR_TIMING, FEWEST_DISORDERS, gainOf, type TimedPair } from '../../../core/improve/gain';
import { Inspector } from '../../../core/collections/inspect';
import { InputError } from '../../../core/errors';
import { finish } from '../../../core/graph/work';
import { Contest, contestSchema, type Candidate } from '../../../core/improve/contest';
import { goalSchema, measureOf, type Goal } from '../../../core/improve/goal';
import { isUnderWay, rowsOf, type Confirmation, type Leaderboard } from '../../../core/improve/leaderboard';
import { timingJob, type TimingInput, type TimingResult } from '../../../core/jobs/timing';
import { variationJob } from '../../../core/improve/jobs';
import { deriveSeed, Random } from '../../../core/random';
import { parseJsonFile } from '../../../core/text/json';
import type { WorkerPool } from '../workers/pool';
import { unlessMissing, writeDurably } from '../workspace/files';

const stateSchema = z.strictObject({
  version: z.literal(1),
  goal: goalSchema,
  /** If the start covers every edge, so must every candidate. */
  coversEdges: z.boolean(),
  seed: z.int().min(0),
  /** How many disorders have been drawn. None is drawn twice, so a fresh one is one that no search has seen. */
  disorders: z.int().min(0),
  /** By the clock on the wall, and as the CPU time of one worker's timings. */
  seconds: z.number().min(0),
  workerSeconds: z.number().min(0),
  contest: contestSchema,
  confirmation: z.custom<Confirmation>((value) => typeof value === 'object').optional(),
});

type ImproverState = z.infer<typeof stateSchema>;

export interface ImproverSitting {
  readonly pool: Pick<WorkerPool, 'runInBackground'>;
  readonly workers: number;
  /** By the clock on the wall, with the confirmation. */
  readonly seconds: number;
  /** Pauses it. Nothing is lost, and nothing is claimed. */
  readonly signal: AbortSignal;
  readonly onChange: () => void;
}

/** The shares of a sitting at whose end new candidates stop coming, and the search stops. */
const VARYING_SHARE = 0.6;
const SEARCHING_SHARE = 0.75;
/**
 * The CPU time of one timing starts small, so that the leaderboard soon fills, and grows by a share of what a
 * worker has spent, so that close rivals are told apart on harder targets. It stays within a share of the sitting.
 */
const TIMING_SECONDS = { least: 0.1, first: 0.3, most: 60, ofSpent: 1 / 100, ofSitting: 1 / 40 };
const CONTENDERS = 5;
const NEWCOMERS = 3;
/** The start is timed on one disorder in so many, to keep the ratings tied to it. */
const START_EVERY = 4;
const SEARCH_TIMING = { events: 5, settleShare: 1 / 8, dropsLaggards: true };
/** With this many, the interval is within about 3%, and narrower than the margin of a win. */
const MOST_FRESH_DISORDERS = 1000;
const MOST_FAILURES_IN_A_ROW = 5;
/** The least and the most that somebody who wants an answer now waits for it. */
const EARLY_CONFIRMING_SECONDS = [3, 600];
const SAVE_SECONDS = 5;

const now = (): number => performance.now() / 1000;

/** The same for one goal, however its collection was written down. */
export function keyOfGoal({ start, board, algorithm, width, range }: Goal, seed?: number): string {
  const { kind, rows, columns, layers, periodic, network } = board;
  const parts = [
    formatCollection(start),
    kind,
    rows,
    columns,
    layers,
    periodic,
    network,
    algorithm,
    width,
    range,
    seed,
  ];
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 10);
}

/** Refuses a goal that cannot be pursued. Returns whether its start covers every edge. */
function checkGoal({ start, board, width }: Goal): boolean {
  const { widest, unit } = traitsOf(board.kind);
  if (width > widest)
    throw new InputError(`The widest subgraphs that run here have treewidth ${widest}, in ${unit}.`);
  const { problems, coverage } = finish(new Inspector(boardFor(start, board)).inspect(start));
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw new InputError(`"${start.name}" cannot run on ${boardName(board)}. ${error.message}`);
  return width > 0 && coverage.uncoveredEdges === 0;
}

/**
 * Searches for a better collection, and keeps the search in a file. Workers time the leader, its closest
 * contenders and a few new variations side by side on one disorder after another. At the end the leader
 * alone meets the start on fresh disorders, and only that comparison is claimed.
 */
export class Improver {
  private readonly contest: Contest;
  private stage: Leaderboard['stage'];
  private clock = { start: 0, searchEnd: 0, end: 0, saved: 0, counted: 0 };
  private saving: Promise<void> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private readonly state: ImproverState,
  ) {
    this.contest = new Contest(state.contest);
    this.stage = state.confirmation ? 'done' : 'paused';
  }

  /** The search in the file, if there is one. */
  static async load(path: string): Promise<Improver | undefined> {
    const bytes = await unlessMissing(readFile(path));
    return bytes && new Improver(path, parseJsonFile(bytes, stateSchema, path));
  }

  static begin(path: string, goal: Goal, seed: number): Improver {
    const contest = Contest.startingFrom(goal.start).state;
    return new Improver(path, {
      version: 1,
      goal,
      coversEdges: checkGoal(goal),
      seed,
      disorders: 0,
      seconds: 0,
      workerSeconds: 0,
      contest,
    });
  }

  get seed(): number {
    return this.state.seed;
  }

  /** What its file holds. */
  text(): string {
    return `${JSON.stringify(this.state)}\n`;
  }

  leaderboard(): Leaderboard {
    const { state, clock, stage } = this;
    const { goal, seconds, confirmation } = state;
    const secondsLeft = isUnderWay({ stage }) ? Math.max(0, clock.end - now()) : 0;
    const fraction = 1 - secondsLeft / (clock.end - clock.start || 1);
    const rows = rowsOf(this.contest, goal);
    return { goal, stage, fraction, secondsLeft, seconds, tried: state.contest.tried, rows, confirmation };
  }

  /** Ends the search now. The confirmation gets its usual share of the time that was used. */
  conclude(): void {
    if (this.stage !== 'searching') return;
    const { clock } = this;
    const [least, most] = EARLY_CONFIRMING_SECONDS;
    const usual = (this.state.seconds + now() - clock.counted) * (1 / SEARCHING_SHARE - 1);
    const seconds = Math.min(Math.max(usual, least), most, clock.end - clock.searchEnd);
    Object.assign(clock, { searchEnd: now(), end: now() + seconds });
  }

  async run(sitting: ImproverSitting): Promise<void> {
    const [start, { seconds, signal, onChange }] = [now(), sitting];
    const searchEnd = start + SEARCHING_SHARE * seconds;
    this.clock = { start, searchEnd, end: start + seconds, saved: start, counted: start };
    this.state.confirmation = undefined;
    this.stage = 'searching';
    try {
      await this.save();
      await this.onEveryWorker(
        sitting,
        () => now() < this.clock.searchEnd,
        () => this.searchOnce(sitting),
      );
      this.stage = 'confirming';
      const confirmation = await this.confirm(sitting);
      if (!signal.aborted) this.state.confirmation = confirmation;
    } finally {
      this.stage = this.state.confirmation ? 'done' : 'paused';
      await this.save().finally(onChange);
    }
  }

  private async searchOnce(sitting: ImproverSitting): Promise<void> {
    const { contest, clock } = this;
    const { coversEdges } = this.state;
    const seed = this.nextSeed();
    const timed = new Set(contest.contenders(CONTENDERS));
    if (this.state.disorders % START_EVERY === 0) timed.add(contest.start);
    if (now() < clock.start + VARYING_SHARE * sitting.seconds || timed.size < 2) {
      const { board, algorithm, width } = this.state.goal;
      const random = new Random(deriveSeed(seed, 'parents'));
      const parents = Array.from({ length: NEWCOMERS }, () => contest.parent(random));
      const input = { board, algorithm, width, coversEdges, parents, seed: deriveSeed(seed, 'variations') };
      const { result } = await sitting.pool.runInBackground(variationJob, input, { signal: sitting.signal });
      for (const newcomer of contest.newcomers(result)) timed.add(newcomer);
    }
    if (timed.size < 2) return;
    const settings = { ...SEARCH_TIMING, seed, wallSeconds: Math.max(1e-3, clock.searchEnd - now()) };
    const { timings } = await this.time([...timed], settings, sitting);
    if (!sitting.signal.aborted) contest.record([...timed], timings);
  }

  /** The finalist is chosen first, and the clock alone says when to stop, so the interval means what it says. */
  private async confirm(sitting: ImproverSitting): Promise<Confirmation> {
    const { start } = this.contest;
    const [finalist] = this.contest.ranking();
    if (finalist === start) return { finalist: 0, call: 'close', disorders: 0, judged: 0, undercut: 0 };
    const pairs: TimedPair[] = [];
    let begun = 0;
    const goesOn = (): boolean =>
      begun < (now() < this.clock.end ? MOST_FRESH_DISORDERS : 2 * FEWEST_DISORDERS);
    await this.onEveryWorker(sitting, goesOn, async () => {
      // They take turns to go first, in case that matters.
      const sides = begun++ % 2 === 0 ? [finalist, start] : [start, finalist];
      const settings = { ...FAIR_TIMING, seed: this.nextSeed(), wallSeconds: Infinity };
      const { timings, undercut } = await this.time(sides, settings, sitting);
      pairs.push({ timings: sides[0] === finalist ? timings : timings.toReversed(), undercut });
    });
    return { ...gainOf(pairs), finalist: finalist.number };
  }

  private nextSeed(): number {
    return deriveSeed(this.state.seed, this.state.disorders++);
  }

  private async time(
    candidates: readonly Candidate[],
    settings: Pick<TimingInput, 'seed' | 'events' | 'settleShare' | 'wallSeconds'>,
    { pool, workers, signal }: ImproverSitting,
  ): Promise<TimingResult> {
    const { goal } = this.state;
    const { board, range, algorithm } = goal;
    const { least, first, most, ofSpent, ofSitting } = TIMING_SECONDS;
    const grown = (this.stage === 'confirming' ? 2 : 1) * (first + ofSpent * this.state.workerSeconds);
    const seconds = Math.max(least, Math.min(most, grown, ofSitting * (this.clock.end - this.clock.start)));
    const methods = candidates.map(({ collection }) => ({ algorithm, collection }));
    const input = { ...settings, board, range, measure: measureOf(goal), methods, seconds };
    const { result } = await pool.runInBackground(timingJob, input, { signal });
    this.state.workerSeconds += result.seconds / workers;
    return result;
  }

  /** One worker that dies must not end a night's search, so a step that fails is only left out. */
  private async onEveryWorker(
    sitting: ImproverSitting,
    goesOn: () => boolean,
    step: () => Promise<void>,
  ): Promise<void> {
    const { workers, signal, onChange } = sitting;
    const failures: unknown[] = [];
    const work = async (): Promise<void> => {
      while (goesOn() && !signal.aborted && failures.length < MOST_FAILURES_IN_A_ROW) {
        try {
          await step();
          if (now() > this.clock.saved + SAVE_SECONDS) await this.save();
          if (failures.length < MOST_FAILURES_IN_A_ROW) failures.length = 0;
        } catch (error) {
          failures.push(error);
        }
        onChange();
      }
    };
    await Promise.all(Array.from({ length: workers }, work));
    if (!signal.aborted && failures.length >= MOST_FAILURES_IN_A_ROW) throw failures[0];
  }

  private save(): Promise<void> {
    const { state, clock } = this;
    state.seconds += now() - clock.counted;
    clock.saved = clock.counted = now();
    const text = this.text();
    return (this.saving = this.saving.catch(() => {}).then(() => writeDurably(this.path, text)));
  }
}
