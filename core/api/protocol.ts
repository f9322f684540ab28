import { parse, stringify } from 'devalue';
import { z } from 'zod';

const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('call'), id: z.int(), name: z.string(), input: z.unknown() }),
  z.strictObject({ type: z.literal('stop'), id: z.int() }),
  /** The answer has arrived, so the host need not keep it for a reconnection. */
  z.strictObject({ type: z.literal('forget'), id: z.int() }),
]);

export type Request = z.infer<typeof requestSchema>;

export type Reply =
  /** Opens every connection. `resumed` says whether the host still knows this page's calls. */
  | { readonly type: 'hello'; readonly resumed: boolean }
  | { readonly type: 'progress'; readonly id: number; readonly value: unknown }
  | { readonly type: 'result'; readonly id: number; readonly value: unknown }
  | { readonly type: 'error'; readonly id: number; readonly name: string; readonly message: string };

/** Both shells carry text. Unlike JSON, this keeps Infinity, NaN, undefined, maps and typed arrays. */
export function encode(message: Request | Reply): string {
  return stringify(message);
}

export function decodeRequest(text: string): Request {
  return requestSchema.parse(parse(text));
}

export function decodeReply(text: string): Reply {
  return parse(text) as Reply;
}

/** What the desktop shell's preload script gives the page, as `window.workbench`. */
export interface Bridge {
  send(text: string): void;
  /** Starts a new session, whose replies go to `receive`. */
  open(receive: (text: string) => void): void;
}

export const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:; " +
  "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
