// The algorithms' settings as methods, experiment files and the API hold them, all made from the declarations.
import { z } from 'zod';
import { andList, capitalised } from '../words';
import type { Algorithm, MethodSetting } from './algorithm';
import { ALGORITHMS, type DeclaredAlgorithm } from './algorithms';

type Numbers<Key extends PropertyKey> = { readonly [K in Key]?: number };
type KeyOf<A extends Algorithm> = A extends { settingsKey: infer Key } ? Key : keyof A['settings'];
type ValueOf<A extends Algorithm, Key> = A extends { settingsKey: Key }
  ? Numbers<keyof A['settings']>
  : Key extends keyof A['settings']
    ? number
    : never;

/** Every algorithm's settings: `sweeps`, `parents`, `search: { patience }` and so on. */
export type MethodSettings = {
  readonly [Key in KeyOf<DeclaredAlgorithm>]?: ValueOf<DeclaredAlgorithm, Key>;
};

/** One algorithm's settings by their names, however a method holds them. */
export type SettingValues = Readonly<Record<string, number | undefined>>;

function shapeOf({ settings, settingsKey }: Algorithm): Record<string, z.ZodOptional> {
  const shape = Object.fromEntries(
    Object.entries(settings).map(([name, { schema }]) => [name, schema.optional()]),
  );
  return settingsKey === undefined ? shape : { [settingsKey]: z.strictObject(shape).optional() };
}

/** To be spread into the schema of whatever holds a method. Algorithms that share a key agree on its range. */
export const methodSettingsShape = Object.assign({}, ...ALGORITHMS.map(shapeOf)) as {
  [Key in keyof MethodSettings]-?: z.ZodOptional<z.ZodType<NonNullable<MethodSettings[Key]>>>;
};

const KEYS = Object.keys(methodSettingsShape) as (keyof MethodSettings)[];

/** The settings that are given in something that holds other keys too. */
export function givenSettings(holder: MethodSettings): MethodSettings {
  return Object.fromEntries(KEYS.filter((key) => holder[key] !== undefined).map((key) => [key, holder[key]]));
}

export function settingValues({ settingsKey }: Algorithm, holder: MethodSettings): SettingValues {
  return (
    settingsKey === undefined ? holder : (holder[settingsKey as keyof MethodSettings] ?? {})
  ) as SettingValues;
}

/** The algorithm's own among `values`, as a method holds them. */
export function heldSettings({ settings, settingsKey }: Algorithm, values: SettingValues): MethodSettings {
  const given = Object.keys(settings).filter((name) => values[name] !== undefined);
  const own = Object.fromEntries(given.map((name) => [name, values[name]]));
  return settingsKey === undefined || given.length === 0 ? own : { [settingsKey]: own };
}

/** `gs`, or `gr and sa`. */
export function namesText(algorithms: readonly Algorithm[]): string {
  return andList(algorithms.map(({ name }) => name));
}

/** Says so if `holder` has a setting of another algorithm. A ladder's `betas` and `tune` belong to the samplers. */
export function straySetting(
  algorithm: Algorithm,
  holder: MethodSettings & { betas?: unknown; tune?: unknown },
  methodName: string,
): string | undefined {
  const owns = (owner: Algorithm, key: string): boolean =>
    key in methodSettingsShape ? key in shapeOf(owner) : owner.samples;
  const stray = (['betas', 'tune', ...KEYS] as const).find((key) => holder[key] && !owns(algorithm, key));
  if (stray === undefined) return undefined;
  const owners = namesText(ALGORITHMS.filter((owner) => owns(owner, stray)));
  return `"${stray}" is a setting of ${owners}, not of ${methodName}`;
}

/** The values that a setting takes, as in "a whole number, from 2 to 16". */
export function rangeText({ schema }: MethodSetting): string {
  const { type, minimum, exclusiveMinimum, maximum = Infinity } = z.toJSONSchema(schema);
  const kind = type === 'integer' ? 'a whole number' : 'a number';
  const isBounded = maximum < Number.MAX_SAFE_INTEGER;
  if (exclusiveMinimum !== undefined) {
    return `${kind} above ${exclusiveMinimum}${isBounded ? ` and at most ${maximum}` : ''}`;
  }
  return `${kind}, ${isBounded ? `from ${minimum} to ${maximum}` : `${minimum} or more`}`;
}

/** A form's line of help under the setting's field. */
export function settingHint(setting: MethodSetting): string {
  return `${capitalised(setting.meaning)}: ${rangeText(setting)}.`;
}
