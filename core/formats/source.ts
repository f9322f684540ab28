import type { InputError } from '../errors';
import { decodeText } from '../text/decode';
import { JsonDocument } from '../text/json';
import { looksLikeJson } from '../text/json-syntax';
import { faultIn } from '../text/place';
import type { Format, ReadOptions, ReadResult } from './format';
import type { FoundModel } from './terms';
import { TextFile } from './text-file';

/** A file that is being read: as bytes, text, rows or JSON, each worked out when it is first asked for. */
export class Source {
  /** What the user should know about how it was taken. */
  readonly notices: string[] = [];
  /** Whether its text is in a code page, which had to be guessed. */
  guessedEncoding = false;
  private decoded?: string;
  private split?: TextFile;

  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
    readonly options: ReadOptions,
  ) {}

  get text(): string {
    this.decoded ??= decodeText(this.bytes, this.name, () => (this.guessedEncoding = true));
    if (!/\S/.test(this.decoded)) throw this.fault(undefined, 'the file is empty.');
    return this.decoded;
  }

  get lines(): TextFile {
    return (this.split ??= new TextFile(this.text, this.name, this.options, this.notices));
  }

  json(): JsonDocument {
    return new JsonDocument(this.text, this.name);
  }

  /** Whether it is JSON with one of these keys, in any letter case and with any marks between their words. */
  hasJsonKey(...keys: string[]): boolean {
    const names = keys.join('|').replaceAll('_', '[\\s_-]?');
    return looksLikeJson(this.text) && new RegExp(`\\b(?:${names})["'”’“]?\\s*:`, 'i').test(this.text);
  }

  /** Call after reading: objects if its numbers could have been meant in two ways. */
  finish(): void {
    this.split?.finish();
  }

  fault(line: number | undefined, cause: string): InputError {
    return faultIn(this.name, line, cause);
  }
}

/** A family of formats: how to know one, and how to read it. */
export interface Reader {
  /** More than one where only reading the terms tells them apart. */
  readonly formats: readonly Format[];
  /** Asked only if every reader before it in the list has said no. Takes no rows from the source. */
  detect(source: Source): boolean;
  /** A notice for a file that it has turned down, but could have read. */
  alsoFits?(source: Source): string | undefined;
  /** Gives the terms as they stand, or else a whole instance where the format leaves nothing to choose. */
  read(source: Source): FoundModel | ReadResult;
}
