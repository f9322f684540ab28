import { once } from 'node:events';
import { request } from 'node:http';
import { afterEach, beforeEach, expect, test } from 'vitest';
import WebSocket from 'ws';
import { z } from 'zod';
import { defineApi, takes } from '../../core/api/api';
import { Caller } from '../../core/api/caller';
import { InputError } from '../../core/errors';
import { Changes } from '../../electron/services/api/feed';
import { Session } from '../../electron/services/api/session';
import { startServer, type Server } from './server';

const api = defineApi('test', {
  echo: takes(z.unknown()).returns<unknown>(),
  refuse: takes(z.int()).returns(),
  slow: takes(z.void()).returns<string, string>(),
  count: takes(z.void()).feeds<number>(),
});

let server: Server;
let host: {
  starts: number;
  count: number;
  changes: Changes;
  finish?: (result: string) => void;
  signal?: AbortSignal;
};

async function start(port = 0) {
  const own = (host = { starts: 0, count: 0, changes: new Changes() } as typeof host);
  const handlers = {
    echo: (value) => value,
    refuse: () => Promise.reject(new InputError('No.')),
    count: (_, options) => own.changes.feed(() => own.count, options),
    slow: (_, { onProgress, signal }) =>
      new Promise((finish) => {
        Object.assign(own, { starts: own.starts + 1, finish, signal });
        signal.addEventListener('abort', () => finish('so far'));
        onProgress('begun');
      }),
  };
  const endpoints = new Map(
    Object.entries(api.calls).map(([name, { input }]) => [
      `test.${name}`,
      { input, handler: handlers[name] },
    ]),
  );
  const assets = new Map([['', { body: new TextEncoder().encode('page'), headers: {} }]]);
  server = await startServer({ port, token: 'secret', assets, newSession: () => new Session(endpoints) });
}

beforeEach(() => start());
afterEach(() => server.close());

async function statusOf(path: string, headers = {}, method = 'GET') {
  const { hostname, port } = new URL(server.url);
  const [response] = await once(request({ hostname, port, path, headers, method }).end(), 'response');
  return response.resume().statusCode;
}

function dial(path = '/secret/api?page', origin = new URL(server.url).origin) {
  return new WebSocket(`ws://${new URL(server.url).host}${path}`, { origin });
}

async function openPage() {
  let socket: WebSocket;
  const caller = new Caller((text) => socket.send(text));
  const reconnect = async () => {
    socket = dial().on('message', (data) => caller.receive(String(data)));
    await once(socket, 'message');
  };
  const drop = async (code?: number) => {
    caller.disconnected();
    const closed = once(socket, 'close');
    if (code) socket.close(code);
    else socket.terminate();
    await closed;
  };
  await reconnect();
  return { calls: caller.client(api), reconnect, drop };
}

test('only a request with the token, a loopback Host and no foreign Origin gets the page', async () => {
  expect(new URL(server.url).hostname).toBe('127.0.0.1');
  expect(await statusOf('/secret/')).toBe(200);
  expect(await statusOf('/secret/', { Host: 'localhost:8000' })).toBe(200);
  for (const path of ['/', '/secre/', '/secret', '/index.html', '//secret/'])
    expect(await statusOf(path), path).toBe(401);
  for (const Host of ['example.test', 'localhost.example.test'])
    expect(await statusOf('/secret/', { Host })).toBe(403);
  expect(await statusOf('/secret/', { Origin: 'http://example.test' })).toBe(403);
  expect(await statusOf('/secret/', {}, 'POST')).toBe(405);
  for (const path of ['../package.json', '%2e%2e/package.json', '%'])
    expect(await statusOf(`/secret/${path}`)).toBe(404);
});

test('the API refuses a wrong token or origin, and hangs up on nonsense', async () => {
  const refusal = async (socket: WebSocket) => String((await once(socket, 'error'))[0]);
  expect(await refusal(dial('/wrong/api?page'))).toContain('401');
  for (const origin of ['http://127.0.0.1:1', 'null', ''])
    expect(await refusal(dial(undefined, origin))).toContain('403');
  const socket = dial();
  await once(socket, 'open');
  socket.send('{"not": "a request"}');
  expect((await once(socket, 'close'))[0]).toBe(1008);
  expect(await (await openPage()).calls.echo(1)).toBe(1);
});

test('values and errors cross unchanged, and input is checked', async () => {
  const { calls } = await openPage();
  const value = {
    beta: Infinity,
    error: NaN,
    none: undefined,
    state: Uint8Array.of(1, 0),
    weights: Float64Array.of(0.1),
  };
  expect(await calls.echo(value)).toStrictEqual(value);
  await expect(calls.refuse(1)).rejects.toMatchObject({ name: 'InputError', message: 'No.' });
  await expect(calls.refuse(0.5)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('int'),
  });
});

test('a dropped line loses nothing, and runs nothing twice', async () => {
  const { calls, drop, reconnect } = await openPage();
  const counts: number[] = [];
  void calls.count(undefined, { onProgress: (count) => counts.push(count) });
  const slow = calls.slow();
  await expect.poll(() => host.starts).toBe(1);
  await drop();
  host.count = 5;
  host.changes.notify();
  host.finish('done while away');
  const asked = calls.echo('asked while away');
  await reconnect();
  expect(await Promise.all([slow, asked])).toEqual(['done while away', 'asked while away']);
  expect([host.starts, counts.at(-1)]).toEqual([1, 5]);
});

test('a stop gives the result so far, even if the line was down', async () => {
  const { calls, drop, reconnect } = await openPage();
  const stopper = new AbortController();
  const slow = calls.slow(undefined, { signal: stopper.signal });
  await expect.poll(() => host.starts).toBe(1);
  await drop();
  stopper.abort();
  await reconnect();
  expect(await slow).toBe('so far');
});

test('closing the page stops its work', async () => {
  const { calls, drop } = await openPage();
  void calls.slow();
  await expect.poll(() => host.starts).toBe(1);
  await drop(1001);
  await expect.poll(() => host.signal.aborted).toBe(true);
});

test('a new host is asked for the feeds again, and for nothing that the old one may have done', async () => {
  const { calls, drop, reconnect } = await openPage();
  const counts: number[] = [];
  void calls.count(undefined, { onProgress: (count) => counts.push(count) });
  const slow = expect(calls.slow()).rejects.toThrow('restarted');
  await expect.poll(() => host.starts).toBe(1);
  await drop();
  server.close();
  await start(Number(new URL(server.url).port));
  host.count = 9;
  await reconnect();
  await slow;
  await expect.poll(() => counts.at(-1)).toBe(9);
  expect(host.starts).toBe(0);
});
