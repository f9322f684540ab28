import { Option, type Command } from 'commander';
import { InputError } from '../core/errors';
import { algorithmOf, ALGORITHMS } from '../core/methods/algorithms';
import gr from '../core/methods/algorithms/gr';
import { parseMethod, type Method } from '../core/methods/method';
import { heldSettings, namesText, rangeText, type SettingValues } from '../core/methods/settings';
import { freshSeed } from '../core/random';
import { parseNumberList } from '../core/text/numbers';
import { numberThat, wholeNumber } from './arguments';
import { loadCollection } from './collection-file';

/** The algorithms' settings come with these, each under its own name. */
export interface MethodOptions {
  readonly method?: string;
  readonly collection?: string;
  readonly betas?: string;
  readonly seed: number;
  readonly json?: boolean;
}

const notNegative = numberThat('a number, 0 or more', (value) => value >= 0);

const SETTING_NAMES = [...new Set(ALGORITHMS.flatMap(({ settings }) => Object.keys(settings)))];

const flagOf = (setting: string): string => `--${setting.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** The algorithms that take an option. */
function ownersOf(option: string): typeof ALGORITHMS {
  return ALGORITHMS.filter(({ settings, samples }) => (option === 'betas' ? samples : option in settings));
}

function settingOption(name: string): Option {
  const owners = ownersOf(name);
  const help = owners.map(({ name: owner, settings }) => {
    const { meaning, byDefault } = settings[name];
    return `${owner}: ${meaning} (default: ${byDefault})`;
  });
  const setting = owners[0].settings[name];
  return new Option(`${flagOf(name)} <${setting.unit}>`, help.join('; ')).argParser(
    numberThat(rangeText(setting), (value) => setting.schema.safeParse(value).success),
  );
}

function addGroup(command: Command, group: string, options: readonly Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(group));
  return command;
}

/** Adds the options that choose a method. `methods` is the help for `--method`. */
export function withMethodOptions(command: Command, methods: string, { required = true } = {}): Command {
  command.option('--json', 'print one JSON value');
  return addGroup(command, 'The method:', [
    new Option('--method <name>', methods).makeOptionMandatory(required),
    new Option('--collection <file>', "your own collection of subgraphs, for a method's name without -twW"),
    new Option('--seed <number>', 'fixes the run')
      .argParser(wholeNumber(0))
      .default(freshSeed(), 'a random one'),
    new Option('--betas <a,b,...>', "pt: the ladder, in the file's units (default: scaled to the weights)"),
  ]);
}

/** Adds the settings of the methods that only search. */
export function withSearchOptions(command: Command): Command {
  return addGroup(command, 'The method:', SETTING_NAMES.map(settingOption));
}

export const toleranceOption = (): Option =>
  new Option(
    '--tolerance <energy>',
    'how far short of the target still counts (default: rounding error)',
  ).argParser(notNegative);

/** Without `--method`, a collection means the paper's search, and a setting of the usual method means that. */
function impliedName(options: MethodOptions): string | undefined {
  if (options.collection !== undefined) return 'gs';
  return Object.keys(gr.settings).some((setting) => setting in options) ? gr.name : undefined;
}

/** The method that the options name, or none if they leave the choice to the solver. */
export function methodFrom(options: MethodOptions): Method | undefined {
  const name = options.method ?? impliedName(options);
  const collection = options.collection === undefined ? undefined : loadCollection(options.collection);
  const method = name === undefined ? undefined : parseMethod(name, collection);
  for (const option of ['betas', ...SETTING_NAMES]) {
    const owners = ownersOf(option);
    if (option in options && !owners.some((owner) => owner.name === method?.algorithm)) {
      throw new InputError(
        `${flagOf(option)} is a setting of ${namesText(owners)}. Choose such a method with --method.`,
      );
    }
  }
  const betas = options.betas === undefined ? undefined : parseNumberList(options.betas, '--betas');
  const values: object = options;
  return method && { ...method, betas, ...heldSettings(algorithmOf(method), values as SettingValues) };
}
