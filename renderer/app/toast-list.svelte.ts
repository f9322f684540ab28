import { untrack } from 'svelte';
import { messageOf } from '../../core/errors';

export interface Toast {
  readonly id: number;
  readonly text: string;
  readonly failed?: boolean;
  readonly action?: { readonly label: string; readonly run: () => unknown };
  /** Whether the failure's cause is still there, where that can be known. It is shown for just so long. */
  readonly holds?: () => boolean;
}

const SHOWN_MS = 6000;
const MOST = 4;

/** The newest is last. */
export const toasts = $state<Toast[]>([]);
let lastId = 0;

function dismissWhere(isOver: (shown: Toast) => boolean): void {
  untrack(() => {
    if (toasts.some(isOver)) toasts.splice(0, toasts.length, ...toasts.filter((shown) => !isOver(shown)));
  });
}

export function dismiss(id: number): void {
  dismissWhere((shown) => shown.id === id);
}

/** Dismisses the failures of things that were tried, up to the one with the id `last`. */
export function forgetFailures(last = lastId): void {
  dismissWhere(({ id, failed, holds }) => Boolean(failed) && !holds && id <= last);
}

/**
 * A passing message in the status bar. One that offers an action stays longer. A failure stays until something
 * that is tried after it succeeds, or the user goes to another screen.
 */
export function toast(text: string, options: Omit<Toast, 'id' | 'text'> = {}): void {
  const id = ++lastId;
  dismissWhere((shown) => shown.text === text && !shown.action);
  if (toasts.push({ id, text, ...options }) > MOST) toasts.shift();
  if (!options.failed) setTimeout(() => dismiss(id), options.action ? 4 * SHOWN_MS : SHOWN_MS);
}

/** Does `work`, and shows the cause if it fails. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  const before = lastId;
  try {
    const result = await work();
    forgetFailures(before);
    return result;
  } catch (error) {
    toast(messageOf(error), { failed: true });
    return undefined;
  }
}
