import { stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors';
import { FORMAT_TITLES, OUTPUT_FORMATS, type OutputFormat } from '../../core/formats/format';
import { EXTENSIONS, stemOf } from '../../core/formats/write';
import { forEachFile } from '../instance-batch';
import { STANDARD_STREAM, writeInstanceFile, type WrittenFile } from '../instance-file';
import { choiceOption, loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import { report } from '../output';

interface Options extends InstanceOptions {
  output: string;
  to?: OutputFormat;
  json?: boolean;
}

async function isFolder(path: string): Promise<boolean> {
  return /[/\\]$/.test(path) || ((await stat(path).catch(() => undefined))?.isDirectory() ?? false);
}

async function convert(files: string[], options: Options): Promise<void> {
  const { output, to } = options;
  if (output === STANDARD_STREAM && (files.length > 1 || options.json)) {
    throw new InputError('Standard output takes one instance and nothing else. Give -o a file or a folder.');
  }
  const intoFolder = files.length > 1 || (await isFolder(output));
  if (intoFolder && !to)
    throw new InputError(`Say with --to which format to write into the folder ${output}.`);

  const sources = new Set(files.map((file) => resolve(file)));
  const targets = new Set<string>();
  const convertOne = async (source: string): Promise<WrittenFile & { source: string }> => {
    const target = intoFolder && to ? join(output, stemOf(basename(source)) + EXTENSIONS[to]) : output;
    if (target !== STANDARD_STREAM && (sources.has(resolve(target)) || targets.has(resolve(target)))) {
      throw new InputError(
        `${source}: writing ${target} would replace a file that this command reads or has written.`,
      );
    }
    const written = await writeInstanceFile(target, await loadInstance(source, options), to);
    targets.add(resolve(target));
    return { source, ...written };
  };
  await forEachFile(files, convertOne, (outcomes) => {
    if (output === STANDARD_STREAM) return;
    report(options, files.length === 1 ? outcomes[0] : outcomes, () =>
      outcomes.flatMap((done) =>
        'error' in done ? [] : `Wrote ${done.file} as ${FORMAT_TITLES[done.format]}.`,
      ),
    );
  });
}

const EXAMPLES = `
Examples:
  sgs convert c8.txt -o c8.coo
  sgs convert theirs.txt --convention physics --to bqpjson -o ours.json.gz
  sgs convert set/*.txt --to qbsolv -o converted`;

export default function addConvert(program: Command): void {
  withInstanceOptions(program.command('convert'))
    .description('Write instances in another format, keeping the energy of every state.')
    .argument('<files...>', 'instance files in any known format, or - for standard input')
    .requiredOption('-o, --output <path>', 'the file (- for standard output), or the folder for several')
    .addOption(
      choiceOption(
        '--to <name>',
        "the format to write, if not the one of the file's extension",
        OUTPUT_FORMATS,
      ),
    )
    .option('--json', 'print JSON about what was written')
    .addHelpText('after', EXAMPLES)
    .action(convert);
}
