import { z } from 'zod';
import type { JsonPath } from './json-syntax';
import { parseDecimal } from './numbers';
import { quoted } from './place';
import { didYouMean, sameName } from './suggest';

type Shape = z.core.JSONSchema.JSONSchema;

export interface Mismatch {
  readonly path: JsonPath;
  readonly cause: string;
}

/** `subgraphs[2].weight` */
export function pathText(path: JsonPath): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 40)}`));
  return steps.join('').replace(/^\./, '');
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Every shape that a value may have, with unions and intersections opened. */
function alternatives(shapes: readonly unknown[]): Shape[] {
  return (shapes.filter(isRecord) as Shape[]).flatMap((shape) => {
    const parts = [...(shape.anyOf ?? []), ...(shape.oneOf ?? []), ...(shape.allOf ?? [])];
    return parts.length > 0 ? alternatives(parts) : [shape];
  });
}

function keysOf(shapes: readonly Shape[]): string[] {
  return [...new Set(shapes.flatMap((shape) => Object.keys(shape.properties ?? {})))];
}

function shapesUnder(shapes: readonly Shape[], key: PropertyKey): Shape[] {
  return alternatives(
    shapes.map((shape) =>
      typeof key === 'number' ? (shape.prefixItems?.[key] ?? shape.items) : shape.properties?.[String(key)],
    ),
  );
}

/** The value with its keys, fixed words and numbers spelt as the schema spells them. */
function respelt(value: unknown, shapes: readonly Shape[]): unknown {
  if (shapes.length === 0) return value;
  if (Array.isArray(value)) return value.map((item, i) => respelt(item, shapesUnder(shapes, i)));
  if (typeof value === 'string') {
    const words = shapes.flatMap((shape) => shape.enum ?? [shape.const]).filter((x) => typeof x === 'string');
    const word = sameName(value, words);
    if (word || shapes.some((shape) => shape.type === 'string' && !shape.enum && !shape.const))
      return word ?? value;
    // A number in quotes, where no text can be meant.
    const number = parseDecimal(value.trim());
    return Number.isFinite(number) && shapes.some(({ type }) => type === 'number' || type === 'integer')
      ? number
      : value;
  }
  if (!isRecord(value)) return value;
  const known = keysOf(shapes);
  const taken = new Set(Object.keys(value));
  return Object.fromEntries(
    Object.entries(value).map(([given, item]) => {
      const proper = sameName(given, known) ?? given;
      const key = taken.has(proper) ? given : proper;
      taken.add(key);
      return [key, respelt(item, shapesUnder(shapes, key))];
    }),
  );
}

type Issue = z.core.$ZodIssue;

/** Outweighs any number of faults inside a value of the right kind. */
const WRONG_KIND = 1e9;

/** The issues, with each failed union replaced by those of the branch that the user most likely meant. */
function likeliest(issues: readonly Issue[], above: JsonPath = []): Issue[] {
  return issues.slice(0, 100).flatMap((issue): Issue[] => {
    const path = [...above, ...issue.path];
    if (issue.code !== 'invalid_union' || issue.errors.length === 0) return [{ ...issue, path }];
    const distance = (branch: readonly Issue[]): number =>
      branch.reduce((sum, inner) => {
        if (inner.code === 'unrecognized_keys') return sum + inner.keys.length;
        const wrongKind =
          ['invalid_type', 'invalid_value'].includes(inner.code) ||
          (inner.code === 'invalid_union' && inner.errors.length > 0);
        return sum + (wrongKind && inner.path.length === path.length ? WRONG_KIND : 1);
      }, 0);
    const branches = issue.errors.map((branch) => likeliest(branch, path));
    // No branch is even of the right kind, so the message of the union itself, which lists them, is best.
    if (branches.every((branch) => distance(branch) >= WRONG_KIND)) return [{ ...issue, path }];
    return branches.reduce((best, branch) => (distance(branch) < distance(best) ? branch : best));
  });
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

function choiceText(input: unknown, values: readonly unknown[]): string {
  const choices = values.map((value) => JSON.stringify(value)).join(' or ');
  if (input === undefined) return `is missing. It must be ${choices}`;
  if (typeof input !== 'string' || values.length < 2) return `must be ${choices}, not ${shown(input)}`;
  return `cannot be ${shown(input)}. ${didYouMean(input, values.map(String))}`;
}

/** What the branches of a union would have taken. */
function kindsWanted(issues: readonly Issue[]): string[] {
  return issues.flatMap((issue) => {
    if (issue.code === 'invalid_union') return kindsWanted(issue.errors.flat());
    if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value));
    return issue.code === 'invalid_type' ? [TYPE_NAMES[issue.expected] ?? issue.expected] : [];
  });
}

/** Marks the messages below, which go on from the name of their key. A schema's own are whole sentences. */
const PREDICATE = '\0';

function predicate(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'is missing';
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${shown(issue.input)}`;
    case 'invalid_value':
      return choiceText(issue.input, issue.values);
    case 'invalid_union':
      if (Array.isArray(issue.options) && isRecord(issue.input)) {
        return choiceText(issue.input[String(issue.discriminator)], issue.options);
      }
      if (issue.input === undefined) return 'is missing';
      return `must be ${[...new Set(kindsWanted(issue.errors.flat()))].join(' or ')}, not ${shown(issue.input)}`;
    case 'too_small':
    case 'too_big': {
      const small = issue.code === 'too_small';
      const bound = small ? issue.minimum : issue.maximum;
      const side = issue.inclusive === false ? ['below', 'above'] : ['at most', 'at least'];
      const limit = `${side[Number(small)]} ${bound}`;
      if (typeof issue.input === 'number') return `must be ${limit}, not ${issue.input}`;
      return `must have ${limit} ${issue.origin === 'string' ? 'character' : 'item'}${bound === 1 ? '' : 's'}`;
    }
    default:
      return undefined;
  }
}

/** A union that lacks the key which picks its branch looks no further, so a misspelling of it shows here. */
function withStrayKeys(issue: Issue, value: unknown, root: readonly Shape[]): Issue {
  if (issue.code !== 'invalid_union' || !issue.discriminator) return issue;
  const path = issue.path.slice(0, -1);
  const holder = path.reduce(
    (above, key) => (above as Record<PropertyKey, unknown> | undefined)?.[key],
    value,
  );
  if (!isRecord(holder) || issue.discriminator in holder) return issue;
  const known = keysOf(path.reduce(shapesUnder, root));
  const keys = Object.keys(holder).filter((key) => !known.includes(key));
  return keys.length > 0 ? { code: 'unrecognized_keys', keys, path, message: '' } : issue;
}

function mismatchOf(issues: readonly Issue[], root: readonly Shape[]): Mismatch {
  // A misspelt key also makes the right one go missing, and is the better thing to report.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const where = pathText(issue.path);
  if (issue.code === 'unrecognized_keys') {
    const [key] = issue.keys;
    const known = keysOf(issue.path.reduce(shapesUnder, root));
    const inside = where && ` in ${where}`;
    const cause = sameName(key, known)
      ? `the key ${quoted(key)}${inside} does not go with the other keys there.`
      : `unknown key ${quoted(key)}${inside}. ${didYouMean(key, known)}`;
    return { path: [...issue.path, key], cause };
  }
  const sentence = issue.message.startsWith(PREDICATE)
    ? `${where || 'the content'} ${issue.message.slice(1)}`
    : `${where && `${where}: `}${issue.message}`;
  return { path: issue.path, cause: /[.?]$/.test(sentence) ? sentence : `${sentence}.` };
}

/** Checks a value against a schema, taking keys and fixed words in any letter case. */
export function conform<Schema extends z.ZodType>(
  value: unknown,
  schema: Schema,
): { data: z.output<Schema> } | Mismatch {
  const asGiven = schema.safeParse(value);
  if (asGiven.success) return { data: asGiven.data };
  const root = alternatives([z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })]);
  const proper = respelt(value, root);
  const result = schema.safeParse(proper, {
    error: (issue) => {
      const text = predicate(issue);
      return text && PREDICATE + text;
    },
  });
  if (result.success) return { data: result.data };
  return mismatchOf(
    likeliest(result.error.issues).map((issue) => withStrayKeys(issue, proper, root)),
    root,
  );
}
