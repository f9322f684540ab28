import { Menu, type MenuItemConstructorOptions as Entry } from 'electron';
import { MENUS, type MenuItem } from '../../core/api/shell';

export interface MenuState {
  /** The page's actions. */
  readonly items: readonly MenuItem[];
  readonly pauseOnBattery: boolean;
  pick(id: string): void;
  chooseWorkspace(): void;
  showWorkspace(): void;
  installCommand(): void;
  setPauseOnBattery(on: boolean): void;
}

const SEPARATOR: Entry = { type: 'separator' };
const roles = (...names: Entry['role'][]): Entry[] => names.map((role) => ({ role }));

/**
 * The page handles its own keys, as it does in a browser, and a key that it has handled never reaches a menu.
 * `triggeredByAccelerator` means only "not by the mouse", so it cannot tell a shortcut from a choice made with
 * the arrow keys or in a global menu. Only on a Mac does a menu take the keys that the page has passed over.
 */
function entryOf({ id, label, shortcut, enabled }: MenuItem, state: MenuState, isMac: boolean): Entry {
  // On a Mac a menu always takes its keys, and must leave bare ones and those of editing to text boxes.
  const shown = shortcut && (!isMac || /^Mod\+(?!(Shift\+)?[ACVXZ]$)/.test(shortcut));
  return {
    label: label.replaceAll('&', '&&'),
    enabled,
    accelerator: shown ? shortcut.replace('Mod', 'CommandOrControl') : undefined,
    registerAccelerator: false,
    click: (_item, _window, { triggeredByAccelerator, metaKey }) => {
      const isPassedOver = isMac && shown && triggeredByAccelerator && metaKey;
      if (!isPassedOver) state.pick(id);
    },
  };
}

export function showMenus(state: MenuState): void {
  const isMac = process.platform === 'darwin';
  const undoTyping: Entry[] = [
    { role: 'undo', label: 'Undo typing' },
    { role: 'redo', label: 'Redo typing' },
  ];
  const own: Record<MenuItem['menu'], Entry[]> = {
    File: [
      { label: 'Open workspace…', accelerator: 'CommandOrControl+Shift+O', click: state.chooseWorkspace },
      { label: 'Show workspace folder', click: state.showWorkspace },
      SEPARATOR,
      ...roles(isMac ? 'close' : 'quit'),
    ],
    Edit: [...(isMac ? undoTyping : []), ...roles('cut', 'copy', 'paste', 'selectAll')],
    View: roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
    Run: [
      {
        label: 'Pause on battery',
        type: 'checkbox',
        checked: state.pauseOnBattery,
        click: ({ checked }) => state.setPauseOnBattery(checked),
      },
    ],
    Tools: [{ label: 'Install the sgs command', click: state.installCommand }],
    Help: roles('about', 'toggleDevTools'),
  };
  const menus = MENUS.flatMap((label): Entry[] => {
    const offered = state.items
      .filter(({ menu }) => menu === label)
      .map((item) => entryOf(item, state, isMac));
    const submenu = [...offered, ...(offered.length && own[label].length ? [SEPARATOR] : []), ...own[label]];
    return submenu.length > 0 ? [{ label, submenu }] : [];
  });
  if (isMac) menus.splice(-1, 0, { role: 'windowMenu' });
  Menu.setApplicationMenu(Menu.buildFromTemplate([...(isMac ? roles('appMenu') : []), ...menus]));
}
