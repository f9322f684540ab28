import { messageOf } from '../../core/errors';

export interface Toast {
  readonly id: number;
  readonly text: string;
  readonly failed?: boolean;
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

const SHOWN_MS = 5000;
const MOST = 4;

export const toasts = $state<Toast[]>([]);
let lastId = 0;

export function dismiss(id: number): void {
  const index = toasts.findIndex((shown) => shown.id === id);
  if (index >= 0) toasts.splice(index, 1);
}

/** A passing message. One that offers an action stays longer, and a failure until it is dismissed. */
export function toast(text: string, options: Pick<Toast, 'failed' | 'action'> = {}): void {
  const id = ++lastId;
  if (toasts.push({ id, text, ...options }) > MOST) toasts.shift();
  if (!options.failed) setTimeout(() => dismiss(id), options.action ? 4 * SHOWN_MS : SHOWN_MS);
}

/** Does `work`, and shows the cause if it fails. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    toast(messageOf(error), { failed: true });
    return undefined;
  }
}
