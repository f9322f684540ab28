import { join } from 'node:path';
import { Option, type Command } from 'commander';
import {
  ensembleSchema,
  generateInstance,
  MAX_COUNT,
  MAX_RANGE,
  memberName,
  membersOf,
  type Ensemble,
} from '../../core/ensembles/ensemble';
import { FAMILIES, FAMILY_TRAITS, type Family } from '../../core/topology/families';
import { InputError } from '../../core/errors';
import { summarise } from '../../core/formats/describe';
import { topologyText } from '../../core/topology/recognise';
import { FORMAT_TITLES, OUTPUT_FORMATS, type OutputFormat } from '../../core/formats/format';
import { EXTENSIONS, formatForName } from '../../core/formats/write';
import { MAX_STATES } from '../../core/model/instance';
import { freshSeed } from '../../core/random';
import { conform } from '../../core/text/json-schema';
import { counted } from '../../core/text/place';
import { positiveNumber, wholeNumber } from '../arguments';
import { STANDARD_STREAM, writeInstanceFile } from '../instance-file';
import { choiceOption } from '../instance-options';
import { notice, report, showProgress } from '../output';

interface Options
  extends
    Partial<Record<Family, string>>,
    Partial<Pick<Ensemble, 'periodic' | 'range' | 'scale' | 'fields' | 'states' | 'count'>> {
  gaussian?: boolean;
  seed?: number;
  output: string;
  format?: OutputFormat;
  json?: boolean;
}

function ensembleOf(options: Options): Ensemble {
  const families = FAMILIES.filter((family) => options[family] !== undefined);
  if (families.length !== 1)
    throw new InputError(`Give exactly one of ${FAMILIES.map((name) => `--${name}`).join(', ')}.`);
  const { periodic, scale, fields, states, count = 1 } = options;
  const sizes = options[families[0]]?.split(',');
  const range = options.gaussian ? 'gaussian' : options.range;
  const outcome = conform(
    { [families[0]]: sizes, periodic, range, scale, fields, states, count },
    ensembleSchema,
  );
  if ('data' in outcome) return outcome.data;
  throw new InputError(`--${outcome.cause}`);
}

async function generate(options: Options): Promise<void> {
  const ensemble = ensembleOf(options);
  const members = membersOf(ensemble);
  const seed = options.seed ?? freshSeed();
  const { output } = options;
  const intoFolder = members.length > 1 || options.count !== undefined;
  if (output === STANDARD_STREAM && (intoFolder || options.json)) {
    throw new InputError('Standard output takes one instance and nothing else. Give -o a file or a folder.');
  }
  const written = [];
  for (const member of members) {
    showProgress(`Instance ${written.length + 1} of ${members.length}`);
    const instance = generateInstance(ensemble, member, seed);
    const format = options.format ?? formatForName(intoFolder ? '' : output, instance);
    const path = intoFolder ? join(output, memberName(ensemble, member) + EXTENSIONS[format]) : output;
    written.push({ ...(await writeInstanceFile(path, instance, format)), ...summarise(instance), seed });
  }
  showProgress('');
  const [{ spins, couplers, topology, format }] = written;
  const what = intoFolder
    ? counted(members.length, 'instance')
    : `${counted(spins, 'spin')} and ${counted(couplers, 'coupler')} (${topologyText(topology)})`;
  if (output === STANDARD_STREAM) notice(`Seed ${seed}.`);
  else
    report(options, intoFolder ? written : written[0], () => [
      `Wrote ${what} to ${output} as ${FORMAT_TITLES[format]}, with seed ${seed}.`,
    ]);
}

const EXAMPLES = `
Examples:
  sgs generate --chimera 8 --range 7 --scale 0.5 --seed 1 -o c8.coo
  sgs generate --cubic 6 --periodic --gaussian --fields -o glass.sgs.json
  sgs generate --square 16 --states 3 -o potts.uai
  sgs generate --chimera 4,6,8 --range 7 --count 100 --seed 1 -o instances`;

export function parseRange(text: string): Ensemble['range'] {
  return /^gaussian$/i.test(text) ? 'gaussian' : wholeNumber(1, MAX_RANGE)(text);
}

const SIZE_FORMS = ['', 'N', 'N, or MxN', 'N, or LxMxN'];

export default function addGenerate(program: Command): void {
  const command = program
    .command('generate')
    .description('Write random spin glasses or Potts glasses.')
    .optionsGroup('Graph (one of them; several sizes go between commas):');
  for (const family of FAMILIES) {
    const { noun, sides } = FAMILY_TRAITS[family];
    command.option(`--${family} <size>`, `a ${noun} of size ${SIZE_FORMS[sides]}`);
  }
  command
    .optionsGroup('Disorder:')
    .option('--periodic', 'wrap a lattice around in every direction')
    .option('--range <r>', 'weights uniform on -r .. -1, 1 .. r (default: 1)', parseRange)
    .addOption(new Option('--gaussian', 'weights from the standard normal distribution').conflicts('range'))
    .option('--scale <x>', 'multiply every weight (default: 1)', positiveNumber)
    .option('--fields', 'draw a field for each spin too')
    .option('--states <q>', 'a Potts model with q states', wholeNumber(2, MAX_STATES))
    .option('--seed <seed>', 'the same seed gives the same instances (default: a fresh one)', wholeNumber(0))
    .optionsGroup('Output:')
    .option('--count <n>', 'so many instances of each size, into a folder', wholeNumber(1, MAX_COUNT))
    .requiredOption('-o, --output <path>', 'the file (- for standard output), or the folder for several')
    .addOption(
      choiceOption('--format <name>', "the format, if not the one of the file's extension", OUTPUT_FORMATS),
    )
    .option('--json', 'print JSON about what was written')
    .addHelpText('after', EXAMPLES)
    .action(generate);
}
