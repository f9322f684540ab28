import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  BOTH_DIRECTIONS,
  DECIMAL_MARKS,
  FORMATS,
  HEADER_ANSWERS,
  NO_WEIGHTS,
  type ReadOptions,
} from '../core/formats/format';
import { CONVENTIONS, type Instance } from '../core/model/instance';
import { didYouMean, sameName } from '../core/text/suggest';
import { wholeNumber } from './arguments';
import { inputName, readInstanceFile, type Parse } from './instance-file';
import { notice } from './output';

export type InstanceOptions = ReadOptions;

/** Other names by which people know formats. */
const ALIASES = new Map([
  ['dimod', 'dimod-json'],
  ['dimod-coo', 'coo'],
  ['biqmac', 'gset'],
  ['hfs', 'selby'],
  ['dense', 'matrix'],
  ['mtx', 'matrix-market'],
  ['orlib', 'or-library'],
  ['json', 'python'],
]);

/** An option that takes one of some words, in any letter case. */
export function choiceOption(flags: string, description: string, words: readonly string[]): Option {
  return new Option(flags, `${description}: ${words.join(', ')}`).argParser((text) => {
    const word = sameName(ALIASES.get(text.toLowerCase()) ?? text, words);
    if (!word) throw new InvalidArgumentError(didYouMean(text, words));
    return word;
  });
}

/** Adds the options of every command that reads an instance. */
export function withInstanceOptions(command: Command): Command {
  const options = [
    choiceOption('--format <name>', 'the format, if it is not to be found from the content', FORMATS),
    choiceOption('--convention <name>', 'what a term "i j w" means', CONVENTIONS),
    new Option('--maximise', 'seek the highest objective, not the lowest'),
    new Option('--minimise', 'seek the lowest, where the format usually seeks the highest').implies({
      maximise: false,
    }),
    choiceOption('--decimal <mark>', 'the decimal mark, for numbers such as 1,234', DECIMAL_MARKS),
    choiceOption(
      '--both-directions <rule>',
      'how a coupler listed as both "i j w" and "j i w" counts',
      BOTH_DIRECTIONS,
    ),
    choiceOption(
      '--header <answer>',
      'whether a first row of numbers, such as 0,1,2, is a header',
      HEADER_ANSWERS,
    ),
    new Option(
      '--weight-column <name>',
      `the column of the weights, by name or by number from 1, or ${NO_WEIGHTS}`,
    ).argParser((text) => {
      if (text === '') throw new InvalidArgumentError('It must name a column.');
      return text;
    }),
    new Option('--problem <number>', "which of an OR-Library file's problems, counted from 1").argParser(
      wholeNumber(1),
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the instance:'));
  return command;
}

/** Reads an instance file, or standard input for "-", and says on standard error what was assumed. */
export async function loadInstance(path: string, options: InstanceOptions, parse?: Parse): Promise<Instance> {
  const { instance, notices } = await readInstanceFile(path, options, parse);
  for (const text of notices) notice(`${inputName(path)}: ${text}`);
  return instance;
}
