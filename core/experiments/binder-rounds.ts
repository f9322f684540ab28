// Section 4 does not know beforehand how long a run must be. It doubles the length R until the Binder ratio g_q,
// averaged over all the disorders, stops moving. Each doubling is a round. All of a group's disorders must finish a
// round before g_q can be compared, and only then is it known whether another round is needed.
import { binderChange } from '../statistics/binder';

export interface BinderRule {
  /** The first R. */
  readonly steps: number;
  readonly maxSteps: number;
  readonly tolerance: number;
}

/** Round r compares R = steps * 2^r with its double, which is the R of this round's trials. */
export function lengthInRound(rule: BinderRule, round: number): number {
  return rule.steps * 2 ** (round + 1);
}

/** What a trial has measured at each R. */
interface Doubled {
  readonly round: number;
  readonly model?: { readonly components: number };
  readonly lengths: readonly { readonly q2: readonly number[]; readonly q4: readonly number[] }[];
}

interface Round {
  count: number;
  readonly before: Float64Array;
  readonly after: Float64Array;
}

/** The running disorder averages of one method on one group, which decide whether R is doubled again. */
export class BinderRounds {
  private readonly rounds: Round[] = [];
  private components = 1;

  constructor(private readonly rule: BinderRule) {}

  /** `counted` is the last round in which this instance has been counted already, or -1. */
  add({ round, lengths, model }: Doubled, counted: number): void {
    this.components = model?.components ?? this.components;
    for (let r = counted + 1; r <= round; r++) {
      const [before, after] = [lengths[r], lengths[r + 1]].map(({ q2, q4 }) => [...q2, ...q4]);
      const size = before.length;
      const sums = (this.rounds[r] ??= {
        count: 0,
        before: new Float64Array(size),
        after: new Float64Array(size),
      });
      sums.count++;
      for (let k = 0; k < size; k++) {
        sums.before[k] += before[k];
        sums.after[k] += after[k];
      }
    }
  }

  /** How many instances have got as far as this round. */
  countIn(round: number): number {
    return this.rounds[round]?.count ?? 0;
  }

  changeIn(round: number): number {
    const { count, before, after } = this.rounds[round];
    const mean = (sums: Float64Array): Float64Array => sums.map((sum) => sum / count);
    return binderChange(mean(before), mean(after), this.components);
  }

  isStableIn(round: number): boolean {
    return this.changeIn(round) <= this.rule.tolerance;
  }

  /** The first round in which g_q was stable, or else the last that every instance has reached. */
  shown(): number {
    let round = 0;
    while (this.countIn(round + 1) === Math.max(1, this.countIn(0)) && !this.isStableIn(round)) round++;
    return round;
  }

  /** The round that each of `instances` instances must reach, as far as is known. */
  needed(instances: number): number {
    let round = 0;
    while (
      this.countIn(round) >= Math.max(1, instances) &&
      !this.isStableIn(round) &&
      lengthInRound(this.rule, round + 1) <= this.rule.maxSteps
    ) {
      round++;
    }
    return round;
  }
}
