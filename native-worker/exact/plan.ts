import { totalmem } from 'node:os';
import { InputError } from '../../core/errors';
import { bytesText, type ExactEstimate, type ExactInput } from '../../core/jobs/exact';
import { memoryBudget, mostBytesOf } from '../../core/jobs/memory';
import type { Instance, State } from '../../core/model/instance';
import type { Random } from '../../core/random';
import type { Topology } from '../../core/topology/topology';
import { MOST_ENTRIES } from './elimination/buckets';
import { Eliminator, MOST_TABLE_BYTES, type Thermodynamics } from './elimination/eliminator';
import { bestTree } from './elimination/orders';
import { hiddenChimera } from './hidden-chimera';
import { modelOf, type Model } from './model';
import { glassOf } from './transfer/cells';
import { chimeraGround } from './transfer/ground';
import { MOST_TRANSFER_CELLS } from './transfer/transfer';
import type { Cost, Ground, Pass, TimedWork } from './work';

/** The passes that betas and samples ask for. */
export interface Sums extends Cost {
  readonly degeneracy: Pass<[], number>;
  /** Run only if the number of ground states overflows. */
  readonly logDegeneracy: Pass<[], number>;
  readonly temperatures: readonly Pass<[], Thermodynamics>[];
  readonly samples?: Pass<[beta: number, random: Random], State[]>;
}

export interface ExactPlan {
  readonly fits: true;
  readonly ground: Ground;
  readonly sums?: Sums;
  readonly width: number;
  readonly bytes: number;
}

type Refusal = ExactEstimate & { fits: false };

/** A worker before it has any tables. */
const WORKER_BYTES = 100 * 2 ** 20;
/** The factors, buckets and schedules, as objects. */
const BYTES_PER_VARIABLE = 4096;
/** All samples are held at once, and then written as JSON. */
const MOST_SAMPLE_VALUES = 2e7;
const MOST_SAMPLES = 1e6;
const BYTES_PER_SAMPLE = 200;
/** A search for an order takes a good part of this, so it cannot pay beside a transfer matrix as quick. */
const QUICK_SECONDS = 4;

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

function transferOf(
  instance: Instance,
  topology: Topology,
  { ising }: Model,
  room: number,
): Ground | undefined {
  if (topology.kind !== 'chimera' || !ising) return undefined;
  if (Math.min(topology.rows, topology.columns) > MOST_TRANSFER_CELLS) return undefined;
  return chimeraGround(glassOf(instance, topology, ising), room);
}

function sumsOf(eliminator: Eliminator, { betas = [], samples: count = 0 }: ExactInput): Sums {
  const degeneracy = eliminator.degeneracy();
  const temperatures = betas.map((beta) => eliminator.thermodynamics(beta));
  const samples = count > 0 ? eliminator.samples(count) : undefined;
  const draws = samples ? Array<Cost>(Math.max(1, betas.length)).fill(samples) : [];
  const passes = [degeneracy, ...temperatures, ...draws];
  return {
    degeneracy,
    logDegeneracy: eliminator.logDegeneracy(),
    temperatures,
    samples,
    bytes: passes.reduce((most, { bytes }) => Math.max(most, bytes), 0),
    seconds: passes.reduce((sum, { seconds }) => sum + seconds, 0),
  };
}

/** `need` is missing if no order was worth costing. Only a transfer matrix can use more than MOST_TABLE_BYTES. */
function refusal(
  what: string,
  need: { width: number; bytes: number; isTransfer?: boolean } | undefined,
  limit: number,
  advice: string,
): Refusal {
  if (!need) {
    const table = `a table of more than 2^${Math.log2(MOST_ENTRIES)} entries, which is terabytes of memory`;
    return {
      fits: false,
      reason: `This graph is too wide for ${what}: every order tried needs ${table}. ${advice}`,
    };
  }
  const bound =
    need.bytes > limit && (limit < MOST_TABLE_BYTES || need.isTransfer)
      ? `the memory limit is ${bytesText(limit)}`
      : `the tables must fit in ${bytesText(Math.min(limit, MOST_TABLE_BYTES))}`;
  const needs = `at a width of ${need.width} in single spins it needs about ${bytesText(need.bytes)} of memory`;
  const isDesktopLimit = need.isTransfer && limit === mostBytesOf(process);
  const way = isDesktopLimit
    ? "That is the desktop application's limit, and `sgs exact` can use all of the machine's memory. "
    : '';
  return {
    fits: false,
    reason: `This graph is too wide for ${what}: ${needs}, and ${bound}. ${way}${advice}`,
  };
}

/** Chooses the algorithms and finds what they will take, or says why they will not fit. */
export function* planExact(input: ExactInput): TimedWork<ExactPlan | Refusal> {
  checkInput(input);
  const { instance, betas = [], samples = 0 } = input;
  const memoryBytes = Math.min(input.memoryBytes ?? memoryBudget(totalmem(), process), mostBytesOf(process));
  const model = modelOf(instance);
  const topology = topologyOf(instance);
  const sampleBytes = Math.max(1, betas.length) * samples * (BYTES_PER_SAMPLE + model.sizes.length);
  const besides = WORKER_BYTES + BYTES_PER_VARIABLE * model.sizes.length + sampleBytes;
  const room = memoryBytes - besides;
  const tableRoom = Math.min(room, MOST_TABLE_BYTES);
  const wantsSums = betas.length > 0 || samples > 0;

  const transfer = transferOf(instance, topology, model, room);
  const transferFits = transfer !== undefined && transfer.bytes <= room;
  const quick = transferFits && transfer.seconds < QUICK_SECONDS;
  const tree = quick && !wantsSums ? undefined : yield* bestTree(model, topology);
  // The transfer matrix's memory may not have been collected when the tables are made.
  const eliminator = tree && new Eliminator(model, tree, room - (transferFits ? transfer.bytes : 0));
  const elimination = eliminator?.groundState();
  const eliminates =
    elimination &&
    elimination.bytes <= tableRoom &&
    !(transferFits && transfer.seconds < elimination.seconds);
  const ground = eliminates || !transfer ? elimination : transfer;
  if (!ground || !(eliminates || transferFits)) {
    const need = ground && {
      width: ground.width,
      bytes: besides + ground.bytes,
      isTransfer: ground === transfer,
    };
    return refusal(
      'an exact ground state',
      need,
      memoryBytes,
      'A search (solve) needs no such table, but proves nothing.',
    );
  }

  const sums = wantsSums && eliminator ? sumsOf(eliminator, input) : undefined;
  const tableBytes = Math.max(sums?.bytes ?? 0, eliminates ? ground.bytes : 0);
  const bytes = besides + tableBytes + (eliminates ? 0 : ground.bytes);
  const width = (wantsSums ? tree : ground)?.width ?? 0;
  if (wantsSums && !(sums && tableBytes <= tableRoom && bytes <= memoryBytes)) {
    const advice = 'The ground state alone will fit: leave out the betas and samples.';
    return refusal('exact sums and samples', sums && { width, bytes }, memoryBytes, advice);
  }
  eliminator?.reserve(tableBytes);
  return { fits: true, ground, sums, width, bytes };
}

export function secondsOf({ ground, sums }: ExactPlan): number {
  return ground.seconds + (sums?.seconds ?? 0);
}
