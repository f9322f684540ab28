import { z } from 'zod';
import { defineApi, takes } from './api';

export interface Check {
  readonly name: string;
  readonly passed: boolean;
  /** What was seen, or why it failed. */
  readonly detail: string;
}

export interface Diagnosis {
  readonly passed: boolean;
  readonly checks: readonly Check[];
  /** Versions and the machine, by name. */
  readonly facts: Readonly<Record<string, string>>;
}

/** The lines to paste into a bug report. */
export function diagnosisLines({ passed, checks, facts }: Diagnosis): string[] {
  const width = Math.max(...Object.keys(facts).map((name) => name.length));
  return [
    ...Object.entries(facts).map(([name, value]) => `${name.padEnd(width)}  ${value}`),
    '',
    ...checks.map((check) => `${check.passed ? 'ok    ' : 'FAILED'}  ${check.name}: ${check.detail}`),
    '',
    passed ? 'This installation works.' : 'This installation has a fault. Put these lines in a bug report.',
  ];
}

export const doctorApi = defineApi('doctor', {
  /** Reports the name of the check in hand. */
  check: takes(z.void()).returns<Diagnosis, string>(),
});
