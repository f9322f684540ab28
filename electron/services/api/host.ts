import { mkdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Api, Calls, Client } from '../../../core/api/api';
import { Caller } from '../../../core/api/caller';
import { InputError } from '../../../core/errors';
import type { WorkerPool } from '../workers/pool';
import { causeOfWriteFault } from '../workspace/faults';
import type { Context, Service } from './service';
import { Session, type Endpoint } from './session';

const SERVICES = import.meta.glob<Service>('../*/*.api.ts', { eager: true, import: 'default' });

export interface HostOptions extends Pick<Context, 'workspace' | 'pool' | 'chooseFolder'> {
  /** What this shell answers besides the common services. */
  readonly services?: readonly Service[];
}

/** Everything behind the API, on one workspace. Both shells make one, and differ only in its options. */
export class Host implements Context {
  readonly workspace: string;
  readonly pool: WorkerPool;
  readonly chooseFolder: Context['chooseFolder'];
  readonly #endpoints = new Map<string, Endpoint>();
  readonly #shared = new Map<unknown, unknown>();
  readonly #finishers: (() => unknown)[] = [];

  constructor({ workspace, pool, chooseFolder, services = [] }: HostOptions) {
    this.workspace = resolve(workspace);
    this.pool = pool;
    this.chooseFolder = chooseFolder;
    try {
      // Windows refuses to make the root of a drive, although it is there.
      if (!statSync(this.workspace, { throwIfNoEntry: false })?.isDirectory())
        mkdirSync(this.workspace, { recursive: true });
    } catch (error) {
      throw new InputError(`${workspace} cannot be the workspace: ${causeOfWriteFault(workspace, error)}.`);
    }
    for (const { api, start } of [...Object.values(SERVICES), ...services]) {
      const handlers = start(this);
      for (const [name, { input }] of Object.entries(api.calls)) {
        this.#endpoints.set(`${api.name}.${name}`, { input, handler: handlers[name] as Endpoint['handler'] });
      }
    }
  }

  shared<T>(create: (context: Context) => T): T {
    if (!this.#shared.has(create)) this.#shared.set(create, create(this));
    return this.#shared.get(create) as T;
  }

  onClose(finish: () => unknown): void {
    this.#finishers.push(finish);
  }

  newSession(): Session {
    return new Session(this.#endpoints);
  }

  /** Lets the shell follow what a page can. Its calls end with the host. */
  client<C extends Calls>(api: Api<C>): Client<C> {
    const session = this.newSession();
    const caller = new Caller((text) => session.receive(text));
    session.attach((text) => caller.receive(text));
    this.onClose(() => session.close());
    return caller.client(api);
  }

  async close(): Promise<void> {
    const outcomes = await Promise.allSettled(this.#finishers.splice(0).map(async (finish) => finish()));
    await this.pool.close();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
