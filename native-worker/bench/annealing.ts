// Against the codes of Isakov, Zintchenko, Rønnow and Troyer, "Optimised simulated annealing for Ising spin glasses".
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { significant } from '../../core/digits';
import { readInstance } from '../../core/formats/read';
import { annealingSchedule } from '../../core/methods/defaults';
import { parseMethod } from '../../core/methods/method';
import type { QuadraticInstance } from '../../core/model/instance';
import { timed } from '../engine/clock';
import createAnnealing from '../solvers/sa.solver';
import { cubic, glass, randomGraph } from './instances';
import { median, printHeading, printRow, ratioText } from './measure';
import { firstMatch, triplesOf, withFile } from './programs';

interface Code {
  readonly name: string;
  readonly replicas: number;
  /** Enough to hide the time that it takes to measure an anneal, and few enough for its table of random numbers. */
  readonly sweeps: number;
  /** The spin updates that it makes in about a tenth of a second. */
  readonly updates: number;
}

const SINGLE_SPIN: Code = { name: 'an_ss_ge_fi_vdeg', replicas: 1, sweeps: 1000, updates: 4e7 };
const MULTI_SPIN: Code = { name: 'an_ms_r1_nf', replicas: 64, sweeps: 10000, updates: 1e9 };
/** Their default schedule, for weights of about 1. */
const THEIR_BETAS = { firstBeta: 0.1, lastBeta: 3 };
const ROUNDS = 3;

/** G-set's G22, or else a graph drawn as it was: 19,990 unit edges at random among 2,000 vertices. */
function g22(path?: string): [name: string, instance: QuadraticInstance] {
  if (path === undefined) {
    const drawn = glass(randomGraph(2000, 19990), 1);
    return ['a graph like G22', { ...drawn, weights: drawn.weights.map(Math.abs) }];
  }
  const { instance } = readInstance(readFileSync(path), path);
  if (instance.kind !== 'quadratic') throw new Error(`${path} is not a max-cut graph.`);
  // Cutting the most unit edges is minimising the sum of s s.
  return ['G22', { ...instance, convention: 'ising', maximise: false }];
}

/** Spin updates a nanosecond, on our schedule or on its own, whichever is faster. Its cost falls with the flips. */
async function theirRate(folder: string, code: Code, instance: QuadraticInstance): Promise<number> {
  const perAnneal = code.replicas * code.sweeps * instance.labels.length;
  const anneals = Math.ceil(code.updates / perAnneal);
  return withFile(triplesOf(instance), async (file) => {
    let least = Infinity;
    for (const { firstBeta, lastBeta } of [annealingSchedule(instance), THEIR_BETAS]) {
      const args = ['-l', file, '-s', code.sweeps, '-r', anneals, '-b0', firstBeta, '-b1', lastBeta, '-v'];
      const [, seconds] = await firstMatch(
        join(folder, code.name),
        args.map(String),
        /^#work done in (\S+) s/,
      );
      least = Math.min(least, Number(seconds));
    }
    return (1e-9 * anneals * perAnneal) / least;
  });
}

export async function annealing(options: { isakov?: string; g22?: string }): Promise<void> {
  printHeading('Annealing, in spin updates a nanosecond', [
    'graph',
    'replicas',
    'here',
    'code',
    'Isakov',
    'ratio',
  ]);
  const rows: [string, QuadraticInstance, Code][] = [
    [...g22(options.g22), SINGLE_SPIN],
    ['8³, Gaussian', glass(cubic(8), 'gaussian'), SINGLE_SPIN],
    ['8³, ±1', glass(cubic(8), 1), MULTI_SPIN],
  ];
  for (const [graph, instance, code] of rows) {
    const solver = createAnnealing(instance, { ...parseMethod('sa'), sweeps: code.sweeps }, 1);
    const perAnneal = solver.replicas * code.sweeps * instance.labels.length;
    const anneals = Math.ceil((3 * code.updates) / perAnneal);
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push((1e-9 * anneals * perAnneal) / timed(() => solver.run(anneals * code.sweeps))[1]);
      if (options.isakov) theirs.push(await theirRate(options.isakov, code, instance));
    }
    const compared = options.isakov
      ? [code.name, significant(median(theirs)), ratioText(median(ours) / median(theirs))]
      : ['', '', ''];
    printRow([graph, solver.replicas, significant(median(ours)), ...compared]);
  }
}
