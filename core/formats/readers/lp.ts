import { counted, quoted } from '../../text/place';
import { isMaximum } from '../comments';
import { sectionsOf, Tokens, type Section, type SectionName } from '../lp-syntax';
import { NamedTerms } from '../named-terms';
import type { Reader, Source } from '../source';
import type { FoundModel } from '../terms';
import type { Comment } from '../text-file';
import { CONSTRAINTS_ADVICE } from './foreign';

interface Term {
  /** None, one or two. */
  readonly names: readonly string[];
  weight: number;
  readonly line: number;
}

function readTerm(tokens: Tokens, sign: number): Term {
  const coefficient = tokens.number();
  if (coefficient !== undefined) tokens.accept('*');
  const names = [tokens.name()];
  const { line } = tokens;
  if (names[0] === undefined && coefficient === undefined) throw tokens.expected('a term');
  if (names[0] !== undefined && tokens.accept('^')) {
    if (!tokens.accept('2')) throw tokens.expected('the power 2');
    names.push(names[0]);
  } else if (names[0] !== undefined && tokens.accept('*')) {
    names.push(tokens.name());
    if (names[1] === undefined) throw tokens.expected('a variable');
    if (tokens.peek() === '*')
      throw tokens.expected('at most two variables in a term, since k-local terms cannot be read');
  }
  return { names: names.filter((name) => name !== undefined), weight: sign * (coefficient ?? 1), line };
}

/** Terms with signs between them. Quadratic ones stand in `[ ... ] / 2`. */
function readSum(source: Source, tokens: Tokens, terms: Term[], isInner = false): void {
  for (let isFirst = true; tokens.peek() !== (isInner ? ']' : ''); isFirst = false) {
    // Older versions of CPLEX leave out the plus before a bracket.
    const sign = tokens.sign() ?? (isFirst || tokens.peek() === '[' ? 1 : undefined);
    if (sign === undefined) throw tokens.expected(isInner ? '"+", "-" or "]"' : '"+" or "-"');
    if (isInner || !tokens.accept('[')) {
      terms.push(readTerm(tokens, sign));
      continue;
    }
    const start = terms.length;
    readSum(source, tokens, terms, true);
    tokens.accept(']');
    const isHalved = tokens.accept('/') !== undefined;
    if (isHalved && tokens.number() !== 2)
      throw source.fault(tokens.line, 'expected "/ 2" after the bracket.');
    if (!isHalved)
      source.notices.push(
        `No "/ 2" follows the bracket on line ${tokens.line}, so its terms were not halved.`,
      );
    for (let t = start; t < terms.length; t++) terms[t].weight *= isHalved ? sign / 2 : sign;
  }
}

type Bounds = Map<string, { least?: number; most?: number }>;

/** `0 <= x <= 1`, `x = 1`, `x free`. */
function readBounds(tokens: Tokens, bounds: Bounds): void {
  const value = (): number | undefined => {
    const sign = tokens.sign() ?? 1;
    const size = tokens.accept(/^inf(?:inity)?$/i) ? Infinity : tokens.number();
    return size === undefined ? undefined : sign * size;
  };
  while (tokens.peek() !== '') {
    tokens.skipLabel();
    const left = value();
    const before = left === undefined ? undefined : tokens.accept(/^[<>=]/);
    const name = tokens.name();
    if (name === undefined || (left !== undefined && !before)) throw tokens.expected('a bound on a variable');
    const bound = bounds.get(name) ?? {};
    const hold = (relation: string, limit: number | undefined, below: string, above: string): void => {
      if (limit === undefined) throw tokens.expected('a number');
      if (!relation.includes(above)) bound.least = limit;
      if (!relation.includes(below)) bound.most = limit;
    };
    if (before) hold(before, left, '<', '>');
    const after = tokens.accept(/^[<>=]/);
    if (after) hold(after, value(), '>', '<');
    else if (tokens.accept(/^free$/i)) bound.least = -Infinity;
    else if (!before) throw tokens.expected('a bound on a variable');
    bounds.set(name, bound);
  }
}

function refuseConstraints(source: Source, sections: readonly Section[], bounds: Bounds): void {
  const text = sections.flatMap(({ lines }) => lines).join(' ');
  // Pyomo holds the objective's constant in a variable that one constraint sets to 1.
  const rest = text.replace(/\w+:\s*ONE_VAR_CONSTANT\s*=\s*1(?:\.0)?(?!\S)/, '');
  if (rest !== text) bounds.set('ONE_VAR_CONSTANT', { least: 1, most: 1 });
  if (rest.trim() === '') return;
  const count = Math.max(1, rest.match(/[<>=]+/g)?.length ?? 0);
  throw source.fault(
    sections[0].line,
    `this LP file has ${counted(count, 'constraint')}, and only unconstrained ones can be read. ${CONSTRAINTS_ADVICE}`,
  );
}

function readLp(source: Source): FoundModel {
  const comments: Comment[] = [];
  const sections = sectionsOf(source.text, comments);
  if (!sections) throw source.fault(undefined, 'an LP file starts with Minimize or Maximize.');
  const named = (name: SectionName): Section[] => sections.filter((section) => section.name === name);
  const [objective, second] = named('objective');
  if (second) throw source.fault(second.line, 'this LP file has a second objective.');
  const bounds: Bounds = new Map();
  refuseConstraints(source, named('constraints'), bounds);
  if (named('end').length === 0) throw source.fault(undefined, 'this LP file has no End. Was it cut short?');
  for (const section of named('bounds')) readBounds(new Tokens(source, section), bounds);
  const listed = (name: SectionName): string[] =>
    named(name).flatMap(({ lines }) => lines.join(' ').match(/\S+/g) ?? []);

  const terms = new NamedTerms(source);
  // A variable that its bounds leave one value is a constant. Gurobi writes the objective's own in that way.
  const constants = new Map<string, number>();
  for (const [name, { least = 0, most }] of bounds) if (least === most) constants.set(name, least);
  const held: string[] = [];
  const binaries = new Set(listed('binaries'));
  for (const name of new Set([...binaries, ...listed('integers')])) {
    const { least = 0, most = Infinity } = bounds.get(name) ?? {};
    const [low, high] = binaries.has(name) ? [Math.max(0, least), Math.min(1, most)] : [least, most];
    if (Math.ceil(low) === Math.floor(high)) {
      held.push(name);
      constants.set(name, Math.floor(high));
    } else if (Math.ceil(low) === 0 && Math.floor(high) === 1) terms.placeOf(name);
  }
  if (held.length > 0)
    source.notices.push(
      `The bounds hold ${counted(held.length, 'variable')} at one value, such as ${quoted(held[0])}. Those are now part of the other terms.`,
    );

  const tokens = new Tokens(source, objective);
  tokens.skipLabel();
  const sum: Term[] = [];
  readSum(source, tokens, sum);
  const linear = new Map<string, number>();
  let offset = 0;
  for (const { names, weight: given, line } of sum) {
    const free = names.filter((name) => !constants.has(name));
    const weight = names.reduce((product, name) => product * (constants.get(name) ?? 1), given);
    const other = free.find((name) => !terms.has(name));
    if (other !== undefined && weight === 0) continue;
    if (other !== undefined)
      throw source.fault(
        line,
        `the variable ${quoted(other)} of this LP file is not binary. List it under Binaries, or write it in bits.`,
      );
    if (free.length === 0) offset += weight;
    else if (free[0] === free.at(-1)) linear.set(free[0], (linear.get(free[0]) ?? 0) + weight);
    else terms.add(free[0], free[1], weight, line);
  }
  for (const [name, weight] of linear) terms.add(name, name, weight);
  if (!Number.isFinite(offset))
    throw source.fault(objective.line, 'the constant of the objective is not a finite number.');
  const maximise = isMaximum(objective.word);
  return { format: 'lp', ...terms.finish(), convention: 'qubo', declared: true, maximise, offset, comments };
}

export const lp: Reader = {
  formats: ['lp'],
  // A title above terms may start with "Maximum", but no section follows it, and no variable.
  detect({ text }) {
    const sections = sectionsOf(text.slice(0, 1 << 15));
    return (
      !!sections &&
      (sections.length > 1 ||
        sections[0].lines.slice(1).some((line) => /[+-] *(?:[\d.]+ +)?[a-z_]/i.test(line)))
    );
  },
  read: readLp,
};
