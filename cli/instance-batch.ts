import { InputError, isInputError } from '../core/errors';
import { notice } from './output';

export interface FailedFile {
  readonly file: string;
  readonly error: string;
}

/**
 * Does `work` on every file and hands the outcomes to `show`. Among several files a bad one is reported
 * and the rest go on, after which the command still fails.
 */
export async function forEachFile<Outcome>(
  files: readonly string[],
  work: (file: string) => Promise<Outcome>,
  show: (outcomes: (Outcome | FailedFile)[]) => void,
): Promise<void> {
  const outcomes: (Outcome | FailedFile)[] = [];
  let failures = 0;
  for (const file of files) {
    try {
      outcomes.push(await work(file));
    } catch (error) {
      if (files.length === 1 || !isInputError(error)) throw error;
      notice(`error: ${error.message}`);
      outcomes.push({ file, error: error.message });
      failures++;
    }
  }
  show(outcomes);
  if (failures > 0) throw new InputError(`${failures} of the ${files.length} files failed.`);
}
