import { ipcMain, type IpcMainEvent, type WebContents } from 'electron';
import type { Session } from '../services/api/session';
import { CHANNELS } from './channels';
import { isOurPage } from './page';

/** Joins the window's page to a session of the host. Each load of the page ends the session before it. */
export function connectPage(page: WebContents, newSession: () => Session | undefined): void {
  let session: Session | undefined;

  const listen = (channel: string, handle: (text: unknown) => void): void => {
    ipcMain.on(channel, ({ senderFrame }: IpcMainEvent, text: unknown) => {
      if (page.isDestroyed() || senderFrame !== page.mainFrame || !isOurPage(senderFrame.url)) return;
      try {
        handle(text);
      } catch (error) {
        console.error('A message from the window was no request.', error);
      }
    });
  };

  listen(CHANNELS.open, () => {
    session?.close();
    session = newSession();
    session?.attach((text) => page.isDestroyed() || page.send(CHANNELS.reply, text));
  });
  listen(CHANNELS.request, (text) => session?.receive(String(text)));
  page.on('destroyed', () => session?.close());
}
