import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Asset } from '../../electron/services/api/assets';
import type { Session } from '../../electron/services/api/session';
import { Sessions } from './sessions';

export interface ServerOptions {
  readonly port: number;
  readonly token: string;
  readonly assets: Pick<ReadonlyMap<string, Asset>, 'get'>;
  readonly newSession: () => Session;
}

export interface Server {
  readonly url: string;
  close(): void;
}

/** Any port will do, because an ssh tunnel may have another. A name that was rebound to us will not. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;
const MAX_MESSAGE_BYTES = 256 * 2 ** 20;

function sameSecret(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

/**
 * What a request asks for, or the status that refuses it. The token is the first part of every path:
 * a cookie would also be sent to whoever else listens on this machine.
 */
function admit(request: IncomingMessage, token: string): { name: string; query: string } | number {
  const { host = '', origin } = request.headers;
  if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) return 403;
  const [, given = '', name = '', query = ''] = /^\/([^/?]*)\/([^?]*)\??(.*)$/.exec(request.url ?? '') ?? [];
  if (!sameSecret(given, token)) return 401;
  return request.method === 'GET' ? { name, query } : 405;
}

function explain(status: number): string {
  return status === 401 ? 'Open the whole address that sgs serve printed.\n' : `${STATUS_CODES[status]}\n`;
}

export async function startServer({ port, token, assets, newSession }: ServerOptions): Promise<Server> {
  const sessions = new Sessions(newSession);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((request, response) => {
    const asked = admit(request, token);
    const asset = typeof asked === 'number' ? undefined : assets.get(asked.name);
    const status = typeof asked === 'number' ? asked : 404;
    if (asset) response.writeHead(200, asset.headers).end(asset.body);
    else response.writeHead(status, { 'Content-Type': 'text/plain' }).end(explain(status));
  });

  server.on('upgrade', (request, socket, head) => {
    const asked = admit(request, token);
    if (typeof asked !== 'number' && asked.name === 'api' && request.headers.origin) {
      sockets.handleUpgrade(request, socket, head, (opened) => sessions.connect(asked.query, opened));
    } else {
      const status = typeof asked === 'number' ? asked : 403;
      socket.on('error', () => socket.destroy());
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    }
  });

  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      sessions.close();
      server.close();
      server.closeAllConnections();
    },
  };
}
