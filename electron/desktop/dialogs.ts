import { app, dialog, type BrowserWindow } from 'electron';
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { writeDurably } from '../services/workspace/files';

/** Windows cannot name a Documents folder that has been moved to a drive or a share that is not there. */
function firstFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}

/** The native dialogs. Each opens where the last one ended. */
export class Dialogs {
  #folder = firstFolder();

  constructor(private readonly window: BrowserWindow) {}

  async saveFile(name: string, bytes: Uint8Array): Promise<string | undefined> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.#folder, basename(name)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    this.#folder = dirname(filePath);
    await writeDurably(filePath, bytes);
    return filePath;
  }

  async chooseFolder(title: string, defaultPath = this.#folder): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      defaultPath,
      properties: ['openDirectory', 'createDirectory'],
    });
    return canceled ? undefined : filePaths[0];
  }

  /** Asks what to do about a run in progress. Returns the choice, or nothing if the user cancels. */
  async askAboutRun<Choice extends string>(...choices: Choice[]): Promise<Choice | undefined> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'question',
      message: 'A run is in progress.',
      detail: 'If you stop it, its work is saved, and it is offered for resuming the next time.',
      buttons: [...choices, 'Cancel'],
      defaultId: 0,
      cancelId: choices.length,
    });
    return choices[response];
  }
}
