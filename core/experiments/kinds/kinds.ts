import type { z } from 'zod';
import * as binder from './binder';
import * as equilibration from './equilibration';
import type { KindModule, TrialOf } from './kind';
import * as sample from './sample';
import * as solve from './solve';
import * as tts from './tts';

/** Every kind of experiment, in the order of lists. */
export const KIND_FILES = { tts, equilibration, binder, sample, solve };

export type Kind = keyof typeof KIND_FILES;
export type KindSettings = z.output<(typeof KIND_FILES)[Kind]['settings']>;
export type KindSettingsInput = z.input<(typeof KIND_FILES)[Kind]['settings']>;
export type TrialRecord = z.output<(typeof KIND_FILES)[Kind]['record']>;
export type Trial = TrialOf<TrialRecord>;

export const KINDS = Object.keys(KIND_FILES) as Kind[];

/** A kind's module is only ever given its own settings and records. */
export function kindOf(kind: Kind): KindModule<KindSettings, TrialRecord> {
  return KIND_FILES[kind].default as unknown as KindModule<KindSettings, TrialRecord>;
}
