import { homedir } from 'node:os';
import { join } from 'node:path';

/** The same in both shells, so that a user who changes between them finds their work. */
export function defaultWorkspace(): string {
  return process.env.SGS_WORKSPACE || join(homedir(), 'sgs-workspace');
}
