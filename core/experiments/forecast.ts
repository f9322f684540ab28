// From a pilot's times to what a run will take, what its deadline will find done, and what would fit.
import { durationText } from '../digits';
import { familyOf } from '../ensembles/ensemble';
import { solveIncreasing } from '../statistics/tails';
import { counted } from '../text/place';
import { HOPELESS_TRIALS, NIGHT_SECONDS, turnOf } from './budget';
import type { Experiment } from './experiment';
import { isFiles, lengthOf, type Group } from './groups';
import type { ExperimentPlan } from './plan';
import { sourcesOf, type InstanceSet } from './sources';
import { abscissaOf } from './summary/fits';

/** What one trial takes, whatever its budget. */
export interface TrialTime {
  readonly seconds: number;
  /** Known for a search, whose budget may be in steps. */
  readonly secondsPerStep?: number;
  /** `extrapolated` from smaller sizes, and `at least` where there was nothing to go by, are both guesses. */
  readonly basis: 'measured' | 'extrapolated' | 'at least';
}

/** Ways to make an experiment shorter. */
export interface Savings {
  readonly count?: number;
  readonly largestSize?: number;
  readonly hits?: number;
  readonly budgetSeconds?: number;
}

export interface PilotPart extends Pick<TrialTime, 'basis'> {
  readonly group: string;
  readonly label: string;
  readonly method: string;
  /** Within its budget. */
  readonly secondsPerTrial: number;
  readonly trials: number;
  /** A trial is unlikely to get any result within its budget, or its turn. */
  readonly hopeless: boolean;
  /** With a deadline: how many trials will be finished by then. */
  readonly finished?: number;
}

/** What a short pilot says about an experiment. All of it is rough: the times of spin glasses are heavy-tailed. */
export interface PilotEstimate {
  readonly trials: number;
  readonly workers: number;
  /** For all the trials on that many workers, whatever the deadline. */
  readonly seconds: number;
  /** Some work was not tried, or was too long for the pilot to judge, so that the run may take far longer. */
  readonly atLeast: boolean;
  /** What was not tried, to follow "It leaves out". */
  readonly leftOut: readonly string[];
  /** The share of `seconds` that rests on guesses. */
  readonly guessed: number;
  readonly deadlineSeconds: number | null;
  readonly parts: readonly PilotPart[];
  /** Settings that would fit the deadline or, if there is none, a night. Empty if it fits as it is. */
  readonly offers: readonly { readonly text: string; readonly seconds: number; readonly savings: Savings }[];
}

/** How many of the largest measured sizes a trend is drawn through. */
const TREND_SIZES = 3;
const LONGEST_SECONDS = 1e15;

/**
 * A time from those of smaller sizes, in increasing order: its log is close to linear in a power of N.
 * `least` is what the pilot has spent at this size without seeing the end.
 */
export function extrapolated(
  group: Group,
  smaller: readonly (TrialTime & { readonly spins: number })[],
  least: number,
): TrialTime {
  const last = smaller.at(-1);
  if (!last) return { seconds: least, basis: 'at least' };
  const growth = group.spins / last.spins;
  const secondsPerStep = last.secondsPerStep && last.secondsPerStep * growth;
  const seconds = Math.max(least, last.seconds * growth);
  const { power } = abscissaOf([group]);
  const stride = (from: number, to: number): number => to ** power - from ** power;
  // Overheads flatten the curve at small sizes, so the steepest of the last trends is the nearest to the truth.
  const trends = smaller
    .slice(-TREND_SIZES)
    .filter(({ spins }) => spins < last.spins)
    .map(
      (from) =>
        (last.seconds / from.seconds) ** (stride(last.spins, group.spins) / stride(from.spins, last.spins)),
    );
  if (trends.length === 0) return { seconds, secondsPerStep, basis: 'at least' };
  const predicted = Math.min(LONGEST_SECONDS, last.seconds * Math.max(...trends));
  return { seconds: Math.max(seconds, predicted), secondsPerStep, basis: 'extrapolated' };
}

export function withSavings(
  experiment: Experiment,
  { count, largestSize, hits, budgetSeconds }: Savings,
): Experiment {
  const sources = sourcesOf(experiment).flatMap((source): InstanceSet[] => {
    if ('files' in source) return [source];
    const family = familyOf(source);
    const sizes = source[family]?.filter((size) => lengthOf({ size }) <= (largestSize ?? Infinity)) ?? [];
    return sizes.length > 0
      ? [{ ...source, [family]: sizes, count: Math.min(source.count, count ?? Infinity) }]
      : [];
  });
  const budget = 'budget' in experiment ? experiment.budget : undefined;
  return {
    ...experiment,
    instances: sources.length === 1 ? sources[0] : sources,
    ...(hits && { hits }),
    ...(budgetSeconds && { budget: { ...budget, seconds: budgetSeconds } }),
  };
}

/** One method on one group. */
interface Cell extends TrialTime {
  readonly group: Group;
  readonly method: string;
}

/** Without a deadline, offers are made only for a run that is longer than this. */
const LONG_SECONDS = 12 * 3600;
/** Offers leave a margin, since the times are rough. */
const FILL = 0.8;
const FEW_HITS = 10;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The highest number of one significant figure that is no more than `value`. */
function roundedDown(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return Number((Math.floor(value / unit + 1e-9) * unit).toPrecision(1));
}

class Forecaster {
  /** Of a trial of `tts`. The other kinds get one result from the whole trial. */
  private readonly hits: number;

  constructor(
    private readonly plan: ExperimentPlan,
    private readonly cells: readonly Cell[],
    private readonly workers: number,
  ) {
    this.hits = 'hits' in plan.rules ? plan.rules.hits : 1;
  }

  allowance({ secondsPerStep }: Cell, savings: Savings = {}): number {
    const { seconds = Infinity, steps = Infinity } = this.plan.kind.sharesEnergy
      ? (this.plan.rules.budget ?? {})
      : {};
    return Math.min(
      savings.budgetSeconds ?? Infinity,
      seconds,
      secondsPerStep ? steps * secondsPerStep : Infinity,
    );
  }

  cost(cell: Cell, savings: Savings = {}): number {
    return Math.min((cell.seconds * (savings.hits ?? this.hits)) / this.hits, this.allowance(cell, savings));
  }

  isHopeless(cell: Cell, turn: number): boolean {
    return this.plan.kind.sharesEnergy && cell.seconds / this.hits > Math.min(turn, this.allowance(cell));
  }

  seconds(savings: Savings = {}): number {
    const { count = Infinity, largestSize = Infinity } = savings;
    const work = this.cells.map((cell) => {
      const { group } = cell;
      const trials = isFiles(group.members)
        ? group.count
        : lengthOf(group) <= largestSize
          ? Math.min(count, group.count)
          : 0;
      return { trials, cost: trials > 0 ? this.cost(cell, savings) : 0 };
    });
    // No number of workers makes one trial shorter.
    return Math.max(
      sum(work.map(({ trials, cost }) => trials * cost)) / this.workers,
      ...work.map(({ cost }) => cost),
    );
  }

  /** The longest that a trial can be allowed, if all are to end within `seconds`. */
  budgetFor(seconds: number): number {
    return Math.exp(
      solveIncreasing((log) => this.seconds({ budgetSeconds: Math.exp(log) }), seconds, -20, 40),
    );
  }

  /** Follows the schedule: every group advances by the same share, in turns, and what is hopeless comes last. */
  finishedBy(deadline: number): number[] {
    const { cells, plan, workers } = this;
    const turn = plan.kind.sharesEnergy ? turnOf(deadline) : Infinity;
    const firstPass = (cell: Cell, trials: number): number => trials * Math.min(turn, this.cost(cell));
    const hopeless = cells.filter((cell) => this.isHopeless(cell, turn));
    const hopeful = cells.filter((cell) => !hopeless.includes(cell));
    const tried = new Map(hopeless.map((cell) => [`${cell.method} ${cell.group.ensemble}`, cell]));
    const time =
      deadline * workers -
      sum([...tried.values()].map((cell) => firstPass(cell, HOPELESS_TRIALS + workers - 1)));
    const work = sum(hopeful.map((cell) => firstPass(cell, cell.group.count)));
    const share = Math.max(0, time) / work;
    const longest = Math.min(deadline, share < 1 ? turn : Math.max(turn, this.budgetFor(deadline)));
    const lastShare =
      Math.max(0, time - work) / sum(hopeless.map((cell) => firstPass(cell, cell.group.count)));
    return cells.map((cell) => {
      const reached = Math.min(1, hopeless.includes(cell) ? lastShare : share);
      return this.cost(cell) <= longest ? Math.floor(reached * cell.group.count) : 0;
    });
  }

  offers(within: number): PilotEstimate['offers'] {
    const { plan, hits } = this;
    const seconds = FILL * within;
    const fits = (savings: Savings): boolean => this.seconds(savings) <= seconds;
    const most = (key: 'count' | 'hits', below: number): number =>
      Math.floor(solveIncreasing((value) => this.seconds({ [key]: value }), seconds, 0, below));
    const generated = plan.groups.filter(({ members }) => !isFiles(members));
    const sizes = generated.map(lengthOf).sort((a, b) => b - a);
    const largest = (savings: Savings): number | undefined =>
      sizes.find((largestSize) => fits({ ...savings, largestSize }));
    const count = most('count', Math.max(0, ...generated.map((group) => group.count)));
    const [fewer, budget] = [most('hits', hits), roundedDown(this.budgetFor(seconds))];
    const [size, sizeWithFew] = [largest({}), hits > FEW_HITS ? largest({ hits: FEW_HITS }) : undefined];
    const candidates: (false | [string, Savings])[] = [
      fewer >= FEW_HITS && [`${roundedDown(fewer)} hits a trial`, { hits: roundedDown(fewer) }],
      count >= 1 && [
        `${counted(roundedDown(count), 'disorder')} of each size`,
        { count: roundedDown(count) },
      ],
      size !== undefined && [`sizes up to ${Math.ceil(size)}`, { largestSize: size }],
      fewer < FEW_HITS &&
        sizeWithFew !== undefined &&
        sizeWithFew !== size && [
          `${FEW_HITS} hits a trial and sizes up to ${Math.ceil(sizeWithFew)}`,
          { hits: FEW_HITS, largestSize: sizeWithFew },
        ],
      'budget' in plan.kind.fields && [
        `a budget of ${durationText(budget)} a trial`,
        { budgetSeconds: budget },
      ],
    ];
    return candidates
      .filter((candidate) => candidate !== false)
      .filter(([, savings]) => fits(savings))
      .map(([text, savings]) => ({ text, savings, seconds: this.seconds(savings) }));
  }
}

function untried(plan: ExperimentPlan): string[] {
  const { rules, groups, methods, proves } = plan;
  const tunes = groups.some((group) =>
    methods.some((_, method) => 'tune' in (plan.ladderOf(group, method) ?? {})),
  );
  // Each round starts afresh and is twice as long as the last.
  const rounds = 'maxSteps' in rules ? Math.floor(Math.log2(rules.maxSteps / rules.steps)) : 1;
  return [
    proves && 'the proofs',
    tunes && 'the tuning of ladders',
    rounds > 1 && `further doublings of R, which can make it up to ${2 ** rounds - 1} times as long`,
  ].filter((part) => part !== false);
}

/** `times` is by group, then method. */
export function forecast(
  plan: ExperimentPlan,
  times: readonly (readonly TrialTime[])[],
  workers: number,
  deadline = plan.deadlineSeconds,
): PilotEstimate {
  const cells = plan.methods.flatMap(({ name }, method) =>
    plan.groups
      .toSorted((a, b) => a.spins - b.spins)
      .map((group) => ({ ...times[group.index][method], group, method: name })),
  );
  const forecaster = new Forecaster(plan, cells, workers);
  const seconds = forecaster.seconds();
  const hasDeadline = deadline < Infinity;
  const finished =
    hasDeadline &&
    (seconds > deadline ? forecaster.finishedBy(deadline) : cells.map(({ group }) => group.count));
  const parts = cells.map((cell, i) => ({
    ...{ group: cell.group.name, label: cell.group.label, method: cell.method, trials: cell.group.count },
    secondsPerTrial: forecaster.cost(cell),
    // A guess that reaches the budget cannot be exceeded.
    basis:
      cell.basis === 'at least' && forecaster.cost(cell) < cell.seconds
        ? ('extrapolated' as const)
        : cell.basis,
    hopeless: forecaster.isHopeless(cell, hasDeadline ? turnOf(deadline) : Infinity),
    ...(finished && { finished: finished[i] }),
  }));
  const workOf = (some: readonly PilotPart[]): number =>
    sum(some.map((part) => part.trials * part.secondsPerTrial));
  const leftOut = untried(plan);
  const isLong = seconds > (hasDeadline ? deadline : LONG_SECONDS);
  return {
    ...{ trials: plan.trialCount, workers, seconds, leftOut, parts },
    atLeast: leftOut.length > 0 || parts.some(({ basis }) => basis === 'at least'),
    guessed: workOf(parts.filter(({ basis }) => basis !== 'measured')) / (workOf(parts) || 1),
    deadlineSeconds: hasDeadline ? deadline : null,
    offers: isLong ? forecaster.offers(hasDeadline ? deadline : NIGHT_SECONDS) : [],
  };
}
