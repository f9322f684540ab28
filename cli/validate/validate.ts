import { readdir } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { z } from 'zod';
import { durationText, energyText, significant } from '../../core/digits';
import { InputError, messageOf } from '../../core/errors';
import type { SolveInput, SolveResult } from '../../core/jobs/solve';
import type { Method } from '../../core/methods/method';
import { parseJsonFile } from '../../core/text/json';
import { readBytes, readInstanceFile } from '../instance-file';
import { expectationSchema, judge, recognitionFault, type Expectation, type Verdict } from './check';

export interface Settings {
  readonly timeLimit: number;
  readonly seed: number;
  readonly method?: Method;
  /** Only the files whose paths contain one of these. */
  readonly only?: readonly string[];
}

/** A file of the folder. One with no published value only has to open. */
export interface Case {
  readonly file: string;
  readonly expected?: Expectation;
}

export interface Finding extends Omit<Verdict, 'status'> {
  readonly file: string;
  readonly status: Verdict['status'] | 'opens';
  readonly best?: number;
  readonly energy?: number;
  readonly seconds?: number;
  readonly method?: string;
}

const EXPECTED = 'expected.json';
const NOT_AN_INSTANCE = /(?:^|[/\\])(?:\.|(?:readme|licen[cs]e|copying|notice)[^/\\]*$|expected\.json$)/i;

export async function casesIn(folder: string, { only }: Settings): Promise<Case[]> {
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

/** Never throws: whatever goes wrong with one file is its finding, and the others still run. */
export async function examine(
  folder: string,
  { file, expected }: Case,
  { timeLimit, seed, method }: Settings,
  solve: (input: SolveInput) => Promise<SolveResult>,
): Promise<Finding> {
  try {
    const { instance } = await readInstanceFile(resolve(folder, file), {
      convention: expected?.convention,
      maximise: expected?.maximise,
    });
    if (!expected) return { file, status: 'opens' };
    const { best, tolerance } = expected;
    const fault = recognitionFault(expected, instance);
    if (fault) return { file, status: 'wrong', best, fault };
    const found = await solve({
      instance,
      method,
      seed,
      seconds: timeLimit,
      target: best,
      tolerance: tolerance || undefined,
    });
    return {
      file,
      ...judge(expected, instance, found),
      best,
      energy: found.energy,
      seconds: found.seconds,
      method: found.method,
    };
  } catch (error) {
    return { file, status: 'wrong', fault: messageOf(error) };
  }
}

export function isFailure({ status }: Finding): boolean {
  return status === 'missed' || status === 'wrong';
}

export function findingText({
  status,
  best = 0,
  energy = 0,
  gap = 0,
  seconds = 0,
  method,
  fault,
}: Finding): string {
  if (status === 'opens') return 'opens    (no published value)';
  if (status === 'wrong') return `WRONG    ${fault}`;
  if (status === 'reached') return `reached  ${energyText(best)} in ${durationText(seconds)} by ${method}`;
  const share = best === 0 ? '' : ` (${significant((100 * gap) / Math.abs(best), 2)}%)`;
  return (
    `${status === 'gap' ? 'gap     ' : 'MISSED  '} ${significant(gap, 6)}${share} left after ${durationText(seconds)} ` +
    `by ${method}: ${energyText(energy)} against ${energyText(best)}`
  );
}
