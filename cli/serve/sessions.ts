import type { WebSocket } from 'ws';
import type { Session } from '../../electron/services/api/session';

/** How long a page's work goes on after its line has dropped. Runs of the queue belong to no page. */
const GRACE_MS = 10 * 60_000;
const PAGE_CLOSED = 1001;
const BAD_MESSAGE = 1008;

interface Entry {
  readonly session: Session;
  socket?: WebSocket;
  expiry?: NodeJS.Timeout;
}

/** The sessions of the open pages, by the key that each page draws for itself. */
export class Sessions {
  readonly #entries = new Map<string, Entry>();
  readonly #newSession: () => Session;

  constructor(newSession: () => Session) {
    this.#newSession = newSession;
  }

  connect(key: string, socket: WebSocket): void {
    const entry = this.#entries.get(key) ?? { session: this.#newSession() };
    this.#entries.set(key, entry);
    clearTimeout(entry.expiry);
    entry.socket?.terminate();
    entry.socket = socket;

    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      try {
        entry.session.receive(String(data));
      } catch {
        socket.close(BAD_MESSAGE, 'That was no request.');
      }
    });
    socket.on('close', (code) => {
      if (entry.socket !== socket) return;
      entry.session.detach();
      entry.expiry = setTimeout(() => this.#end(key), code === PAGE_CLOSED ? 0 : GRACE_MS).unref();
    });
    entry.session.attach((text) => socket.send(text));
  }

  close(): void {
    for (const key of this.#entries.keys()) this.#end(key);
  }

  #end(key: string): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#entries.delete(key);
    entry.session.close();
    entry.socket?.terminate();
    entry.socket = undefined;
  }
}
