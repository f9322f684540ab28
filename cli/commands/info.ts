import type { Command } from 'commander';
import { energyText } from '../../core/digits';
import { CONVENTION_MEANINGS } from '../../core/formats/assemble';
import { summarise, type InstanceSummary } from '../../core/formats/describe';
import { topologyText } from '../../core/topology/recognise';
import { FORMAT_TITLES, type Format } from '../../core/formats/format';
import { forEachFile } from '../instance-batch';
import { inputName, readInstanceFile } from '../instance-file';
import { withInstanceOptions, type InstanceOptions } from '../instance-options';
import { facts, notice, report } from '../output';

interface Info extends InstanceSummary {
  readonly file: string;
  readonly format: Format;
  readonly notices: readonly string[];
}

function describe(info: Info): string[] {
  const { convention, weightRange } = info;
  const meaning =
    convention === 'table'
      ? `tables of energies, with up to ${info.states} states`
      : `${convention} (${CONVENTION_MEANINGS[convention]})`;
  return facts([
    ['File', info.file],
    ['Format', FORMAT_TITLES[info.format]],
    ['Convention', meaning],
    ['Goal', info.maximise ? 'maximise' : 'minimise'],
    ['Topology', topologyText(info.topology)],
    ['Spins', `${info.spins}${info.fields ? `, ${info.fields} with a field` : ''}`],
    [
      'Couplers',
      `${info.couplers}${weightRange ? `, from ${weightRange.map(energyText).join(' to ')}` : ''}`,
    ],
    ['Offset', energyText(info.offset)],
  ]);
}

export default function addInfo(program: Command): void {
  withInstanceOptions(program.command('info'))
    .description('Say what is in instance files, and how they are read.')
    .argument('<files...>', 'instance files in any known format, or - for standard input')
    .option('--json', 'print JSON: an object for one file, a list for several')
    .action(async (files: string[], options: InstanceOptions & { json?: boolean }) => {
      const inspect = async (file: string): Promise<Info> => {
        const { instance, format, notices } = await readInstanceFile(file, options);
        for (const text of notices) notice(`${inputName(file)}: ${text}`);
        return { file, format, ...summarise(instance), notices };
      };
      await forEachFile(files, inspect, (infos) =>
        report(options, files.length === 1 ? infos[0] : infos, () =>
          infos.flatMap((info) => ('error' in info ? [] : ['', ...describe(info)])).slice(1),
        ),
      );
    });
}
