import { CONVENTIONS, type Convention } from '../model/instance';
import { quoted } from '../text/place';
import { didYouMean, sameName } from '../text/suggest';
import { looksNumeric } from './number-reader';
import type { FoundModel } from './terms';
import type { Comment, TextFile } from './text-file';

/** The spellings of what a comment can set. */
const KEYS = {
  offset: '(?:(?:objective|obj|energy|qubo|ising|constant)[\\s_-]?)?(?:offset|const(?:ant)?(?: term)?)',
  vartype: 'var(?:iable)?[\\s_-]?type',
  convention: 'convention',
  sense: '(?:(?:objective|obj)[\\s_-]?)?sense',
  scale: 'scale',
  chimera_degree: 'chimera_degree',
};
type Key = keyof typeof KEYS;

/** A spreadsheet splits and quotes comments as it does data. */
const GAP = `[\\s"',;]`;
const VALUE = `((?:[^\\s"',;)]|,(?=\\d))+)`;
/** A key opens a comment or a clause, or follows another setting. Without `=` its value must end the clause. */
const PATTERNS = Object.fromEntries(
  Object.entries(KEYS).map(([key, names]) => [
    key,
    new RegExp(
      `(?=${names})(?<=(?:^|[,;|(]|[=:] ?\\S{1,40}\\s)${GAP}{0,40})(?:${names})` +
        `(?:${GAP}*[:=]${GAP}*${VALUE}|${GAP}+${VALUE}\\s*(?:$|["',;)]))`,
      'i',
    ),
  ]),
) as Record<Key, RegExp>;

interface Setting {
  readonly comment: Comment;
  readonly value: string;
  /** Whether it is written with `=` or `:`, which prose is not. */
  readonly isPlain: boolean;
}

function settingIn(comment: Comment, key: Key): Setting | undefined {
  const match = comment.isRemark ? null : PATTERNS[key].exec(comment.text);
  return match ? { comment, value: match[1] ?? match[2], isPlain: match[1] !== undefined } : undefined;
}

/** What comments such as `# vartype=SPIN` say under one key, where `parse` understands it. Two must agree. */
function setting<Value>(
  file: TextFile,
  key: Key,
  parse: (found: Setting) => Value | undefined,
): Value | undefined {
  let first: (Setting & { parsed: Value }) | undefined;
  for (const comment of file.comments) {
    const found = settingIn(comment, key);
    const parsed = found && parse(found);
    if (!found || parsed === undefined) continue;
    if (first && first.parsed !== parsed) {
      throw file.fault(
        comment.line,
        `the ${key} is ${quoted(found.value)} here but ${quoted(first.value)} on line ${first.comment.line}.`,
      );
    }
    (comment.understood ??= []).push(key);
    first ??= { ...found, parsed };
  }
  return first?.parsed;
}

export function numberSetting(
  file: TextFile,
  key: 'offset' | 'scale' | 'chimera_degree',
): number | undefined {
  return setting(file, key, ({ comment, value, isPlain }) =>
    looksNumeric(value) || (isPlain && /^\W?\d/.test(value))
      ? file.numbers.weight(value, comment.line)
      : undefined,
  );
}

const VARTYPES = ['SPIN', 'BINARY'] as const;

/** The convention of a vartype, in any of the ways in which dimod prints one. */
export function conventionOfVartype(vartype: string): Convention | undefined {
  const name = sameName(vartype.replace(/^<?(?:dimod\.)?(?:vartype\.)?|:$/gi, ''), VARTYPES);
  return name && (name === 'SPIN' ? 'ising' : 'qubo');
}

export function declaredVartype(file: TextFile): Convention | undefined {
  return setting(file, 'vartype', ({ comment, value, isPlain }) => {
    const convention = conventionOfVartype(value);
    if (convention || !isPlain || !/vartype/i.test(comment.text)) return convention;
    throw file.fault(comment.line, `unknown vartype ${quoted(value)}. ${didYouMean(value, VARTYPES)}`);
  });
}

/** Whether a word asks for the maximum or for the minimum, if it does either. */
export function isMaximum(word: string): boolean | undefined {
  return /^m(?:ax|in)(?:imi[sz](?:e|ation)|imum)?$/i.test(word) ? /^max/i.test(word) : undefined;
}

type Declarations = Pick<FoundModel, 'convention' | 'declared' | 'maximise' | 'offset' | 'comments'>;

/**
 * What a file's comments settle, with its format's usual convention where they name none. Call after the
 * last row.
 */
export function declarations(file: TextFile, usual: Convention): Declarations {
  const byVartype = declaredVartype(file);
  const declared = setting(file, 'convention', ({ value }) => sameName(value, CONVENTIONS)) ?? byVartype;
  return {
    convention: declared ?? usual,
    declared: declared !== undefined,
    maximise: setting(file, 'sense', ({ value }) => isMaximum(value)),
    offset: numberSetting(file, 'offset'),
    comments: file.comments,
  };
}

/** Whether a line above the data is a comment that has lost its mark, as `offset 7` is. */
export function statesOffset(comment: Comment): boolean {
  return looksNumeric(settingIn(comment, 'offset')?.value ?? '');
}
