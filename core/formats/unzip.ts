import { messageOf } from '../errors';
import { LIMITS, TOO_MANY_BYTES } from './limits';
import { startsWith } from '../text/decode';
import { faultIn } from '../text/place';

/** The shape of `gunzipSync` in node:zlib, which this layer cannot import. */
export type Gunzip = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

export function unzipped(bytes: Uint8Array, fileName: string, gunzip?: Gunzip): Uint8Array {
  if (bytes.length > LIMITS.bytes) throw faultIn(fileName, undefined, `the file is ${TOO_MANY_BYTES}`);
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  if (!gunzip) throw faultIn(fileName, undefined, 'this file is gzipped. Unpack it first.');
  try {
    return gunzip(bytes, { maxOutputLength: LIMITS.bytes });
  } catch (error) {
    const tooLarge = (error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE';
    const cause = tooLarge
      ? `unzipped, the file is ${TOO_MANY_BYTES}`
      : `the gzip data is damaged or cut short (${messageOf(error)}).`;
    throw faultIn(fileName, undefined, cause);
  }
}
