import { join } from 'node:path';
import { InputError } from '../../../core/errors';
import { storedExperimentSchema, type StoredExperiment } from '../../../core/experiments/experiment';
import { obstacleToExtending } from '../../../core/experiments/extension';
import { ExperimentPlan } from '../../../core/experiments/plan';
import { digestOf, digestsAmong, settingsFrom } from '../../../core/experiments/provenance';
import { snapshotFileOf, snapshotOf } from '../../../core/experiments/provenance';
import { refuseNewer } from '../../../core/experiments/records';
import { namesIn, readOptionalJson, writeDurably } from '../workspace/files';

/** Keeps a copy of the settings beside a results file, and returns the digest for its records. */
export async function saveSnapshot(folder: string, settings: StoredExperiment): Promise<string> {
  const snapshot = snapshotOf(settings);
  const digest = digestOf(snapshot);
  const path = join(folder, snapshotFileOf(digest));
  if (digestOf(await readOptionalJson(path)) !== digest)
    await writeDurably(path, `${JSON.stringify(snapshot, null, 2)}\n`);
  return digest;
}

export interface Conflict {
  /** A clause, such as `"seed" was 1 and is now 2`. */
  readonly obstacle: string;
  /** The snapshot. */
  readonly path: string;
}

/** Why the results in some folders would not hold under `settings`. Undefined if they all would. */
export async function conflictWith(
  settings: StoredExperiment,
  folders: readonly string[],
): Promise<Conflict | undefined> {
  const seen = new Set([digestOf(snapshotOf(settings))]);
  for (const folder of folders) {
    for (const digest of digestsAmong(await namesIn(folder))) {
      if (seen.has(digest)) continue;
      seen.add(digest);
      const path = join(folder, snapshotFileOf(digest));
      const obstacle = obstacleToExtending(
        new ExperimentPlan(await readSnapshot(path, digest, settings)),
        new ExperimentPlan(settings),
      );
      if (obstacle) return { obstacle, path };
    }
  }
  return undefined;
}

async function readSnapshot(
  path: string,
  digest: string,
  present: StoredExperiment,
): Promise<StoredExperiment> {
  const snapshot = await readOptionalJson(path);
  refuseNewer(snapshot, path);
  const settings =
    digestOf(snapshot) === digest &&
    storedExperimentSchema.safeParse(settingsFrom(snapshot as object, present)).data;
  if (settings) return settings;
  throw new InputError(
    `${path}, which says what settings some results were run with, has been changed or damaged. ` +
      'Put it back as it was, or delete it to have those trials done again.',
  );
}
