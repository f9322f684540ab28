/** A fault in what the user gave. Its message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Goes by name, because an error that crossed a process boundary has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

/** A job was stopped before it had any result. That is no fault. */
export class StoppedError extends Error {
  override readonly name = 'AbortError';
}

/** True also of a plain signal's reason, with which a job rejects that was still waiting for a worker. */
export function isStopped(error: unknown): error is Error {
  return error instanceof Error && error.name === 'AbortError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
