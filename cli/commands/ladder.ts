import type { Command } from 'commander';
import { significant, withError } from '../../core/digits';
import { FAMILIES, type Family } from '../../core/topology/families';
import { InputError } from '../../core/errors';
import { experimentSchema } from '../../core/experiments/experiment';
import { tuningSchema, type Tuning } from '../../core/experiments/ladder-settings';
import type { LadderResult } from '../../core/experiments/jobs';
import { FORMAT_VERSION } from '../../core/experiments/record-fields';
import { readOptionsSchema } from '../../core/formats/format';
import { conform } from '../../core/text/json-schema';
import { parseNumberList } from '../../core/text/numbers';
import { findLadder } from '../../electron/services/experiments/ladder';
import { prepare, type Prepared } from '../../electron/services/experiments/prepare';
import { anyNumber, positiveNumber, wholeNumber } from '../arguments';
import { loadCollection } from '../collection-file';
import { readBytes } from '../instance-file';
import { withInstanceOptions, type InstanceOptions } from '../instance-options';
import { notice, report, showProgress, table } from '../output';
import { withWorkers } from '../run-job';

interface Options extends InstanceOptions, Partial<Record<Family, string>>, Partial<Tuning> {
  periodic?: boolean;
  range?: number;
  gaussian?: boolean;
  scale?: number;
  fields?: boolean;
  states?: number;
  method?: string;
  collection?: string;
  betas?: string;
  seed: number;
  json?: boolean;
}

function instancesOf(files: readonly string[], options: Options): object {
  const families = FAMILIES.filter((family) => options[family] !== undefined);
  if (families.length + Number(files.length > 0) !== 1) {
    throw new InputError(
      `Give either instance files or one of ${FAMILIES.map((name) => `--${name}`).join(', ')}.`,
    );
  }
  const { periodic, scale, fields, states } = options;
  if (files.length > 0) return { files, group: 'files', ...readOptionsSchema.strip().parse(options) };
  const range = options.gaussian ? 'gaussian' : options.range;
  return { [families[0]]: options[families[0]], periodic, range, scale, fields, states };
}

/** The command is an experiment of one group and one method, so that it tunes exactly as a run would. */
function experimentOf(files: readonly string[], options: Options): Promise<Prepared> {
  const collection = options.collection === undefined ? undefined : loadCollection(options.collection);
  const betas = options.betas === undefined ? undefined : parseNumberList(options.betas, '--betas');
  const methods = [{ method: options.method ?? (collection ? 'pt' : 'pt-tw1'), collection, betas }];
  const instances = instancesOf(files, options);
  const outcome = conform(
    { version: FORMAT_VERSION, name: 'ladder', kind: 'tts', seed: options.seed, instances, methods },
    experimentSchema,
  );
  if ('data' in outcome)
    return prepare(outcome.data, { folder: '.', onNotice: notice, standardInput: () => readBytes('-') });
  throw new InputError(outcome.cause.replace(/^instances\./, '--').replace(/^methods\[0\](\.|: )/, ''));
}

function describe({ betas, rates, candidates }: LadderResult): string[] {
  const tried = candidates.map(({ hottest, temperatures, steps, bound }) =>
    [
      hottest,
      temperatures,
      ...[steps, steps * temperatures].map((x) => (bound ? 'roughly ' : '') + significant(x)),
    ].map(String),
  );
  const rungs = betas.map((beta, t) => [
    String(beta),
    rates[t] ? withError(rates[t].mean, rates[t].error ?? NaN) : '',
  ]);
  return [
    ...(tried.length > 0
      ? [...table([['hottest beta', 'temperatures', 'steps to the best energy', 'updates'], ...tried]), '']
      : []),
    ...table([['beta', 'exchange rate with the next'], ...rungs]),
    '',
    `--betas ${betas.join(',')}`,
  ];
}

async function ladder(files: string[], options: Options): Promise<void> {
  const { rate, coldest, hottest, disorders, effort, seed } = options;
  const wanted = conform({ rate, coldest, hottest, disorders, effort }, tuningSchema);
  if (!('data' in wanted)) throw new InputError(`--${wanted.cause}`);
  const prepared = await experimentOf(files, options);
  const result = await withWorkers((pool, signal) =>
    findLadder(prepared, pool, {
      ...{ signal, disorders },
      tuning: options.betas === undefined ? wanted.data : undefined,
      onProgress: ({ detail, fraction }) => showProgress(`${Math.round(100 * (fraction ?? 0))}%: ${detail}`),
    }),
  );
  if (!result.complete) notice('Stopped early: this is only the best ladder so far.');
  report(options, { ...result, seed }, () => describe(result));
}

export default function addLadder(program: Command): void {
  const command = program
    .command('ladder')
    .description('Choose the betas for parallel tempering, or measure the exchange rates of your own.')
    .argument('[files...]', 'instances of one size and kind')
    .option('--method <name>', 'the method that the hottest beta is chosen for (default: pt-tw1)')
    .option('--collection <file>', 'your own collection, with the method pt')
    .option('--rate <r>', 'the exchange rate to aim for (default: 0.25)', anyNumber)
    .option('--coldest <beta>', 'the coldest beta (default: an effective absolute zero)', positiveNumber)
    .option('--hottest <beta>', 'reach this beta, instead of choosing the hottest by trial', positiveNumber)
    .option('--disorders <n>', 'the size of the trial set (default: 24)', wholeNumber(1))
    .option('--effort <x>', 'multiply the length of every run (default: 1)', positiveNumber)
    .option('--betas <list>', 'do not tune: measure this ladder')
    .option('--seed <seed>', 'the same seed gives the same ladder', wholeNumber(0), 1)
    .option('--json', 'print JSON')
    .optionsGroup('Generated instances, as in sgs generate:');
  for (const family of FAMILIES) command.option(`--${family} <size>`);
  command
    .option('--periodic')
    .option('--range <r>', '', wholeNumber(1))
    .option('--gaussian')
    .option('--scale <x>', '', positiveNumber)
    .option('--fields')
    .option('--states <q>', '', wholeNumber(2));
  withInstanceOptions(command).action(ladder);
}
