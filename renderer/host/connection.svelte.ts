import type { Api, CallOptions, Calls, Client } from '../../core/api/api';
import { Caller } from '../../core/api/caller';
import type { Bridge } from '../../core/api/protocol';
import { messageOf } from '../../core/errors';

const RETRY_MS = 500;

const bridge = (window as { workbench?: Bridge }).workbench;
export const isDesktop = bridge !== undefined;
export const connection = $state({ lost: false });

let socket: WebSocket | undefined;
const caller = new Caller((text) => (bridge ?? socket)?.send(text));

function dial(address: string): void {
  socket = new WebSocket(address);
  socket.onmessage = ({ data }) => {
    connection.lost = false;
    caller.receive(data);
  };
  socket.onclose = () => {
    connection.lost = true;
    caller.disconnected();
    setTimeout(() => dial(address), RETRY_MS);
  };
}

if (bridge) bridge.open((text) => caller.receive(text));
else dial(`ws://${location.host}${location.pathname}api?${crypto.randomUUID()}`);

/** The calls of one domain of the API, as async functions. */
export function connect<C extends Calls>(api: Api<C>): Client<C> {
  return caller.client(api);
}

export interface Followed<Value> {
  /** Undefined until the host has answered. */
  readonly value: Value | undefined;
  readonly error: string;
}

/** Follows a feed while the calling component lives, and starts afresh when the input changes. */
export function follow<Input, Value>(
  feed: (input: Input, options: CallOptions<Value>) => Promise<void>,
  input?: () => Input,
): Followed<Value> {
  let value = $state.raw<Value>();
  let error = $state('');
  const asked = $derived(input?.() as Input);
  $effect(() => {
    const stopper = new AbortController();
    value = undefined;
    error = '';
    feed(asked, { signal: stopper.signal, onProgress: (next) => (value = next) }).catch((fault: unknown) => {
      if (!stopper.signal.aborted) error = messageOf(fault);
    });
    return () => stopper.abort();
  });
  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
  };
}

/** Asks again whenever something that `ask` reads has changed, and ignores the answers to old questions. */
export function answer<Value>(ask: () => Promise<Value> | undefined): Followed<Value> {
  const asked = $derived(ask());
  return follow(
    async (promise: Promise<Value> | undefined, { signal, onProgress }: CallOptions<Value>) => {
      const value = await promise;
      if (promise && !signal?.aborted) onProgress?.(value as Value);
    },
    () => asked,
  );
}
