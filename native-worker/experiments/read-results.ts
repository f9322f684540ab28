import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import type { StoredResults } from '../../core/experiments/jobs';
import { JournalReader } from '../../core/experiments/journal-lines';
import { ExperimentPlan } from '../../core/experiments/plan';
import { acceptedDigests } from '../../core/experiments/provenance';
import { Results } from '../../core/experiments/results';
import type { Sliced } from '../../core/statistics/bootstrap';

/** Without `states`, the bulky sampled states and marginals are dropped as they are read. */
export function* readResults(
  { settings, journals }: StoredResults,
  { states = false } = {},
): Sliced<Results> {
  const results = new Results(new ExperimentPlan(settings));
  const buffer = new Uint8Array(1 << 18);
  for (const path of journals) {
    const reader = new JournalReader(path, acceptedDigests(settings, readdirSync(dirname(path))));
    for (let position = 0, length = -1; length !== 0; position += length) {
      // Opened for each piece, because a job that is stopped never comes back to close it.
      const file = openSync(path, 'r');
      length = readSync(file, buffer, 0, buffer.length, position);
      closeSync(file);
      for (const record of reader.read(buffer.subarray(0, length))) {
        results.add(
          record.type === 'sample' && !states
            ? { ...record, states: undefined, marginals: undefined }
            : record,
        );
      }
      yield;
    }
    results.damage.push(...reader.damage());
  }
  return results;
}
