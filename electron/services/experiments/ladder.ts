import { InputError } from '../../../core/errors';
import { namesGroup } from '../../../core/experiments/groups';
import { tuningSchema, type Tuning } from '../../../core/experiments/ladder-settings';
import { ladderJob, type LadderResult } from '../../../core/experiments/jobs';
import { ExperimentPlan } from '../../../core/experiments/plan';
import type { WorkerActivity } from '../../../core/experiments/run';
import { algorithmOf } from '../../../core/methods/algorithms';
import type { RunOptions, WorkerPool } from '../workers/pool';
import type { Prepared } from './prepare';
import { withScratchFolder } from './scratch';

export interface LadderOptions extends RunOptions<Pick<WorkerActivity, 'detail' | 'fraction'>> {
  /** A size or a group's name. By default the first group. */
  readonly group?: string;
  /** By default the first method that is parallel tempering. */
  readonly method?: string;
  /** Without it, the ladder that the settings give is measured, after tuning only if they ask for that. */
  readonly tuning?: Tuning;
  /** How many instances a ladder is measured on when it is not tuned. */
  readonly disorders?: number;
}

/** The ladder is the one that a run with the same settings and tuning would find. */
export function findLadder(
  prepared: Prepared,
  pool: WorkerPool,
  options: LadderOptions,
): Promise<LadderResult> {
  const plan = new ExperimentPlan(prepared.settings);
  const { group: key, method: name } = options;
  const group = plan.groups.find((each) => key === undefined || namesGroup(key, each));
  const index = plan.methods.findIndex(
    (each) => algorithmOf(each.method).samples && (name ?? each.name) === each.name,
  );
  if (!group) throw new InputError(`The experiment has no size or group "${key}".`);
  if (index < 0)
    throw new InputError(
      `${name ?? 'This method'} has no ladder: only parallel tempering, such as pt-tw1, has one.`,
    );
  const given = plan.ladderOf(group, index);
  const tuning = options.tuning ?? (Array.isArray(given) ? undefined : given?.tune);
  const method = { ...plan.methods[index].method, ...(Array.isArray(given) && !tuning && { betas: given }) };
  const sources = plan.trialSetOf(
    group,
    tuning?.disorders ?? options.disorders ?? tuningSchema.parse({}).disorders,
  );
  return withScratchFolder(prepared, (folder) =>
    pool.run(ladderJob, { sources, folder, method, seed: plan.settings.seed, tuning }, options),
  );
}
