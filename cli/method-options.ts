import { Option, type Command } from 'commander';
import { InputError } from '../core/errors';
import { parseMethod, type Method } from '../core/methods/method';
import { freshSeed } from '../core/random';
import { parseNumberList } from '../core/text/numbers';
import { numberThat, wholeNumber } from './arguments';
import { loadCollection } from './collection-file';

export interface MethodOptions {
  readonly method?: string;
  readonly collection?: string;
  readonly betas?: string;
  readonly perturbation?: number;
  readonly threshold?: number;
  readonly patience?: number;
  readonly sweeps?: number;
  readonly seed: number;
  readonly json?: boolean;
}

const notNegative = numberThat('a number, 0 or more', (value) => value >= 0);
const chance = numberThat('above 0 and at most 1', (value) => value > 0 && value <= 1);

function addGroup(command: Command, group: string, options: readonly Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(group));
  return command;
}

/** Adds the options that choose a method. `methods` is the help for `--method`. */
export function withMethodOptions(command: Command, methods: string, { required = true } = {}): Command {
  command.option('--json', 'print one JSON value');
  return addGroup(command, 'The method:', [
    new Option('--method <name>', methods).makeOptionMandatory(required),
    new Option('--collection <file>', 'your own collection of subgraphs, for the method gs or pt'),
    new Option('--seed <number>', 'fixes the run')
      .argParser(wholeNumber(0))
      .default(freshSeed(), 'a random one'),
    new Option('--betas <a,b,...>', "pt: the ladder, in the file's units (default: scaled to the weights)"),
  ]);
}

/** Adds the settings of the methods that only search. */
export function withSearchOptions(command: Command): Command {
  return addGroup(command, 'The method:', [
    new Option('--perturbation <chance>', 'gs: the chance that a cell is drawn afresh').argParser(chance),
    new Option('--threshold <ratio>', 'gs: perturb when B / |A| reaches this').argParser(notNegative),
    new Option('--patience <updates>', 'gs: updates without a gain that end a descent').argParser(
      wholeNumber(1, 1e9),
    ),
    new Option('--sweeps <count>', 'sa: the length of one anneal').argParser(wholeNumber(1, 1e9)),
  ]);
}

export const toleranceOption = (): Option =>
  new Option(
    '--tolerance <energy>',
    'how far short of the target still counts (default: rounding error)',
  ).argParser(notNegative);

const SETTINGS = { betas: 'pt', perturbation: 'gs', threshold: 'gs', patience: 'gs', sweeps: 'sa' } as const;

/** The method that the options name, or none if they leave the choice to the solver. */
export function methodFrom(options: MethodOptions): Method | undefined {
  const name = options.method ?? (options.collection === undefined ? undefined : 'gs');
  const collection = options.collection === undefined ? undefined : loadCollection(options.collection);
  const method = name === undefined ? undefined : parseMethod(name, collection);
  for (const [setting, algorithm] of Object.entries(SETTINGS)) {
    if (setting in options && method?.algorithm !== algorithm) {
      throw new InputError(`--${setting} is a setting of ${algorithm}. Choose such a method with --method.`);
    }
  }
  const { perturbation, threshold, patience, sweeps } = options;
  const betas = options.betas === undefined ? undefined : parseNumberList(options.betas, '--betas');
  return method && { ...method, betas, sweeps, search: { perturbation, threshold, patience } };
}
