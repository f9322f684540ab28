import { z } from 'zod';
import type { CallOptions } from '../../../core/api/api';
import { decodeRequest, encode, type Reply } from '../../../core/api/protocol';
import { InputError, messageOf } from '../../../core/errors';

export interface Endpoint {
  readonly input: z.ZodType;
  readonly handler: (input: unknown, options: Required<CallOptions<unknown>>) => unknown;
}

interface OpenCall {
  readonly stopper: AbortController;
  /** The last progress, or the answer. It is sent again if the page asks again. */
  latest?: string;
}

/** One page's calls. It outlives a connection, so that a page which reconnects has lost nothing. */
export class Session {
  readonly #endpoints: ReadonlyMap<string, Endpoint>;
  readonly #calls = new Map<number, OpenCall>();
  #send?: (text: string) => void;
  #greeted = false;

  constructor(endpoints: ReadonlyMap<string, Endpoint>) {
    this.#endpoints = endpoints;
  }

  attach(send: (text: string) => void): void {
    this.#send = send;
    send(encode({ type: 'hello', resumed: this.#greeted }));
    this.#greeted = true;
  }

  detach(): void {
    this.#send = undefined;
  }

  /** Stops everything that the page asked for. */
  close(): void {
    this.detach();
    for (const { stopper } of this.#calls.values()) stopper.abort();
    this.#calls.clear();
  }

  /** Throws if the text is no request. */
  receive(text: string): void {
    const request = decodeRequest(text);
    const call = this.#calls.get(request.id);
    if (request.type === 'stop') call?.stopper.abort();
    else if (request.type === 'forget') this.#calls.delete(request.id);
    else if (!call) void this.#answer(request.id, request.name, request.input);
    else if (call.latest) this.#send?.(call.latest);
  }

  async #answer(id: number, name: string, input: unknown): Promise<void> {
    const call: OpenCall = { stopper: new AbortController() };
    this.#calls.set(id, call);
    let settled = false;
    const reply = (message: Reply): void => {
      if (settled) return;
      call.latest = encode(message);
      settled = message.type !== 'progress';
      this.#send?.(call.latest);
    };
    try {
      const endpoint = this.#endpoints.get(name);
      if (!endpoint) throw new Error(`The workbench has no call named "${name}".`);
      const checked = endpoint.input.safeParse(input);
      if (!checked.success) throw new InputError(z.prettifyError(checked.error).replaceAll('✖ ', ''));
      const value = await endpoint.handler(checked.data, {
        signal: call.stopper.signal,
        onProgress: (progress) => reply({ type: 'progress', id, value: progress }),
      });
      reply({ type: 'result', id, value });
    } catch (error) {
      const kind = error instanceof Error ? error.name : 'Error';
      reply({ type: 'error', id, name: kind, message: messageOf(error) });
    }
  }
}
