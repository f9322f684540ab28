import { faultIn } from './place';

export function startsWith(bytes: Uint8Array, ...signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

const NOT_TEXT: readonly (readonly [signature: readonly number[], what: string])[] = [
  [[0x50, 0x4b, 3, 4], 'a zip archive or a workbook. Unpack it, or save the sheet as CSV'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'an Excel workbook. Save the sheet as CSV'],
  [[0x42, 0x5a, 0x68, 0x39], 'compressed with bzip2. Unpack it first, with bunzip2'],
  [[0x28, 0xb5, 0x2f, 0xfd], 'compressed with Zstandard. Unpack it first, with unzstd'],
  [[0x37, 0x7a, 0xbc, 0xaf], 'a 7-Zip archive. Unpack it first'],
  [[0xfd, 0x37, 0x7a, 0x58], 'compressed with xz. Unpack it first, with unxz or xzcat'],
  [[0xff, 0xfe, 0, 0], 'UTF-32 text. Save it as UTF-8'],
  [[0, 0, 0xfe, 0xff], 'UTF-32 text. Save it as UTF-8'],
];

/** Without a byte-order mark, UTF-16 shows in the zero half of each digit and Latin letter. */
function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 4) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** What Cyrillic, Greek, East Asian text or damaged UTF-8 look like when they are taken for Windows-1252. */
const NOT_WESTERN = /[^\0-\x7f\xa0]{4}|[ÂÃ][\xa0-\xbf]|ƒ.ƒ/;

function charactersOf(bytes: Uint8Array, fileName: string, onGuess?: () => void): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') throw faultIn(fileName, undefined, 'the UTF-16 text is damaged or cut short.');
    const body = startsWith(bytes, 0xef, 0xbb, 0xbf) ? bytes.subarray(3) : bytes;
    // Unless it streams, Node 20 decodes this code page as Latin-1, which has no dashes or curly quotes.
    const text = new TextDecoder('windows-1252').decode(body, { stream: true });
    const garbled = onGuess ? -1 : text.search(NOT_WESTERN);
    if (garbled >= 0) {
      throw faultIn(
        fileName,
        lineAt(text, garbled),
        'this text is in a code page that the file does not name. Save it as UTF-8.',
      );
    }
    onGuess?.();
    return text;
  }
}

/**
 * The text of a file in UTF-8, UTF-16 or a Windows code page, with every line ending as "\n".
 * A file does not name its code page, so Windows-1252 is a guess. Numbers are the same in all of them, and a
 * caller that can warn of misspelt names gives `onGuess`. For any other, a guess that looks wrong is an error.
 */
export function decodeText(bytes: Uint8Array, fileName: string, onGuess?: () => void): string {
  const other = NOT_TEXT.find(([signature]) => startsWith(bytes, ...signature));
  if (other) throw faultIn(fileName, undefined, `this file is ${other[1]}.`);
  let text = charactersOf(bytes, fileName, onGuess).replace(/\r\r?\n|\r/g, '\n');
  // MS-DOS marks the end of a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    throw faultIn(fileName, lineAt(text, zero), 'a zero byte. The file is not text, or it is damaged.');
  }
  return text;
}

export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
