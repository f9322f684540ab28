import { readdir } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { z } from 'zod';
import { durationText, energyText, significant } from '../../core/digits';
import { InputError, messageOf } from '../../core/errors';
import type { SolveInput, SolveResult } from '../../core/jobs/solve';
import type { Method } from '../../core/methods/method';
import type { Instance } from '../../core/model/instance';
import { parseJsonFile } from '../../core/text/json';
import { readBytes, readInstanceFile } from '../instance-file';
import { expectationSchema, judge, recognitionFault, type Expectation } from './check';
import { medianRun, tellingSeconds, type SeedRun } from './seeds';

export interface CheckSettings {
  readonly timeLimit: number;
  /** The first seed, and how many there are. */
  readonly seed: number;
  readonly seeds: number;
  /** Whether to leave out the work that cannot change the median. */
  readonly settle?: boolean;
  readonly method?: Method;
  /** Only the files whose paths contain one of these. */
  readonly only?: readonly string[];
}

/** A file of the folder. One with no published value only has to open. */
export interface Case {
  readonly file: string;
  readonly expected?: Expectation;
}

/** Its status, energy and seconds are those of the median run, unless any run was wrong. */
export interface Finding extends Partial<Omit<SeedRun, 'status'>> {
  readonly file: string;
  readonly status: SeedRun['status'] | 'opens';
  readonly best?: number;
  /** Of the CPU time to the value. Null if the median run did not get there. */
  readonly medianSeconds?: number | null;
  readonly runs?: readonly SeedRun[];
}

/** Runs one search, which is to be stopped once it has had `cutSeconds` of CPU time. */
export type Solve = (input: SolveInput, cutSeconds: number) => Promise<SolveResult>;

const EXPECTED = 'expected.json';
const NOT_AN_INSTANCE = /(?:^|[/\\])(?:\.|(?:readme|licen[cs]e|copying|notice)[^/\\]*$|expected\.json$)/i;

export async function casesIn(folder: string, { only }: CheckSettings): Promise<Case[]> {
  const path = join(folder, EXPECTED);
  const expectations = parseJsonFile(await readBytes(path), z.array(expectationSchema), path);
  const listed = new Set(expectations.map(({ file }) => resolve(folder, file)));
  const others = (await readdir(folder, { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && !listed.has(resolve(entry.parentPath, entry.name)))
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((file) => !NOT_AN_INSTANCE.test(file))
    .sort();
  const cases = [
    ...expectations.map((expected) => ({ file: expected.file, expected })),
    ...others.map((file) => ({ file })),
  ].filter(({ file }) => only?.some((part) => file.includes(part)) ?? true);
  if (cases.length === 0) throw new InputError(`No file of ${folder} was selected.`);
  return cases;
}

async function runSeeds(
  instance: Instance,
  expected: Expectation,
  { timeLimit, seed: firstSeed, seeds, settle, method }: CheckSettings,
  solve: Solve,
): Promise<SeedRun[]> {
  const goal = { seconds: timeLimit, target: expected.best, tolerance: expected.tolerance || undefined };
  const runs: SeedRun[] = [];
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    const cutSeconds = settle ? tellingSeconds(runs, seeds) : Infinity;
    if (cutSeconds === 0) break;
    const found = await solve({ instance, method, seed, ...goal }, cutSeconds);
    const { energy, seconds, setupSeconds, peakBytes } = found;
    const judgement = judge(expected, instance, found);
    const isCut = cutSeconds < Infinity && ['gap', 'missed'].includes(judgement.status);
    const status = isCut ? 'cut' : judgement.status;
    runs.push({ seed, ...judgement, status, method: found.method, energy, seconds, setupSeconds, peakBytes });
  }
  return runs;
}

/** Never throws: whatever goes wrong with one file is its finding, and the others still run. */
export async function examine(
  folder: string,
  { file, expected }: Case,
  settings: CheckSettings,
  solve: Solve,
): Promise<Finding> {
  try {
    const { instance } = await readInstanceFile(resolve(folder, file), {
      convention: expected?.convention,
      maximise: expected?.maximise,
    });
    if (!expected) return { file, status: 'opens' };
    const { best } = expected;
    const fault = recognitionFault(expected, instance);
    if (fault) return { file, status: 'wrong', best, fault };
    const runs = await runSeeds(instance, expected, settings, solve);
    const run = runs.find(({ status }) => status === 'wrong') ?? medianRun(runs, settings.seeds);
    return {
      file,
      best,
      ...run,
      medianSeconds: run.status === 'reached' ? run.seconds : null,
      setupSeconds: Math.max(...runs.map(({ setupSeconds }) => setupSeconds)),
      peakBytes: Math.max(...runs.map(({ peakBytes }) => peakBytes)),
      runs,
    };
  } catch (error) {
    return { file, status: 'wrong', fault: messageOf(error) };
  }
}

export function isFailure({ status }: Finding): boolean {
  return status === 'missed' || status === 'wrong';
}

function outcomeText({ status, best = 0, energy = 0, gap = 0, seconds = 0, method }: Finding): string {
  if (status === 'reached') return `reached  ${energyText(best)} in ${durationText(seconds)} by ${method}`;
  const share = best === 0 ? '' : ` (${significant((100 * gap) / Math.abs(best), 2)}%)`;
  return (
    `${status === 'gap' ? 'gap     ' : 'MISSED  '} ${significant(gap, 6)}${share} left after ${durationText(seconds)} ` +
    `by ${method}: ${energyText(energy)} against ${energyText(best)}`
  );
}

export function findingText(finding: Finding): string {
  const { status, fault, setupSeconds = 0, peakBytes = 0, runs = [] } = finding;
  if (status === 'opens') return 'opens    (no published value)';
  if (status === 'wrong') return `WRONG    ${fault}`;
  const times = runs.map(
    ({ status, seconds }) => `${status === 'reached' ? '' : '>'}${significant(seconds, 2)}`,
  );
  const bySeed = runs.length > 1 ? `; seconds by seed: ${times.join(' ')}` : '';
  return `${outcomeText(finding)}; set-up ${durationText(setupSeconds)}, ${Math.ceil(peakBytes / 1e6)} MB${bySeed}`;
}
