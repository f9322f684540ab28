export const isMac = /Mac/.test(globalThis.navigator?.platform ?? '');

type Keystroke = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const KEY_NAMES: Readonly<Record<string, string>> = { ' ': 'Space', '+': 'Plus' };

/** Shortcuts are written `Mod+Shift+Z`, `B` or `Alt+Up`. Mod is Command on a Mac, and Control elsewhere. */
export function matches(shortcut: string, event: Keystroke): boolean {
  const parts = shortcut.toLowerCase().split('+');
  const key = (KEY_NAMES[event.key] ?? event.key.replace(/^Arrow/, '')).toLowerCase();
  // Which digits and signs need Shift depends on the keyboard.
  const shiftIsFree = /^[^a-z ]$/i.test(event.key) && !parts.includes('shift');
  return (
    key === parts.at(-1) &&
    parts.includes('mod') === (isMac ? event.metaKey : event.ctrlKey) &&
    parts.includes('alt') === event.altKey &&
    (shiftIsFree || parts.includes('shift') === event.shiftKey)
  );
}

export function shortcutText(shortcut: string): string {
  const text = isMac
    ? shortcut.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥')
    : shortcut.replace('Mod', 'Ctrl');
  return text.replace('Plus', '+');
}
