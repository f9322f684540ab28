import type { Instance } from '../model/instance';
import type { StatesRead } from '../states/read-states';
import type { Job } from './job';

export interface ReadStatesInput {
  readonly bytes: Uint8Array;
  readonly fileName: string;
  readonly instance: Instance;
}

/** Reads a user's states in a worker, and evaluates each of them. */
export const readStatesJob: Job<
  ReadStatesInput,
  null,
  StatesRead & { readonly energies: readonly number[] }
> = { name: 'read-states' };
