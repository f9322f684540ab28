import type { Command } from 'commander';
import { InputError } from '../../core/errors';
import { presets } from '../../core/experiments/presets';
import { didYouMean } from '../../core/text/suggest';
import { facts, report } from '../output';

function show(name: string | undefined, options: { json?: boolean }): void {
  const all = presets();
  if (name === undefined)
    return report(options, all, () => facts(all.map((each) => [each.name, each.description ?? ''])));
  const preset = all.find((each) => each.name === name);
  if (!preset)
    throw new InputError(
      `There is no preset "${name}". ${didYouMean(
        name,
        all.map((each) => each.name),
      )}`,
    );
  report(options, preset, () => [JSON.stringify(preset, null, 2)]);
}

export default function addPresets(program: Command): void {
  program
    .command('presets')
    .description('List the ready-made experiments, or print one as a file to start from.')
    .argument('[name]', 'the preset to print')
    .option('--json', 'print JSON')
    .action(show);
}
