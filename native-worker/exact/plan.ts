import { totalmem } from 'node:os';
import { InputError } from '../../core/errors';
import { bytesText, type ExactEstimate, type ExactInput } from '../../core/jobs/exact';
import type { Instance, State } from '../../core/model/instance';
import type { Topology } from '../../core/topology/topology';
import { MOST_ENTRIES, type BucketTree } from './elimination/buckets';
import { Eliminator, MOST_TABLE_BYTES, type Thermodynamics } from './elimination/eliminator';
import { bestTree } from './elimination/orders';
import { hiddenChimera } from './hidden-chimera';
import { modelOf, type Model } from './model';
import { MOST_TRANSFER_CELLS, planTransfer, type Transfer } from './transfer/transfer';
import type { Random } from '../../core/random';
import type { Cost, Pass, Work } from './work';

/** Every pass that a job will make, each with its cost. */
export interface Plan {
  readonly ground: Pass<[], State>;
  readonly degeneracy?: Pass<[], number>;
  /** Run only if the number of ground states overflows. */
  readonly logDegeneracy?: Pass<[], number>;
  readonly temperatures: readonly Pass<[], Thermodynamics>[];
  readonly samples?: Pass<[beta: number, random: Random], State[]>;
  readonly estimate: ExactEstimate & { fits: true };
}

type Refusal = ExactEstimate & { fits: false };

/** A worker before it has any tables. */
const WORKER_BYTES = 100 * 2 ** 20;
/** All samples are held at once, and then written as JSON. */
const MOST_SAMPLE_VALUES = 2e7;
const MOST_SAMPLES = 1e6;
const BYTES_PER_SAMPLE = 200;
/** Looking for a better order is not worth it beside a transfer matrix that is as quick as this. */
const QUICK_SECONDS = 0.05;

function defaultMemory(): number {
  return 0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

function checkInput({ instance, betas = [], samples = 0 }: ExactInput): void {
  const bad = betas.find((beta) => !(beta >= 0 && beta < Infinity));
  if (bad !== undefined)
    throw new InputError(`A beta must be a finite number, 0 or more, but one is ${bad}.`);
  if (!Number.isInteger(samples) || samples < 0) {
    throw new InputError(`The number of samples must be a whole number, 0 or more, but it is ${samples}.`);
  }
  const inAll = Math.min(MOST_SAMPLES, MOST_SAMPLE_VALUES / instance.labels.length);
  const most = Math.floor(inAll / Math.max(1, betas.length));
  if (samples > most) {
    throw new InputError(
      `${samples} samples are too many to hold: ask for ${most} at most, and run again with another seed for more.`,
    );
  }
}

function topologyOf(instance: Instance): Topology {
  const hidden = instance.topology.kind === 'general' ? hiddenChimera(instance) : undefined;
  return hidden ?? instance.topology;
}

function transferOf(instance: Instance, topology: Topology, { ising }: Model): Transfer | undefined {
  if (instance.kind !== 'quadratic' || topology.kind !== 'chimera' || !ising) return undefined;
  if (Math.min(topology.rows, topology.columns) > MOST_TRANSFER_CELLS) return undefined;
  return planTransfer(instance, topology, ising);
}

function refuse(reason: string, advice: string): Refusal {
  return { fits: false, reason: `${reason} ${advice}` };
}

const SEARCH_ADVICE = 'A search (solve) can still find the best energy, without a proof.';

function tooWide(what: string, tree: BucketTree | undefined, bytes: number, limit: number): string {
  if (!tree) {
    const entries = `2^${Math.log2(MOST_ENTRIES)}`;
    return `This graph is too wide for ${what}: every order tried needs a table of more than ${entries} entries, terabytes of memory.`;
  }
  const bound =
    limit - WORKER_BYTES < MOST_TABLE_BYTES
      ? `the memory limit is ${bytesText(limit)}`
      : `elimination can use ${bytesText(MOST_TABLE_BYTES)} at most`;
  return `This graph is too wide for ${what}: the best order found has a width of ${tree.width} single variables and needs about ${bytesText(bytes)} of memory, and ${bound}.`;
}

function transferTooLarge({ bytes, width, lane }: Transfer, limit: number): string {
  return `The ground state needs ${bytesText(WORKER_BYTES + bytes)} of memory, at a width of ${width} spins and ${8 * lane} bits an entry for these weights, and the memory limit is ${bytesText(limit)}.`;
}

/** Chooses the algorithms and finds what they will take, or says why they will not fit. */
export function* planExact(input: ExactInput): Work<Plan | Refusal> {
  checkInput(input);
  const { instance, betas = [], samples = 0, memoryBytes = defaultMemory() } = input;
  const model = modelOf(instance);
  const topology = topologyOf(instance);
  const draws = samples > 0 ? Math.max(1, betas.length) : 0;
  const besideTables = WORKER_BYTES + draws * samples * (BYTES_PER_SAMPLE + model.sizes.length);
  const room = memoryBytes - besideTables;
  const sums = betas.length > 0 || samples > 0;

  const transfer = transferOf(instance, topology, model);
  const quick = transfer && transfer.bytes <= room && transfer.seconds < QUICK_SECONDS;
  const tree = quick && !sums ? undefined : yield* bestTree(model, topology);
  const eliminator = tree && new Eliminator(model, tree, room);
  const fits = ({ bytes }: Cost): boolean => bytes <= Math.min(room, MOST_TABLE_BYTES);

  const degeneracy = sums ? eliminator?.degeneracy() : undefined;
  const temperatures = eliminator ? betas.map((beta) => eliminator.thermodynamics(beta)) : [];
  const sampler = samples > 0 ? eliminator?.samples(samples) : undefined;
  const passes = [degeneracy, ...temperatures, ...Array<typeof sampler>(draws).fill(sampler)].filter(
    (p) => !!p,
  );
  const sumBytes = passes.reduce((most, { bytes }) => Math.max(most, bytes), 0);
  const byElimination = eliminator?.groundState();
  const byTransfer = transfer && transfer.bytes <= room ? transfer : undefined;
  const eliminates =
    byElimination && fits(byElimination) && byElimination.seconds < (byTransfer?.seconds ?? Infinity);
  const ground = eliminates ? byElimination : byTransfer;
  if (!ground) {
    const reason = transfer
      ? transferTooLarge(transfer, memoryBytes)
      : tooWide('an exact ground state', tree, besideTables + (byElimination?.bytes ?? 0), memoryBytes);
    return refuse(reason, SEARCH_ADVICE);
  }
  // The transfer matrix's table may not have been collected when the others are made.
  const tableBytes = eliminates ? Math.max(ground.bytes, sumBytes) : ground.bytes + sumBytes;
  if (sums && !(tree && passes.every(fits) && tableBytes <= room)) {
    const reason = tooWide('exact sums and samples', tree, besideTables + tableBytes, memoryBytes);
    return refuse(reason, 'The ground state alone will fit: leave out the betas and samples.');
  }
  eliminator?.reserve(eliminates ? tableBytes : sumBytes);
  return {
    ground,
    degeneracy,
    logDegeneracy: sums ? eliminator?.logDegeneracy() : undefined,
    temperatures,
    samples: sampler,
    estimate: {
      fits: true,
      algorithm: eliminates ? 'elimination' : 'transfer',
      width: (eliminates ? tree : transfer)?.width ?? 0,
      bytes: besideTables + tableBytes,
      seconds: passes.reduce((sum, { seconds }) => sum + seconds, ground.seconds),
    },
  };
}
