// The experiment file. docs/experiments.md describes every key.
import { z } from 'zod';
import { BUILT_IN_COLLECTIONS } from '../collections/built-in';
import { collectionSchema, searchSettingsSchema } from '../collections/collection';
import { ensembleSchema } from '../ensembles/ensemble';
import { messageOf } from '../errors';
import { readOptionsSchema } from '../formats/format';
import { parseMethod, type Method } from '../methods/method';
import { decodeText } from '../text/decode';
import { JsonDocument } from '../text/json';
import { DURATION_RULE, parseDuration } from './duration';
import { FORMAT_VERSION, refuseNewer } from './records';

/** Short enough for the name of a folder, where a character can take three bytes. */
const label = z
  .string()
  .min(1)
  .max(80)
  .regex(/^\P{Cc}*$/u, 'a name cannot hold a line break or another control character');

const fileSchema = z.strictObject({
  path: z.string().min(1),
  name: label.optional(),
  /** By default, files on graphs of one size form a group. */
  group: label.optional(),
  /** A known best energy, at which searches may stop. */
  target: z.number().optional(),
  ...readOptionsSchema.shape,
});

/** A path may name a folder, or have `*` in its last part. */
const filesSchema = z.strictObject({
  files: z.array(z.union([z.string().min(1), fileSchema])).min(1),
  group: label.optional(),
  ...readOptionsSchema.shape,
});

const sourceSchema = z.union([ensembleSchema, filesSchema]);

export const tuningSchema = z
  .strictObject({
    /** The exchange rate between neighbours. */
    rate: z.number().min(0.01).max(0.95).default(0.25),
    /** By default that of the default ladder, which is 20 for the paper's instances. */
    coldest: z.number().positive().optional(),
    /** By default it is chosen by trial. */
    hottest: z.number().positive().optional(),
    /** The size of the trial set. */
    disorders: z.int().min(1).max(1000).default(24),
    /** Multiplies the length of every run that the tuner makes. */
    effort: z.number().min(0.01).max(1000).default(1),
  })
  .refine(({ hottest = 0, coldest = Infinity }) => hottest < coldest, {
    error: 'the hottest beta must be below the coldest',
    path: ['hottest'],
  });

const betaList = z
  .array(z.number().min(0))
  .min(1)
  .max(1000)
  .refine((betas) => new Set(betas).size === betas.length, 'a beta is listed twice');

const ladder = {
  /** One ladder, or one for each size or group: `{ "8": [...], "12": [...] }`. */
  betas: z.union([betaList, z.record(z.string(), betaList)]).optional(),
  /** Tunes a ladder for each group that `betas` gives none. */
  tune: z.union([z.boolean(), tuningSchema]).optional(),
};

const methodSchema = z.strictObject({
  method: z.string(),
  /** Tells apart two entries of one method. */
  name: label.optional(),
  /** The collection itself, or the path of its file. */
  collection: z.union([z.string().min(1), collectionSchema]).optional(),
  search: searchSettingsSchema.partial().optional(),
  sweeps: z.int().min(1).optional(),
  ...ladder,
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
  ...ladder,
  /** The time that it may run for. */
  deadline: z
    .union([z.string(), z.number()])
    .refine((given) => !Number.isNaN(parseDuration(given)), `it must be ${DURATION_RULE}`)
    .optional(),
};

/** The most that one trial may take, in CPU time in the method, or in steps. */
const budget = z
  .strictObject({ seconds: z.number().positive().optional(), steps: z.int().min(1).optional() })
  .refine(({ seconds, steps }) => seconds ?? steps, 'give seconds, steps or both');

/** Whether the exact solver first proves each instance's best energy, where it can. */
const prove = z.boolean().default(false);

const KIND_SETTINGS = {
  tts: { kind: z.literal('tts'), hits: z.int().min(1).default(500), budget: budget.optional(), prove },
  equilibration: {
    kind: z.literal('equilibration'),
    restarts: z.int().min(1).default(25),
    threshold: z.number().positive().default(0.2),
    budget: budget.optional(),
    prove,
  },
  binder: {
    kind: z.literal('binder'),
    steps: z.int().min(1).default(250),
    maxSteps: z.int().min(2).default(16_000),
    tolerance: z.number().positive().default(0.01),
  },
  sample: {
    kind: z.literal('sample'),
    burnIn: z.int().min(0).default(1000),
    steps: z.int().min(2).default(10_000),
    /** Of the overlap histogram. */
    bins: z.int().min(1).max(1001).default(41),
    /** How many states to keep at each temperature, evenly spaced. */
    states: z.int().min(0).max(10_000).default(0),
    marginals: z.boolean().default(false),
  },
  solve: { kind: z.literal('solve'), budget: budget.default({ seconds: 1 }), prove },
};

const { tts, equilibration, binder, sample, solve } = KIND_SETTINGS;

/** What a worker needs to know of an experiment. Parsing an experiment with it leaves just that. */
export const rulesSchema = z.discriminatedUnion('kind', [
  z.object({ seed: common.seed, ...tts }),
  z.object({ seed: common.seed, ...equilibration }),
  z.object({ seed: common.seed, ...binder }),
  z.object({ seed: common.seed, ...sample }),
  z.object({ seed: common.seed, ...solve }),
]);

/** What the product notes when it stores an experiment. In a file that is given to it, this is ignored. */
const recordedSchema = z.object({
  created: z.string(),
  product: z.string(),
  processor: z.string(),
  /** By the path of each stored instance. */
  files: z.record(z.string(), z.object({ size: z.union([z.number(), z.string()]), spins: z.number() })),
});

const whole = { ...common, recorded: recordedSchema.optional() };

export const experimentSchema = z
  .discriminatedUnion('kind', [
    z.strictObject({ ...whole, ...tts }),
    z.strictObject({ ...whole, ...equilibration }),
    z.strictObject({ ...whole, ...binder }),
    z.strictObject({ ...whole, ...sample }),
    z.strictObject({ ...whole, ...solve }),
  ])
  .superRefine((experiment, context) => {
    const refuse = (message: string, ...path: PropertyKey[]): void =>
      context.addIssue({ code: 'custom', message, path });
    methodsOf(experiment).forEach((entry, i) => {
      const fault = faultOf(entry, experiment.kind);
      if (fault) refuse(fault, 'methods', i);
    });
    if (experiment.kind === 'binder' && experiment.maxSteps < 2 * experiment.steps) {
      refuse(`it must be at least twice steps, so ${2 * experiment.steps} or more`, 'maxSteps');
    }
    if (experiment.kind === 'sample' && experiment.states > experiment.steps) {
      refuse('there cannot be more states than steps', 'states');
    }
  });

/** With every default filled in. It parses again to itself. */
export type Experiment = z.output<typeof experimentSchema>;
export type Rules = z.output<typeof rulesSchema>;
export type Kind = Rules['kind'];
export type Tuning = z.output<typeof tuningSchema>;
export type MethodEntry = z.output<typeof methodSchema>;
export type FileEntry = z.output<typeof fileSchema>;
export type Source = z.output<typeof sourceSchema>;

/** Self-contained: its collections are written out, and its files are its own copies, each with a name and group. */
export type StoredExperiment = Experiment & { readonly recorded: z.output<typeof recordedSchema> };

export const storedExperimentSchema = experimentSchema.refine(
  (experiment): experiment is StoredExperiment => experiment.recorded !== undefined,
  'this is not a stored experiment: it lacks the key "recorded"',
);

export function methodsOf({ methods }: { methods: readonly (string | MethodEntry)[] }): MethodEntry[] {
  return methods.map((entry) => (typeof entry === 'string' ? { method: entry } : entry));
}

export function sourcesOf({ instances }: Experiment): Source[] {
  return [instances].flat();
}

export function filesOf(source: Extract<Source, { files: unknown }>): FileEntry[] {
  const { files, ...shared } = source;
  return files.map((file) => ({ ...shared, ...(typeof file === 'string' ? { path: file } : file) }));
}

/** Without its ladder. A collection that is still a path stands in by its name alone. */
export function methodOf({ method, collection, search, sweeps }: MethodEntry): Method {
  const own = typeof collection === 'string' ? { ...BUILT_IN_COLLECTIONS[0], name: collection } : collection;
  return { ...parseMethod(method, own), ...(search && { search }), ...(sweeps && { sweeps }) };
}

function faultOf(entry: MethodEntry, kind: Kind): string | undefined {
  let algorithm: Method['algorithm'];
  try {
    ({ algorithm } = methodOf(entry));
  } catch (error) {
    return messageOf(error);
  }
  if (algorithm !== 'pt' && kind !== 'tts' && kind !== 'solve') {
    return `"${entry.method}" only searches for ground states, and ${kind} needs a sampler such as pt-tw1`;
  }
  const owners = { betas: 'pt', tune: 'pt', search: 'gs', sweeps: 'sa' } as const;
  const stray = (['betas', 'tune', 'search', 'sweeps'] as const).find(
    (key) => entry[key] && owners[key] !== algorithm,
  );
  return stray && `"${stray}" is a setting of ${owners[stray]}, not of ${entry.method}`;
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
