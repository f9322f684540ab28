import type { Job } from './job';

export interface Probe {
  /** The V8 flags under which the worker compiled the kernels. None, if it died under them. */
  readonly flags: readonly string[];
}

export const probeJob: Job<null, null, Probe> = { name: 'probe' };
