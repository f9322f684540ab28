import { closeSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { InputError, messageOf } from '../core/errors';
import { codeOf, writeFault } from '../electron/services/workspace/faults';
import { moveFile, temporaryPathFor } from '../electron/services/workspace/files';
import { STANDARD_STREAM } from './instance-file';

type Write = (piece: string | Uint8Array) => void;

/** Writes what `produce` gives, piece by piece. An earlier file is replaced only once the new one is whole. */
export async function writeOutput(path: string, produce: (write: Write) => unknown): Promise<void> {
  if (path === STANDARD_STREAM) return void (await produce((piece) => process.stdout.write(piece)));
  let [draft, file] = [path, -1];
  try {
    // A device or a pipe must be written to, not replaced.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() ?? true) draft = await temporaryPathFor(path);
    file = openSync(draft, 'w');
  } catch (error) {
    throw new InputError(messageOf(codeOf(error) ? writeFault(path, error) : error));
  }
  // Pieces may come from an event, which is no place to throw.
  let fault: Error | undefined;
  try {
    await produce((piece) => {
      try {
        if (!fault) writeFileSync(file, piece);
      } catch (error) {
        fault = writeFault(path, error);
      }
    });
  } catch (error) {
    fault = error as Error;
  }
  closeSync(file);
  if (draft !== path) {
    if (!fault) await moveFile(draft, path).catch((error: unknown) => (fault = writeFault(path, error)));
    if (fault) rmSync(draft, { force: true });
  }
  if (fault) throw fault;
}
