import { CONVENTIONS, type Convention } from '../model/instance';
import { quoted } from '../text/place';
import { didYouMean, sameName } from '../text/suggest';
import { looksNumeric } from './number-reader';
import type { Comment, TextFile } from './text-file';

const SETTING = /^[\s"',;]*([a-z_]+)[\s"',;]*[:=][\s"',;]*(.*)$/i;

/** What comments such as `# vartype=SPIN` say under one key. Two of them must agree. */
export function setting(file: TextFile, key: string): Comment | undefined {
  let found: Comment | undefined;
  for (const { line, text } of file.comments) {
    const match = SETTING.exec(text);
    if (match?.[1].toLowerCase() !== key) continue;
    const value = match[2].split(/[\s"';]|,(?!\d)/, 1)[0];
    if (found && found.text.toLowerCase() !== value.toLowerCase()) {
      throw file.fault(
        line,
        `the ${key} is ${quoted(value)} here but ${quoted(found.text)} on line ${found.line}.`,
      );
    }
    found ??= { line, text: value };
  }
  return found;
}

/** A comment such as `# offset: see the paper` is prose, but may hold something that the user must act on. */
function passOver(file: TextFile, key: string, { line }: Comment): undefined {
  file.notices.push(
    `The comment on line ${line} speaks of the ${key}, but was not understood and has no effect.`,
  );
}

export function numberSetting(file: TextFile, key: string): number | undefined {
  const found = setting(file, key);
  if (!found) return undefined;
  if (!looksNumeric(found.text) && !/^\W?\d/.test(found.text)) return passOver(file, key, found);
  return file.numbers.weight(found.text, found.line);
}

const VARTYPES = ['SPIN', 'BINARY'] as const;

function declaredVartype(file: TextFile): Convention | undefined {
  const found = setting(file, 'vartype');
  if (!found) return undefined;
  const vartype = sameName(found.text.replace(/^(?:dimod\.)?(?:vartype\.)?/i, ''), VARTYPES);
  if (vartype) return vartype === 'SPIN' ? 'ising' : 'qubo';
  throw file.fault(found.line, `unknown vartype ${quoted(found.text)}. ${didYouMean(found.text, VARTYPES)}`);
}

export function declaredConvention(file: TextFile): Convention | undefined {
  const byVartype = declaredVartype(file);
  const found = setting(file, 'convention');
  return (found && (sameName(found.text, CONVENTIONS) ?? passOver(file, 'convention', found))) ?? byVartype;
}
