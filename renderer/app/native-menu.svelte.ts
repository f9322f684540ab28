import { desktopApi } from '../../core/api/shell';
import { connect } from '../host/connection.svelte';
import { currentActions, isEnabled, perform } from './actions.svelte';

/** Keeps the desktop's menus equal to the actions on offer. */
export function mirrorActionsInMenus(): void {
  const desktop = connect(desktopApi);
  void desktop.menuPicks(undefined, {
    onProgress(id) {
      const action = currentActions().find((candidate) => candidate.id === id);
      if (action) perform(action);
    },
  });
  // As text, so that the menus are rebuilt only when they differ.
  const items = $derived(
    JSON.stringify(
      currentActions().map((action) => {
        const { id, label, menu, shortcut } = action;
        return { id, label, menu, shortcut, enabled: isEnabled(action) };
      }),
    ),
  );
  $effect(() => void desktop.setMenu(JSON.parse(items)));
}
