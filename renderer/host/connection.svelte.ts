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

/** Starts afresh whenever something that `start` reads has changed, and stops with the calling component. */
function keepUp<Value>(
  start: (options: Required<CallOptions<Value>>) => Promise<unknown> | undefined,
): Followed<Value> {
  let value = $state.raw<Value>();
  let error = $state('');
  $effect(() => {
    const stopper = new AbortController();
    const { signal } = stopper;
    [value, error] = [undefined, ''];
    start({ signal, onProgress: (next) => signal.aborted || (value = next) })?.catch((fault: unknown) => {
      if (!signal.aborted) error = messageOf(fault);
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

/** Follows a feed while the calling component lives, and starts afresh when the input changes. */
export function follow<Input, Value>(
  feed: (input: Input, options: CallOptions<Value>) => Promise<void>,
  input?: () => Input,
): Followed<Value> {
  const asked = $derived(input?.() as Input);
  return keepUp((options) => feed(asked, options));
}

/** Asks again whenever something that `ask` reads has changed. The signal stops a question that is out of date. */
export function answer<Value>(ask: (signal: AbortSignal) => Promise<Value> | undefined): Followed<Value> {
  return keepUp(({ signal, onProgress }) => ask(signal)?.then(onProgress));
}
