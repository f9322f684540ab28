import { parseDecimal, withPlainMinus } from '../text/numbers';
import { quoted } from '../text/place';
import type { Source } from './source';
import { COMMENT_LENGTH, type Comment } from './text-file';

/**
 * The words that open each section of CPLEX's LP format, in all the spellings of CPLEX, Gurobi, SCIP and
 * HiGHS.
 */
const SECTIONS = {
  objective: 'm(?:ax|in)(?:imi[sz]e|imum)?',
  constraints:
    'subject\\s+to|such\\s+that|s\\.?t\\.?|lazy\\s+constraints|user\\s+cuts|general\\s+constraints|sos',
  bounds: 'bounds?',
  binaries: 'bin(?:ary|aries)?',
  integers: 'gen(?:erals?)?|int(?:egers?)?',
  semicontinuous: 'semi(?:s|-continuous)?',
  end: 'end',
};
export type SectionName = keyof typeof SECTIONS;

/** A word that is indented and followed by others is a variable, unless it opens the objective. */
const OPENERS = Object.entries(SECTIONS).map(
  ([name, words]) =>
    [
      name as SectionName,
      new RegExp(`^(?:(${words})(?=\\s|$)(?!\\s*[:<>=*^])|\\s*(${words})\\s*:?\\s*$)`, 'i'),
    ] as const,
);

export interface Section {
  readonly name: SectionName;
  readonly word: string;
  readonly line: number;
  /** Without comments. The first is the rest of the opening line. */
  readonly lines: string[];
}

/** What stands before the objective is in no section. */
export function sectionsOf(text: string, comments: Comment[] = []): Section[] | undefined {
  const sections: Section[] = [];
  for (const [index, given] of text.split('\n').entries()) {
    const cut = given.search(/\\|^\s*#/);
    const [line, body] = [index + 1, cut < 0 ? given : given.slice(0, cut)];
    if (cut >= 0) comments.push({ line, text: given.slice(cut + 1, cut + COMMENT_LENGTH) });
    const opener = OPENERS.find(([, pattern]) => pattern.test(sections.length ? body : body.trimStart()));
    const match = opener?.[1].exec(body.trimStart());
    if (opener && match) {
      if (sections.length === 0 && opener[0] !== 'objective') return undefined;
      sections.push({
        name: opener[0],
        word: match[1] ?? match[2],
        line,
        lines: [match.input.slice(match[0].length)],
      });
    } else if (sections.length > 0) sections[sections.length - 1].lines.push(body);
    else if (body.trim() !== '') return undefined;
  }
  return sections.length > 0 ? sections : undefined;
}

/** A number, a name such as `x`, `x[0,1]` or `x(-1)`, a comparison, or one other character. */
const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[^\s\d.+\-*/^<>=:[\]](?:\([^\s()]*\)|\[[^\s[\]]*\]|[^\s+\-*^<>=:[\]])*|[<>=]+|\S/gi;

/** The words of a section, one at a time. */
export class Tokens {
  line: number;
  private row = -1;
  private words: string[] = [];
  private taken = 0;

  constructor(
    private readonly source: Source,
    private readonly section: Section,
  ) {
    this.line = section.line;
  }

  /** The next word, or '' at the end. `ahead` looks further along the same line. */
  peek(ahead = 0): string {
    const { lines, line } = this.section;
    while (this.taken === this.words.length && this.row + 1 < lines.length) {
      [this.words, this.taken] = [withPlainMinus(lines[++this.row]).match(TOKEN) ?? [], 0];
      if (this.words.length > 0) this.line = line + this.row;
    }
    return this.words[this.taken + ahead] ?? '';
  }

  accept(word: string | RegExp): string | undefined {
    const next = this.peek();
    if (next === '' || !(typeof word === 'string' ? next === word : word.test(next))) return undefined;
    this.taken++;
    return next;
  }

  /** Passes `name:`, which may stand before an objective or a constraint. */
  skipLabel(): void {
    if (this.peek(1) === ':') this.taken += 2;
  }

  /** The product of any signs, or nothing where there are none. */
  sign(): number | undefined {
    let product: number | undefined;
    for (let sign; (sign = this.accept(/^[+-]$/));) product = (product ?? 1) * (sign === '-' ? -1 : 1);
    return product;
  }

  number(): number | undefined {
    const word = this.accept(/^\.?\d/);
    return word === undefined ? undefined : parseDecimal(word);
  }

  name(): string | undefined {
    return this.accept(/^[^\d.+\-*/^<>=:[\]]/);
  }

  expected(what: string): Error {
    const found = this.peek() === '' ? 'the end of its section' : quoted(this.peek());
    return this.source.fault(this.line, `expected ${what}, but found ${found}.`);
  }
}
