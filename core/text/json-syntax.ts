import { lineAt } from './decode';
import { parseDecimal } from './numbers';
import { faultIn, quoted } from './place';

export type JsonPath = readonly PropertyKey[];

const MAX_DEPTH = 100;
const SPACE = /[\s\u200b]*/y;
const WORD = /[^\s,:[\]{}"/]*/y;
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", '“': '”', '‘': '’', '„': '“' };
const LITERALS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/**
 * JSON as people type it: comments, a comma after the last item, single or curly quotes, keys without
 * quotes, `True` and a Unicode minus are all understood. Unlike JSON.parse, it knows its line.
 */
class JsonReader {
  private at = 0;
  private readonly path: PropertyKey[] = [];

  constructor(
    private readonly text: string,
    private readonly fileName: string,
    private readonly visit?: (path: JsonPath, position: number) => void,
  ) {}

  document(): unknown {
    if (this.next() === '') throw faultIn(this.fileName, undefined, 'the file is empty.');
    const value = this.value();
    if (this.next() !== '') this.expected('the end of the file');
    return value;
  }

  private fail(cause: string): never {
    throw faultIn(this.fileName, lineAt(this.text, Math.min(this.at, this.text.trimEnd().length)), cause);
  }

  private expected(what: string): never {
    if (this.next() === '') this.fail(`the file ends where ${what} should follow. Was it cut short?`);
    const found = this.text.slice(this.at, this.at + 20).split('\n')[0];
    this.fail(`expected ${what} in this JSON, but found ${quoted(found)}.`);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? '';
    this.at += taken.length;
    return taken;
  }

  /** The next character that is neither space nor comment, or '' at the end. */
  private next(): string {
    for (;;) {
      this.take(SPACE);
      const character = this.text.charAt(this.at);
      // A backtick starts the fence around text that was copied from Markdown.
      if (character === '' || !'/#`'.includes(character)) return character;
      const closing = this.text.startsWith('/*', this.at) ? '*/' : '\n';
      if (character === '/' && closing === '\n' && this.text[this.at + 1] !== '/') return character;
      const end = this.text.indexOf(closing, this.at + 1);
      this.at = end < 0 ? this.text.length : end + closing.length;
    }
  }

  private value(): unknown {
    const first = this.next();
    this.visit?.(this.path, this.at);
    if (this.path.length > MAX_DEPTH) this.fail(`the JSON is nested more than ${MAX_DEPTH} deep.`);
    if (first === '{') return this.object();
    if (first === '[') return this.list();
    if (first in CLOSING_QUOTES) return this.string();
    const word = this.take(WORD);
    if (word === '') this.expected('a value');
    if (LITERALS.has(word.toLowerCase())) return LITERALS.get(word.toLowerCase());
    const number = parseDecimal(word);
    if (!Number.isFinite(number)) this.fail(`${quoted(word)} is neither a finite number nor text in quotes.`);
    return number;
  }

  private string(): string {
    const closing = CLOSING_QUOTES[this.text[this.at]];
    const start = ++this.at;
    for (; this.text[this.at] !== closing; this.at += this.text[this.at] === '\\' ? 2 : 1) {
      if ((this.text[this.at] ?? '\n') === '\n') this.fail('a text has no closing quote.');
    }
    const body = this.text.slice(start, this.at++);
    if (!body.includes('\\')) return body;
    try {
      const escaped = body.replace(/\\.|"/g, (piece) => ({ '"': '\\"', "\\'": "'" })[piece] ?? piece);
      return JSON.parse(`"${escaped}"`) as string;
    } catch {
      this.fail(`${quoted(body)} has a backslash that JSON does not allow. Write it twice, or use "/".`);
    }
  }

  private items(closing: string, item: () => void): void {
    this.at++;
    while (this.next() !== closing) {
      item();
      if (this.next() === ',') this.at++;
      else if (this.next() !== closing) this.expected(`"," or "${closing}"`);
    }
    this.at++;
  }

  private child(key: PropertyKey): unknown {
    this.path.push(key);
    const value = this.value();
    this.path.pop();
    return value;
  }

  private list(): unknown[] {
    const list: unknown[] = [];
    this.items(']', () => list.push(this.child(list.length)));
    return list;
  }

  private object(): object {
    const entries = new Map<string, unknown>();
    this.items('}', () => {
      const isQuoted = this.next() in CLOSING_QUOTES;
      const key = isQuoted ? this.string() : this.take(WORD);
      if (!isQuoted && key === '') this.expected('a key');
      if (!isQuoted && /^\d/.test(key))
        this.fail(`a stray ${quoted(key)}. JSON numbers take a decimal point.`);
      if (entries.has(key)) this.fail(`the key ${quoted(key)} is given twice.`);
      if (this.next() !== ':') this.expected('":"');
      this.at++;
      entries.set(key, this.child(key));
    });
    return Object.fromEntries(entries);
  }
}

/** Above this many characters a file was written by a program, and speed matters more than a repeated key. */
const TYPED_BY_HAND = 1 << 20;

/** Whether the first thing after any comments opens a JSON object, or a list of objects or lists. */
export function looksLikeJson(text: string): boolean {
  const start = text
    .slice(0, 1 << 14)
    .replace(/^[ \t]*(?:\/\/|#|```).*/gm, '')
    .trimStart();
  return /^(?:\{|\/\*|\[\s*[[{\]])/.test(start);
}

export function parseJson(text: string, fileName: string): unknown {
  if (text.length > TYPED_BY_HAND) {
    try {
      return JSON.parse(text);
    } catch {
      // The reader below either understands it or names the line.
    }
  }
  return new JsonReader(text, fileName).document();
}

/** The line of the value at `path` or, if there is none, of the nearest value that would hold it. */
export function lineOfPath(text: string, fileName: string, path: JsonPath): number {
  const same = (a: PropertyKey, b: PropertyKey): boolean =>
    a === b || (typeof a === 'string' && typeof b === 'string' && a.toLowerCase() === b.toLowerCase());
  let found = 0;
  new JsonReader(text, fileName, (here, position) => {
    if (here.length <= path.length && here.every((key, i) => same(key, path[i]))) found = position;
  }).document();
  return lineAt(text, found);
}
