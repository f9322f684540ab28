import type { InputError } from '../errors';
import { parseDecimal } from './numbers';
import { faultIn, quoted } from './place';

/** A list, tuple, set or array, with the line on which it opens. */
export class List {
  constructor(
    readonly items: readonly Literal[],
    readonly line: number,
    readonly isTuple = false,
  ) {}
}

export interface Entry {
  readonly key: Literal;
  readonly value: Literal;
  readonly line: number;
}

/** Unlike JSON's, its keys may be numbers and tuples. */
export class Dict {
  constructor(
    readonly entries: readonly Entry[],
    readonly line: number,
  ) {}

  get(key: string): Literal | undefined {
    return this.entries.find((entry) => entry.key === key)?.value;
  }
}

export type Literal = number | string | boolean | null | List | Dict;

const MAX_DEPTH = 100;
const SPACE = /(?:[^\S\n]+|[\u200b\ufeff]|\\(?=\n)|(?:#|\/\/|```)[^\n]*)*/y;
const WORD = /[^\s,;:=()[\]{}'"#]*/y;
const STRING = /[ubr]?(?:'([^'\\\n]*(?:\\.[^'\\\n]*)*)'|"([^"\\\n]*(?:\\.[^"\\\n]*)*)"|[“‘]([^”’\n]*)[”’])/y;
/** `Q =`, `h:` or `Linear terms:` before a value. */
const HEADING = /([\p{L}_][\p{L}\d_ .-]{0,60}?)[^\S\n]*[=:](?!=)/uy;
/** A line of words above the data. */
const TITLE = /(?:\p{L}|[=*-]{3})(?:[^\n=:()[\]{}]|={3}){0,200}=*(?=\n)/uy;
const KEYWORD = /(\w+) *=/y;
const IMPORT = /(?:import|from) [^\n]*/y;
/** How Python prints an object that has no literal, such as `<class 'int'>`. */
const OBJECT = /<(?:[^<>\n]|<[^<>\n]*>)*>/y;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };

const CONSTANTS = new Map<string, Literal>([
  ['true', true],
  ['true_', true],
  ['false', false],
  ['false_', false],
  ['none', null],
  ['null', null],
]);
/** Names that stand for themselves: dimod's vartypes, and the types in `defaultdict(int, ...)` and `dtype=`. */
const PLAIN_NAME = /^(?:spin|binary|(?:u?int|float)\d*|bool|object)$/;
/** Types that Python prints around a value. They are unwrapped, and never called. */
const WRAPPER =
  /^(?:(?:u?int|float)\d*|str_?|bool_?|decimal|array|matrix|tensor|frozenset|list|tuple|dict|counter|ordereddict|defaultdict|\w*edge(?:data)?view)$/;
/** Types that stand for the list or the dict of their arguments. */
const RECORD = /^(?:binaryquadraticmodel|bqm|adj\w+bqm|sample)$/;

function unescaped(body: string): string {
  return body.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gi,
    (_, x?: string, u?: string, other?: string) =>
      other === undefined ? String.fromCharCode(parseInt(x ?? u ?? '', 16)) : (ESCAPES[other] ?? other),
  );
}

class LiteralReader {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly fileName: string,
    private line: number,
  ) {}

  statements(): Entry[] {
    const entries: Entry[] = [];
    while (this.next() !== '') {
      if (this.take(IMPORT)) continue;
      const { line } = this;
      const title = entries.every(({ value }) => value === null) && this.take(TITLE);
      if (title) {
        entries.push({ key: title[0].trim(), value: null, line });
        continue;
      }
      const key = this.take(HEADING)?.[1] ?? null;
      entries.push({ key, value: this.value(), line });
      if (/[,;:]/.test(this.next())) this.at++;
    }
    return entries;
  }

  private fault(cause: string): InputError {
    return faultIn(this.fileName, this.line, cause);
  }

  private expected(what: string): InputError {
    if (this.next() === '') return this.fault(`the file ends where ${what} should follow. Was it cut short?`);
    const [found] = this.text.slice(this.at, this.at + 20).split('\n');
    return this.fault(`expected ${what}, but found ${quoted(found)}.`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** The next character that is neither space nor comment, or '' at the end. */
  private next(): string {
    for (this.take(SPACE); this.text[this.at] === '\n'; this.take(SPACE)) {
      if (++this.at < this.text.length) this.line++;
    }
    return this.text.charAt(this.at);
  }

  private value(): Literal {
    if (this.next() in CLOSERS) return this.container(false);
    const string = this.take(STRING);
    if (string) return unescaped(string[1] ?? string[2] ?? string[3]);
    const object = this.take(OBJECT);
    if (object) return /Vartype\.(\w+)/.exec(object[0])?.[1] ?? object[0];
    const word = this.take(WORD)?.[0];
    if (!word) throw this.expected('a value');
    const number = parseDecimal(word);
    return Number.isFinite(number) ? number : this.named(word);
  }

  private named(word: string): Literal {
    const name = word.slice(word.lastIndexOf('.') + 1).toLowerCase();
    const isCall = this.text[this.at] === '(';
    if (isCall && RECORD.test(name)) return this.container(true);
    if (isCall && WRAPPER.test(name)) return this.unwrapped(name);
    if (!isCall && PLAIN_NAME.test(name)) return name.toUpperCase();
    const constant = CONSTANTS.get(name);
    if (constant !== undefined) return constant;
    if (word === '...')
      throw this.fault('"..." stands for entries that were left out when this was printed.');
    throw this.fault(
      `${quoted(word)} is neither a finite number nor text in quotes.` +
        (isCall ? ' Python is read as data, and never run.' : ''),
    );
  }

  private unwrapped(name: string): Literal {
    const given = this.container(true);
    if (given instanceof Dict) return given;
    const value =
      given.items.at(name === 'defaultdict' ? 1 : 0) ?? (/dict|counter/.test(name) ? given : null);
    if (name === 'decimal' && typeof value === 'string') return parseDecimal(value);
    if (!name.endsWith('dict') || !(value instanceof List)) return value;
    // Before Python 3.12 an OrderedDict prints as a list of pairs.
    const pairs = value === given ? [] : value.items;
    const entries = pairs.map((pair) => {
      if (!(pair instanceof List) || pair.items.length !== 2)
        throw this.fault('expected pairs (key, value).');
      return { key: pair.items[0], value: pair.items[1], line: pair.line };
    });
    return new Dict(entries, value.line);
  }

  /** Keyword arguments make a dict where a call has no others, and are dropped where it has, as `dtype` is. */
  private container(isCall: boolean): List | Dict {
    const [opened, opener] = [this.line, this.text[this.at++]];
    const closer = CLOSERS[opener];
    if (++this.depth > MAX_DEPTH) throw this.fault(`the brackets are nested more than ${MAX_DEPTH} deep.`);
    const [items, entries, rows]: [Literal[], Entry[], List[]] = [[], [], []];
    let commas: boolean | undefined;
    while (this.next() !== closer) {
      const { line } = this;
      const keyword = isCall ? this.take(KEYWORD) : null;
      const key = keyword?.[1] ?? this.value();
      const isEntry = keyword !== null || (opener === '{' && this.next() === ':');
      if (isEntry && !keyword) this.at++;
      if (isEntry) entries.push({ key, value: this.value(), line });
      else items.push(key);
      if (!isCall && items.length > 0 && entries.length > 0)
        throw this.fault('expected "key: value" throughout this dict. Is a comma a decimal mark here?');
      if (this.next() === closer) break;
      // MATLAB and Julia put semicolons between the rows of a matrix.
      if (opener === '[' && this.next() === ';') {
        rows.push(new List(items.splice(0), line));
        this.at++;
        continue;
      }
      // NumPy prints an array without commas, but a list that has one must have them all.
      const hasComma = this.next() === ',';
      commas ??= hasComma || opener !== '[';
      if (hasComma !== commas) throw this.expected(commas ? `"," or "${closer}"` : 'a value');
      if (hasComma) this.at++;
    }
    this.at++;
    this.depth--;
    if (rows.length > 0)
      return new List(items.length > 0 ? [...rows, new List(items, this.line)] : rows, opened);
    const isDict = items.length === 0 && (entries.length > 0 || opener === '{');
    return isDict ? new Dict(entries, opened) : new List(items, opened, opener === '(');
  }
}

/**
 * The values in a text of JSON, or of Python as `print` and `repr` write it. Each has the name that stands
 * before it as its key, or null. A title is a key with the value null. The text is only ever data: a name or a call that is not known is an error.
 */
export function parseLiterals(text: string, fileName: string, firstLine = 1): Entry[] {
  return new LiteralReader(text, fileName, firstLine).statements();
}

/** Whether one of the first lines opens a bracket at its start, or after a name. */
export function looksLikeLiteral(text: string): boolean {
  const start = text
    .slice(0, 1 << 14)
    .replaceAll('\u00a0', ' ')
    .replace(/^[ \t]*(?:\/\/|[#%]|c (?![=:])|```|import |from \S+ import ).*/gm, '')
    .trimStart();
  const opening = start.split('\n', 8).find((line) => /[[{(]/.test(line)) ?? '';
  return /^\s*(?:[\p{L}_][\p{L}\d_ .-]{0,60}[=:]\s*)?(?:[[{(]|[a-z][\w.]*\([[{(<a-z])/iu.test(opening);
}

export function endsInBracket(text: string): boolean {
  return /[\])}][\s`;,]*$/.test(text.slice(-200));
}

/** A value as plain JSON data, with null for a dict. */
function plainValue(value: Literal): unknown {
  if (value instanceof Dict) return null;
  return value instanceof List ? value.items.map(plainValue) : value;
}

/** The label of a variable that Python names by this value. Numbers and tuples go by their JSON. */
export function labelOf(value: Literal): string {
  return typeof value === 'string' ? value : JSON.stringify(plainValue(value));
}

export function isContainer(value: Literal | undefined): value is List | Dict {
  return value instanceof List || value instanceof Dict;
}
