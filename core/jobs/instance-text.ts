import type { Ensemble, Member } from '../ensembles/ensemble';
import type { InstanceSummary } from '../formats/describe';
import type { OutputFormat, WriteResult } from '../formats/format';
import type { Instance } from '../model/instance';
import type { Job } from './job';

export type InstanceSource =
  Instance | { readonly ensemble: Ensemble; readonly member: Member; readonly seed: number };

/** Writes an instance, which it may first generate, in a worker, so that a large one holds up no window. */
export const instanceTextJob: Job<
  { readonly source: InstanceSource; readonly format: OutputFormat },
  null,
  WriteResult & { readonly summary: InstanceSummary }
> = { name: 'instance-text' };
