import { energyText } from '../digits';
import { InputError } from '../errors';
import { hasSpins, type FixedStates, type Instance, type State } from '../model/instance';
import { objective } from '../model/objective';
import { counted, faultIn, quoted } from '../text/place';

/** Values for some variables, as a file gives them. */
export interface Assignment {
  /** Without them, the values are for all the variables in their order. */
  readonly labels?: readonly string[];
  /** NaN where a cell is empty. */
  readonly values: ArrayLike<number>;
  /** The energy that the file claims. */
  readonly energy?: number;
  readonly line?: number;
}

/**
 * Python, JSON and spreadsheets spell one label as `(0, 'a')` and `[0,"a"]`, as `7` and `7.0`, or in
 * capitals.
 */
function respelt(label: string): string {
  return label
    .normalize()
    .toLowerCase()
    .replace(/np\.\w+\(|[\s'"()[\]]/g, '')
    .replace(/^(-?\d+)\.0+$/, '$1');
}

/** Turns a file's labels and values into the instance's variables and states. */
export class StateMatcher {
  private readonly places: ReadonlyMap<string, number>;
  private placesRespelt?: Map<string, number | undefined>;
  private readonly strangers = new Set<string>();
  /** Whether the file has written state 0 as -1, and as 0. */
  private readonly seen = { minusOne: false, zero: false };
  private last?: { labels: readonly string[]; places: (number | undefined)[] };

  constructor(
    readonly instance: Instance,
    readonly fileName: string | undefined,
    readonly notices: string[] = [],
  ) {
    this.places = new Map(instance.labels.map((label, i) => [label, i]));
  }

  fault(line: number | undefined, cause: string): InputError {
    return this.fileName === undefined ? new InputError(cause) : faultIn(this.fileName, line, cause);
  }

  placeOf(label: string): number | undefined {
    const place = this.places.get(label);
    if (place !== undefined) return place;
    if (!this.placesRespelt) {
      const places = (this.placesRespelt = new Map<string, number | undefined>());
      this.instance.labels.map(respelt).forEach((key, i) => places.set(key, places.has(key) ? undefined : i));
    }
    return this.placesRespelt.get(respelt(label));
  }

  stateCount(place: number): number {
    return this.instance.kind === 'table' ? this.instance.fields[place].length : 2;
  }

  /** Whole states. A label that the instance lacks is passed over, since it may be a spin without terms. */
  states(assignments: readonly Assignment[]): State[] {
    const { labels } = this.instance;
    const states = assignments.map((assignment) => {
      const given = this.match(assignment);
      const missing = given.indexOf(-1);
      if (missing < 0) return Uint8Array.from(given);
      const others = given.filter((state) => state < 0).length - 1;
      const [stranger] = this.strangers;
      throw this.fault(
        assignment.line,
        `the state has no value for ${quoted(labels[missing])}${others ? ` and ${counted(others, 'other variable')}` : ''}.` +
          (stranger === undefined ? '' : ` It names ${quoted(stranger)}, which the instance does not have.`),
      );
    });
    if (this.strangers.size > 0) {
      const names = [...this.strangers].slice(0, 5).map(quoted).join(', ');
      this.notices.push(
        `Not in the instance, and so not used: ${names}${this.strangers.size > 5 ? ` and ${this.strangers.size - 5} more` : ''}.`,
      );
    }
    this.noteValues();
    this.compareEnergies(assignments, states);
    return states;
  }

  fixed(assignment: Assignment): FixedStates {
    const given = this.match(assignment);
    const [stranger] = this.strangers;
    if (stranger !== undefined)
      throw this.fault(assignment.line, `the instance has no variable ${quoted(stranger)}.`);
    this.noteValues();
    return given;
  }

  /** Each variable's state, or -1 where none is given. */
  private match({ labels, values, line }: Assignment): Int16Array {
    const size = this.instance.labels.length;
    if (!labels && values.length !== size) {
      throw this.fault(
        line,
        `the state has ${counted(values.length, 'value')} and no labels, but the instance has ${counted(size, 'variable')}.`,
      );
    }
    if (labels && labels !== this.last?.labels)
      this.last = { labels, places: labels.map((label) => this.placeOf(label)) };
    const given = new Int16Array(size).fill(-1);
    for (let k = 0; k < values.length; k++) {
      const place = labels ? this.last?.places[k] : k;
      if (place === undefined) this.strangers.add(labels?.[k] ?? '');
      if (place === undefined || Number.isNaN(values[k])) continue;
      const state = this.stateOf(place, values[k], line);
      if (given[place] >= 0 && given[place] !== state)
        throw this.fault(line, `${quoted(this.instance.labels[place])} is given two values.`);
      given[place] = state;
    }
    return given;
  }

  private stateOf(place: number, value: number, line: number | undefined): number {
    const count = this.stateCount(place);
    if (!Number.isInteger(value) || value >= count || value < (count === 2 ? -1 : 0)) {
      const allowed = hasSpins(this.instance) ? '-1 or 1' : count === 2 ? '0 or 1' : `from 0 to ${count - 1}`;
      throw this.fault(line, `${quoted(this.instance.labels[place])} is ${value}, but must be ${allowed}.`);
    }
    if (value <= 0) this.seen[value < 0 ? 'minusOne' : 'zero'] = true;
    if (this.seen.minusOne && this.seen.zero)
      throw this.fault(line, 'the values include both -1 and 0. Spins are -1 or 1, and bits are 0 or 1.');
    return Math.max(0, value);
  }

  private noteValues(): void {
    const spins = hasSpins(this.instance);
    if (spins && this.seen.zero) this.notices.push('The instance has spins, so each 0 was taken as -1.');
    if (!spins && this.seen.minusOne) this.notices.push('The instance has bits, so each -1 was taken as 0.');
  }

  /** A difference is the usual sign of a wrong convention, a lost offset or the wrong instance. */
  private compareEnergies(assignments: readonly Assignment[], states: readonly State[]): void {
    for (const [k, { energy: claimed }] of assignments.entries()) {
      if (claimed === undefined) continue;
      const energy = objective(this.instance, states[k]);
      // Other programs round what they print, and some sum in single precision.
      if (!(Math.abs(energy - claimed) > 1e-5 * Math.max(1, Math.abs(claimed)))) continue;
      this.notices.push(
        `The file gives state ${k + 1} the energy ${energyText(claimed)}, but on this instance it has ${energyText(energy)}.`,
      );
      return;
    }
  }
}
