import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Caller } from '../../../../core/api/caller';
import { nodeFork } from '../../workers/fork';
import { WorkerPool } from '../../workers/pool';
import { Host } from '../host';

/** A host with the built workers, on a workspace in a scratch folder, and a page's end of its API. */
export function openHost() {
  const scratch = mkdtempSync(join(tmpdir(), 'sgs-host-'));
  const workspace = join(scratch, 'workspace');
  const host = new Host({ workspace, pool: new WorkerPool(nodeFork(resolve('dist/worker.js'))) });
  const session = host.newSession();
  const caller = new Caller((text) => session.receive(text));
  session.attach((text) => queueMicrotask(() => caller.receive(text)));

  /** The present value of a feed. */
  const first = async (feed, input?) => {
    const stopper = new AbortController();
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    const value = await new Promise<any>((onProgress, fail) =>
      feed(input, { onProgress, signal: stopper.signal }).catch(fail),
    );
    stopper.abort();
    return value;
  };
  const close = async () => {
    session.close();
    await host.close();
    rmSync(scratch, { recursive: true });
  };
  return { scratch, workspace, caller, first, close };
}
