import { CONVENTIONS, type Convention } from '../model/instance';
import { quoted } from '../text/place';
import { didYouMean, sameName } from '../text/suggest';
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

export function numberSetting(file: TextFile, key: string): number | undefined {
  const found = setting(file, key);
  return found && file.numbers.weight(found.text, found.line);
}

function wordSetting<Word extends string>(
  file: TextFile,
  key: string,
  words: readonly Word[],
): Word | undefined {
  const found = setting(file, key);
  if (!found) return undefined;
  const word = sameName(found.text.replace(/^(?:dimod\.)?(?:vartype\.)?/i, ''), words);
  if (word) return word;
  throw file.fault(found.line, `unknown ${key} ${quoted(found.text)}. ${didYouMean(found.text, words)}`);
}

export function declaredConvention(file: TextFile): Convention | undefined {
  const vartype = wordSetting(file, 'vartype', ['SPIN', 'BINARY']);
  const convention = wordSetting(file, 'convention', CONVENTIONS);
  return convention ?? (vartype && (vartype === 'SPIN' ? 'ising' : 'qubo'));
}
