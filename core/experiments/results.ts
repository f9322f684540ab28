import type { BinderRounds } from './binder-rounds';
import { isLower, Ledger } from './ledger';
import type { Group, Plan } from './plan';
import type { RecordOf, ResultRecord, TrialRecord } from './records';
import type { Measure } from './summary/summary';

/** A trial that stands, with what follows from it and from the other trials. */
export interface Trial {
  readonly instance: number;
  readonly record: TrialRecord;
  readonly energy: number;
  /** Its budget ran out, so that `time` and `steps` are lower bounds. */
  readonly bound: boolean;
  readonly measures: Partial<Record<Measure, number>> & { readonly time: number };
  /** Of `time`, where the trial itself can tell. */
  readonly relativeError?: number;
  /** binder: the length of run that is shown. */
  readonly length?: RecordOf<'binder'>['lengths'][number];
}

/** A time too short for the clock still has a logarithm. */
const LEAST_SECONDS = 1e-9;

/** With memoryless hits, the chance of none in ln(100) mean times is 1%. */
const TTS99_FACTOR = Math.log(100);

/** The records that count, for summaries and tables. */
export class Results {
  readonly ledger: Ledger;
  readonly processors = new Set<string>();
  readonly versions = new Set<string>();
  /** Why some instances could not be proved. */
  readonly unprovable = new Set<string>();
  damagedLines = 0;
  /** What was wrong with the stored results, in sentences. */
  readonly damage: string[] = [];
  private readonly records: (TrialRecord | undefined)[];

  constructor(readonly plan: Plan) {
    this.ledger = new Ledger(plan);
    this.records = new Array(plan.trialCount);
  }

  add(record: ResultRecord): void {
    if (!this.ledger.add(record)) return;
    if (record.type === 'proof' && record.reason) this.unprovable.add(record.reason);
    if (!('workerSeconds' in record)) return;
    const { plan, ledger } = this;
    this.records[ledger.slotOf(plan.indexOf(record.instance), plan.methodIndexOf(record.method))] = record;
    this.processors.add(record.processor);
    this.versions.add(record.product);
  }

  /** binder: the first round in which g_q was stable, or else the last that every instance has reached. */
  shownRound(binder: BinderRounds): number {
    let round = 0;
    while (binder.countIn(round + 1) === binder.countIn(0) && !binder.isStableIn(round)) round++;
    return round;
  }

  /** One method's trials on a group, by the instance's place in it. */
  trialsOf(group: Group, method: number): (Trial | undefined)[] {
    const { binder } = this.ledger.tallies[group.index][method];
    const round = binder && binder.countIn(0) > 0 ? this.shownRound(binder) : -1;
    const stable = round >= 0 && binder?.isStableIn(round);
    return Array.from({ length: group.count }, (_, i): Trial | undefined => {
      const instance = group.first + i;
      const record = this.records[this.ledger.slotOf(instance, method)];
      if (!record || !this.ledger.stands(instance, method)) return undefined;
      const { energy, bound } = record;
      switch (record.type) {
        case 'tts':
          return { instance, record, energy, bound, ...timeToSolution(record) };
        case 'equilibration':
          return {
            instance,
            record,
            energy,
            bound,
            measures: timeOfSteps(record.length, record.seconds / record.steps),
          };
        case 'binder': {
          const length = record.lengths[round + 1];
          const measures = timeOfSteps(length.steps, record.seconds / record.steps);
          return { instance, record, energy: length.energy, bound: !stable, length, measures };
        }
        case 'sample':
          return { instance, record, energy, bound, measures: sampleMeasures(record) };
        case 'solve':
          return { instance, record, energy, ...timeToBest(record, this.bestKnown(instance, record)) };
      }
    });
  }

  /** The best of what was found, proved, or given with the file. */
  bestKnown(instance: number, record: TrialRecord): number {
    const known = [this.ledger.bestEnergy(instance) ?? record.energy, record.target ?? record.energy];
    return record.maximised ? Math.max(...known) : Math.min(...known);
  }
}

function timeOfSteps(steps: number, secondsPerStep: number): Trial['measures'] {
  return { time: Math.max(LEAST_SECONDS, steps * secondsPerStep), steps, secondsPerStep };
}

function timeToSolution({
  hits,
  bound,
  seconds,
  steps,
}: RecordOf<'tts'>): Pick<Trial, 'measures' | 'relativeError'> {
  // The search that the budget cut short would have taken at least as long as it had.
  const searches = bound ? hits + 1 : hits;
  const time = Math.max(LEAST_SECONDS, seconds / searches);
  return {
    measures: { time, tts99: TTS99_FACTOR * time, steps: steps / searches },
    relativeError: 1 / Math.sqrt(searches),
  };
}

function sampleMeasures({ observables, seconds, steps, roundTrips }: RecordOf<'sample'>): Trial['measures'] {
  const slowest = Math.max(0.5, ...observables.autocorrelationTime.map((time) => time ?? 0));
  return { ...timeOfSteps(2 * slowest, seconds / steps), roundTrips };
}

function timeToBest(record: RecordOf<'solve'>, best: number): Pick<Trial, 'bound' | 'measures'> {
  const sense = record.maximised ? -1 : 1;
  const bound = isLower(sense * best, sense * record.energy);
  const [seconds, steps] = bound ? [record.seconds, record.steps] : record.trace[record.trace.length - 1];
  const residual = bound ? Math.abs(record.energy - best) : 0;
  return {
    bound,
    measures: { time: Math.max(LEAST_SECONDS, seconds), steps, residual, success: Number(!bound) },
  };
}
