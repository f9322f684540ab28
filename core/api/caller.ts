import type { Api, CallOptions, Calls, Client } from './api';
import { decodeReply, encode } from './protocol';

interface Pending {
  readonly request: string;
  readonly isFeed: boolean;
  readonly options: CallOptions<unknown>;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
  sent: boolean;
}

/** The renderer's end of the API. Calls made while the line is down wait for it to come back. */
export class Caller {
  readonly #pending = new Map<number, Pending>();
  readonly #send: (text: string) => void;
  #connected = false;
  #lastId = 0;

  constructor(send: (text: string) => void) {
    this.#send = send;
  }

  client<C extends Calls>(api: Api<C>): Client<C> {
    const entries = Object.entries(api.calls).map(([name, { isFeed }]) => [
      name,
      (input: unknown, options: CallOptions<unknown> = {}) =>
        this.#call(`${api.name}.${name}`, input, isFeed, options),
    ]);
    return Object.fromEntries(entries) as Client<C>;
  }

  disconnected(): void {
    this.#connected = false;
  }

  receive(text: string): void {
    const reply = decodeReply(text);
    if (reply.type === 'hello') return this.#reconnect(reply.resumed);
    const pending = this.#pending.get(reply.id);
    if (reply.type === 'progress') {
      if (!(pending?.isFeed && pending.options.signal?.aborted)) pending?.options.onProgress?.(reply.value);
      return;
    }
    this.#pending.delete(reply.id);
    this.#send(encode({ type: 'forget', id: reply.id }));
    if (reply.type === 'result') pending?.resolve(reply.value);
    else pending?.reject(Object.assign(new Error(reply.message), { name: reply.name }));
  }

  #call(name: string, input: unknown, isFeed: boolean, options: CallOptions<unknown>): Promise<unknown> {
    const id = ++this.#lastId;
    const stop = (): void => {
      if (this.#connected) this.#send(encode({ type: 'stop', id }));
    };
    options.signal?.addEventListener('abort', stop);
    return new Promise((resolve, reject) => {
      const request = encode({ type: 'call', id, name, input });
      const pending = { request, isFeed, options, resolve, reject, sent: false };
      this.#pending.set(id, pending);
      if (this.#connected) this.#transmit(id, pending);
    }).finally(() => options.signal?.removeEventListener('abort', stop));
  }

  #transmit(id: number, pending: Pending): void {
    pending.sent = true;
    this.#send(pending.request);
    if (pending.options.signal?.aborted) this.#send(encode({ type: 'stop', id }));
  }

  #reconnect(resumed: boolean): void {
    this.#connected = true;
    for (const [id, pending] of this.#pending) {
      // A host that knows the session runs each id once. The one before it may have acted on a call.
      if (resumed || pending.isFeed || !pending.sent) {
        this.#transmit(id, pending);
      } else {
        this.#pending.delete(id);
        pending.reject(new Error('The workbench was restarted before it could answer.'));
      }
    }
  }
}
