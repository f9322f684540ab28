import type { Api, Calls, Handlers } from '../../../core/api/api';
import type { WorkerPool } from '../workers/pool';

/** What the services of one running workbench have in common. */
export interface Context {
  /** The workspace's folder, which exists. */
  readonly workspace: string;
  readonly pool: WorkerPool;
  /** The desktop shell's dialog. Without it, nothing may be written outside the workspace. */
  readonly chooseFolder?: () => Promise<string | undefined>;
  /** What `create` made when it was first asked for, so that two domains can use one store. */
  shared<T>(create: (context: Context) => T): T;
  /** Closing waits for `finish`, and only then ends the workers. */
  onClose(finish: () => unknown): void;
}

export interface Service {
  readonly api: Api<Calls>;
  readonly start: (context: Context) => Readonly<Record<string, unknown>>;
}

/** The default export of a file electron/services/FOLDER/NAME.api.ts, which is all that a host needs. */
export function implement<C extends Calls>(api: Api<C>, start: (context: Context) => Handlers<C>): Service {
  return { api, start };
}
