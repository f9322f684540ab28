import { SvelteSet } from 'svelte/reactivity';
import type { MenuItem } from '../../core/api/shell';
import { matches } from './shortcuts';
import { attempt } from './toast-list.svelte';

/** Something that the user can do. Menus, the command palette and the keyboard all work from these. */
export interface Action {
  readonly id: string;
  readonly label: string;
  readonly menu: MenuItem['menu'];
  /** See shortcuts.ts. */
  readonly shortcut?: string;
  readonly enabled?: () => boolean;
  readonly run: () => unknown;
}

const offered = new SvelteSet<readonly Action[]>();

/** Offers the actions for as long as the calling component lives. */
export function offerActions(actions: readonly Action[]): void {
  $effect(() => {
    offered.add(actions);
    return () => offered.delete(actions);
  });
}

export function currentActions(): Action[] {
  return [...offered].flat();
}

export function isEnabled(action: Action): boolean {
  return action.enabled?.() ?? true;
}

export function perform(action: Action): void {
  if (isEnabled(action)) void attempt(action.run);
}

const TEXT_ENTRY = 'input:not([type=checkbox], [type=radio], [type=range]), textarea, select';
const TEXT_SHORTCUT = /^(?!Mod\+)|^Mod\+(Shift\+)?([ACVXYZ]|Backspace|Delete|Left|Right|Up|Down)$/;

/** Keys that a text box, a button or a dialog needs are left to it. */
export function handleKey(event: KeyboardEvent): void {
  const target = event.target instanceof Element ? event.target : document.body;
  if (event.defaultPrevented || document.querySelector('dialog[open]')) return;
  const action = currentActions().find(
    (candidate) => candidate.shortcut && matches(candidate.shortcut, event) && isEnabled(candidate),
  );
  if (!action?.shortcut) return;
  if (target.matches(TEXT_ENTRY) && TEXT_SHORTCUT.test(action.shortcut)) return;
  if (target.matches('button, a, input, summary') && /^(Enter|Space)$/.test(action.shortcut)) return;
  event.preventDefault();
  perform(action);
}
