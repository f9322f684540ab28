import { InputError } from '../../../core/errors';
import type { State } from '../../../core/model/instance';
import type { Random } from '../../../core/random';
import type { Model } from '../model';
import type { Cost, Ground, Pass, TimedWork } from '../work';
import type { BucketTree } from './buckets';
import { chooser, gibbsPicker, pickLeast, type Picker } from './choose';
import { choosingSchedule, summingSchedule, type TableSchedule } from './schedule';
import { fillSeconds, fixedBytes, MODES, Tables, type Mode } from './tables';

/** One WebAssembly memory, less a page so that the end of a table is still an address. */
export const MOST_TABLE_BYTES = 2 ** 32 - 2 ** 16;

const SECONDS_PER_CHOICE = 4e-7;
const CHOICES_PER_SLICE = 4096;

/** In the units of the instance's cost. */
export interface Thermodynamics {
  readonly logZ: number;
  readonly meanCost: number;
}

function checkAllowed(energy: number): void {
  if (energy === Infinity) throw new InputError('No state is allowed: every one has a forbidden entry.');
}

/** Plans the passes of variable elimination over one tree. They share one memory, made when the first runs. */
export class Eliminator {
  private readonly fixedBytes: number;
  private readonly arenaLimit: number;
  private arenaBytes = 0;
  private tables?: Tables;

  constructor(
    private readonly model: Model,
    private readonly tree: BucketTree,
    mostBytes: number,
  ) {
    this.fixedBytes = fixedBytes(model, tree);
    this.arenaLimit = Math.min(mostBytes, MOST_TABLE_BYTES) - this.fixedBytes;
  }

  /** Sets the size of that memory, to the most that any pass that will be run takes. */
  reserve(bytes: number): void {
    this.arenaBytes = bytes - this.fixedBytes;
  }

  groundState(): Ground {
    const pass = this.choosing(MODES.least, 1);
    return {
      ...pass,
      algorithm: 'elimination',
      width: this.tree.width,
      *run() {
        return (yield* pass.run(Infinity, pickLeast))[0];
      },
    };
  }

  /** The number of ground states, which is Infinity if a double cannot hold it. */
  degeneracy(): Pass<[], number> {
    return this.summing(MODES.count, ([, count]) => count, 0);
  }

  logDegeneracy(): Pass<[], number> {
    return this.summing(MODES.weigh, ([, entropy]) => entropy, Infinity);
  }

  thermodynamics(beta: number): Pass<[], Thermodynamics> {
    const { constant, unit } = this.model;
    const read = ([energy, entropy, excess]: number[]): Thermodynamics => ({
      logZ: entropy - beta * (constant + unit * energy),
      meanCost: constant + unit * (energy + excess),
    });
    return this.summing(MODES.mean, read, beta);
  }

  /** At an infinite beta they are uniform over the ground states. */
  samples(count: number): Pass<[beta: number, random: Random], State[]> {
    const pass = this.choosing(MODES.weigh, count);
    return {
      ...pass,
      run: (beta, random) => pass.run(beta, gibbsPicker(this.inUnits(beta), this.model.tolerance, random)),
    };
  }

  /** Never 0 or infinite, so that its products with a forbidden entry and with a tie are defined. */
  private inUnits(beta: number): number {
    return Math.min(Number.MAX_VALUE, Math.max(2 ** -1000, beta * this.model.unit));
  }

  private costOf({ operations, bytes }: TableSchedule, mode: Mode, choices: number): Cost {
    const seconds = operations.reduce(
      (sum, { kind, bucket }) =>
        sum +
        (kind === 'fill'
          ? fillSeconds(this.model, this.tree.buckets[bucket], mode)
          : choices * SECONDS_PER_CHOICE),
      0,
    );
    return { bytes: this.fixedBytes + bytes, seconds };
  }

  private summing<Result>(mode: Mode, read: (total: number[]) => Result, beta: number): Pass<[], Result> {
    const schedule = summingSchedule(this.tree, mode.planes);
    const execute = (): TimedWork<Tables> => this.execute(schedule, mode, beta, [], pickLeast);
    return {
      ...this.costOf(schedule, mode, 0),
      *run() {
        return read((yield* execute()).total(mode));
      },
    };
  }

  private choosing(mode: Mode, count: number): Pass<[beta: number, pick: Picker], State[]> {
    const schedule = choosingSchedule(this.tree, mode.planes, this.arenaLimit);
    const execute = this.execute.bind(this, schedule, mode);
    const { length } = this.model.sizes;
    return {
      ...this.costOf(schedule, mode, count),
      *run(beta, pick) {
        const states = Array.from({ length: count }, () => new Uint8Array(length));
        yield* execute(beta, states, pick);
        return states;
      },
    };
  }

  private *execute(
    schedule: TableSchedule,
    mode: Mode,
    beta: number,
    states: State[],
    pick: Picker,
  ): TimedWork<Tables> {
    const tables = (this.tables ??= new Tables(this.model, this.tree, this.arenaBytes));
    for (const operation of schedule.operations) {
      if (operation.kind === 'fill') {
        yield* tables.fill(operation.bucket, operation.address, mode, this.inUnits(beta));
        continue;
      }
      const bucket = this.tree.buckets[operation.bucket];
      const inputs = tables.inputsOf(bucket);
      if (operation.bucket === this.model.sizes.length) {
        for (const { start } of inputs) checkAllowed(tables.doubles[start]);
        continue;
      }
      const choose = chooser(bucket, inputs, tables.doubles, pick);
      for (let from = 0; from < states.length; from += CHOICES_PER_SLICE) {
        const slice = states.slice(from, from + CHOICES_PER_SLICE);
        slice.forEach(choose);
        yield slice.length * SECONDS_PER_CHOICE;
      }
    }
    return tables;
  }
}
