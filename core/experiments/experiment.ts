// The experiment file. docs/experiments.md describes every key.
import { z } from 'zod';
import { BUILT_IN_COLLECTIONS } from '../collections/built-in';
import { collectionSchema } from '../collections/collection';
import { messageOf } from '../errors';
import { algorithmOf } from '../methods/algorithms';
import { parseMethod, type Method } from '../methods/method';
import { givenSettings, methodSettingsShape, straySetting } from '../methods/settings';
import { decodeText } from '../text/decode';
import { JsonDocument } from '../text/json';
import { budgetSchema, type Budget } from './budget';
import { DURATION_RULE, parseDuration } from './duration';
import { KIND_FILES, kindOf, type Kind, type KindSettings, type KindSettingsInput } from './kinds/kinds';
import { ladderShape, type LadderSettings } from './ladder-settings';
import { refuseNewer } from './records';
import { FORMAT_VERSION } from './record-fields';
import { filesOf, label, sourceSchema, sourcesOf } from './sources';

export type { Kind };

const methodSchema = z.strictObject({
  method: z.string(),
  /** Tells apart two entries of one method. */
  name: label.optional(),
  /** The collection itself, or the path of its file. */
  collection: z.union([z.string().min(1), collectionSchema]).optional(),
  ...methodSettingsShape,
  ...ladderShape,
});

const common = {
  version: z.literal(FORMAT_VERSION),
  name: label,
  description: z.string().optional(),
  seed: z.int().default(1),
  instances: z.union([sourceSchema, z.array(sourceSchema).min(1)]),
  methods: z
    .array(z.union([z.string(), methodSchema]))
    .min(1)
    .max(100),
  ...ladderShape,
  /** The time that it may run for. */
  deadline: z
    .union([z.string(), z.number()])
    .refine((given) => !Number.isNaN(parseDuration(given)), `it must be ${DURATION_RULE}`)
    .optional(),
};

/** One schema for each kind, told apart by the key `kind`. */
function byKind(make: (settings: z.ZodRawShape) => z.ZodObject): z.ZodType {
  const [first, ...others] = Object.values(KIND_FILES).map(({ settings }) => make(settings.shape));
  return z.discriminatedUnion('kind', [first, ...others]);
}

export type Rules = KindSettings & { seed: number; budget?: Budget; prove?: boolean };

/** What a worker needs to know of an experiment. Parsing an experiment with it leaves just that. */
export const rulesSchema = byKind((settings) =>
  z.object({ seed: common.seed, ...settings }),
) as z.ZodType<Rules>;

/** What the product notes when it stores an experiment. In a file that is given to it, this is ignored. */
const recordedSchema = z.object({
  created: z.string(),
  product: z.string(),
  processor: z.string(),
  /** By the path of each stored instance. */
  files: z.record(
    z.string(),
    z.object({ size: z.union([z.number(), z.string()]), spins: z.number(), graph: z.string().optional() }),
  ),
  /** The budget before it was first raised, which the records of version 0.1 do not hold. */
  firstBudget: budgetSchema.optional(),
});

const whole = z.object({ ...common, recorded: recordedSchema.optional() });

/** With every default filled in. It parses again to itself. */
export type Experiment = z.output<typeof whole> & KindSettings;
export type MethodEntry = z.output<typeof methodSchema>;

const TWO_LADDERS = 'give either "betas" or "temperatures", not both';

function hasTwoLadders({ betas, temperatures }: LadderSettings): boolean {
  return betas !== undefined && temperatures !== undefined;
}

export const experimentSchema = (
  byKind((settings) => z.strictObject({ ...whole.shape, ...settings })) as z.ZodType<
    Experiment,
    z.input<typeof whole> & KindSettingsInput
  >
).superRefine((experiment, context) => {
  const refuse = (message: string, ...path: PropertyKey[]): void =>
    context.addIssue({ code: 'custom', message, path });
  methodsOf(experiment).forEach((entry, i) => {
    const fault = faultOf(entry, experiment.kind);
    if (fault) refuse(fault, 'methods', i);
  });
  if (hasTwoLadders(experiment)) refuse(TWO_LADDERS, 'temperatures');
  const [key, fault] = kindOf(experiment.kind).fault?.(experiment) ?? [];
  if (key && fault) refuse(fault, key);
});

/** Self-contained: its collections are written out, and its files are its own copies, each with a name and group. */
export type StoredExperiment = Experiment & { readonly recorded: z.output<typeof recordedSchema> };

export const storedExperimentSchema = experimentSchema.refine(
  (experiment): experiment is StoredExperiment => experiment.recorded !== undefined,
  'this is not a stored experiment: it lacks the key "recorded"',
);

export function methodsOf({ methods }: { methods: readonly (string | MethodEntry)[] }): MethodEntry[] {
  return methods.map((entry) => (typeof entry === 'string' ? { method: entry } : entry));
}

/** Without its ladder. A collection that is still a path stands in by its name alone. */
export function methodOf(entry: MethodEntry): Method {
  const { method, collection } = entry;
  const own = typeof collection === 'string' ? { ...BUILT_IN_COLLECTIONS[0], name: collection } : collection;
  return { ...parseMethod(method, own), ...givenSettings(entry) };
}

function faultOf(entry: MethodEntry, kind: Kind): string | undefined {
  let method: Method;
  try {
    method = methodOf(entry);
  } catch (error) {
    return messageOf(error);
  }
  const algorithm = algorithmOf(method);
  if (!algorithm.samples && kindOf(kind).needsSampler)
    return `"${entry.method}" only searches for ground states, and ${kind} needs a sampler such as pt-tw1`;
  if (!algorithm.samples && entry.temperatures) return `${entry.method} has no "temperatures"`;
  return hasTwoLadders(entry) ? TWO_LADDERS : straySetting(algorithm, entry, entry.method);
}

export function parseExperiment(bytes: Uint8Array, fileName: string): Experiment {
  const document = new JsonDocument(decodeText(bytes, fileName), fileName);
  refuseNewer(document.value, fileName);
  return document.as(experimentSchema);
}

/** A stored experiment as one that can be given again from somewhere else. */
export function withFilePaths(stored: StoredExperiment, move: (path: string) => string): Experiment {
  const sources = sourcesOf(stored).map((source) =>
    'files' in source
      ? { files: filesOf(source).map((file) => ({ ...file, path: move(file.path) })) }
      : source,
  );
  return { ...stored, recorded: undefined, instances: sources.length === 1 ? sources[0] : sources };
}
