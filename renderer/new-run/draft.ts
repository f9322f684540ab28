import { DURATION_RULE, parseDuration } from '../../core/experiments/duration';
import {
  experimentSchema,
  methodOf,
  methodsOf,
  rulesSchema,
  type Experiment,
  type Kind,
  type MethodEntry,
} from '../../core/experiments/experiment';
import { kindOf } from '../../core/experiments/kinds/kinds';
import type { LadderSettings } from '../../core/experiments/ladder-settings';
import { filesOf, sourcesOf, type FileEntry } from '../../core/experiments/sources';
import { algorithmOf } from '../../core/methods/algorithms';
import { sentence } from '../../core/words';
import { draftOfEnsemble, ensembleOfDraft, type EnsembleDraft } from '../instances/ensemble-draft';

export type Ladder = LadderSettings;
export type SourceDraft = { ensemble: EnsembleDraft } | { files: FileEntry[] };

/** The settings that belong to a kind of run, by their keys in an experiment. */
export interface RulesDraft {
  kind: Kind;
  numbers: Record<string, number>;
  flags: Record<string, boolean>;
  /** Absent for a kind that has no budget. An empty text is no limit. */
  budget?: { seconds: string; steps: string };
}

/** An experiment as its form holds it. */
export interface RunDraft {
  name: string;
  description: string;
  seed: number;
  deadline: string;
  sources: SourceDraft[];
  methods: MethodEntry[];
  ladder: Ladder;
  rules: RulesDraft;
}

export function rulesDraft(from: Experiment | { kind: Kind }): RulesDraft {
  const rules = rulesSchema.parse(from);
  const ofType = <Value>(type: string): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(rules).filter(([key, value]) => typeof value === type && key !== 'seed'),
    ) as Record<string, Value>;
  const hasBudget = 'budget' in kindOf(rules.kind).fields;
  return {
    kind: rules.kind,
    numbers: ofType('number'),
    flags: ofType('boolean'),
    budget: hasBudget
      ? { seconds: String(rules.budget?.seconds ?? ''), steps: String(rules.budget?.steps ?? '') }
      : undefined,
  };
}

export function draftOf(experiment: Experiment): RunDraft {
  const { name, description = '', seed, deadline = '', betas, temperatures, tune } = experiment;
  return {
    ...{ name, description, seed, deadline: String(deadline), ladder: { betas, temperatures, tune } },
    sources: sourcesOf(experiment).map((source) =>
      'files' in source ? { files: filesOf(source) } : { ensemble: draftOfEnsemble(source) },
    ),
    methods: methodsOf(experiment),
    rules: rulesDraft(experiment),
  };
}

/** Gives the draft a kind's own defaults, and only methods that the kind can use. */
export function changeKind(draft: RunDraft, kind: Kind): void {
  draft.rules = rulesDraft({ kind });
  if (!kindOf(kind).needsSampler) return;
  const samplers = draft.methods.filter((entry) => algorithmOf(methodOf(entry)).samples);
  draft.methods = samplers.length > 0 ? samplers : [{ method: 'pt-tw1' }];
}

export interface Reading {
  /** Absent if there are errors. */
  readonly experiment?: Experiment;
  /** By the key of the setting, as in `methods` or `budget.steps`. */
  readonly errors: Readonly<Partial<Record<string, string>>>;
}

/** Where the schema's own words would not tell the user what to do. */
const PLAIN_ERRORS: Readonly<Partial<Record<string, string>>> = {
  name: 'Enter a name of up to 80 characters.',
  instances: 'Complete the instances.',
  betas: 'Complete the temperatures.',
  temperatures: 'Complete the temperatures.',
  'budget.seconds': sentence(`it must be ${DURATION_RULE}`),
  'budget.steps': 'Enter a whole number, 1 or more.',
};

export function readDraft({
  name,
  description,
  seed,
  deadline,
  sources,
  methods,
  ladder,
  rules,
}: RunDraft): Reading {
  const { seconds = '', steps = '' } = rules.budget ?? {};
  const budget = {
    ...(seconds.trim() && { seconds: parseDuration(seconds) }),
    ...(steps.trim() && { steps: Number(steps) }),
  };
  const instances = sources.map((source) => ('files' in source ? source : ensembleOfDraft(source.ensemble)));
  const { data, error } = experimentSchema.safeParse({
    ...{
      version: 1,
      name: name.trim(),
      kind: rules.kind,
      seed,
      methods,
      ...ladder,
      ...rules.numbers,
      ...rules.flags,
    },
    instances: instances.length === 1 ? instances[0] : instances,
    ...(description.trim() && { description }),
    ...(deadline.trim() && { deadline }),
    ...(Object.keys(budget).length > 0 && { budget }),
  });
  const errors: Record<string, string> = {};
  for (const { path, message } of error?.issues ?? []) {
    const key = path.slice(0, path[0] === 'budget' ? 2 : 1).join('.');
    errors[key] ??= PLAIN_ERRORS[key] ?? sentence(message);
  }
  if (methods.length === 0) errors.methods = 'Add at least one method.';
  return { experiment: data, errors };
}
