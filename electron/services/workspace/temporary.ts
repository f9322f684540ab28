// A temporary file is named after the process that writes it, so that what a kill leaves can be told from
// what another program is still writing.
import { randomUUID } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { checksumOf } from '../../../core/checksum';
import { exists } from './processes';

const HOST = checksumOf(hostname());
/** Version 0.1.0 named no owner. */
const TEMPORARY = /^\.(?:sgs-([0-9a-f]{8})-(\d+)-)?[0-9a-f-]{36}\.tmp$/;
/** Another machine's file, or one without an owner, is abandoned once it has not changed for this long. */
const ABANDONED_MS = 600_000;

export function temporaryPathIn(folder: string): string {
  return join(folder, `.sgs-${HOST}-${process.pid}-${randomUUID()}.tmp`);
}

/** Removes the temporary files whose writers have gone. It never fails: they do no harm where they are. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [match, host, pid] = TEMPORARY.exec(name) ?? [];
    if (!match) continue;
    const path = join(folder, name);
    try {
      const gone =
        host === HOST ? !exists(Number(pid)) : Date.now() - (await stat(path)).mtimeMs > ABANDONED_MS;
      if (gone) await rm(path, { recursive: true, force: true });
    } catch {
      // Its writer has just put it in place, or the disk is read-only.
    }
  }
}
