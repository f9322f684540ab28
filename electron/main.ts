import { app, dialog } from 'electron';
import { messageOf } from '../core/errors';
import { startDesktop } from './desktop/desktop';
import { registerScheme } from './desktop/page';

const APP_ID = 'org.subgraph-workbench.app';

if (app.requestSingleInstanceLock()) {
  registerScheme();
  if (process.platform === 'win32') {
    app.setAppUserModelId(APP_ID);
    // Elsewhere Electron itself turns Ctrl-C into an orderly quit.
    process.once('SIGINT', () => app.quit());
  }
  // Awaiting this at the top level would deadlock: `ready` comes only once this module has been evaluated.
  app
    .whenReady()
    .then(() => startDesktop(import.meta.dirname))
    .catch((error: unknown) => {
      dialog.showErrorBox('Subgraph Workbench cannot start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
