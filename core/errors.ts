/** A fault in what the user gave. Its message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Goes by name, because an error that crossed a process boundary has lost its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
