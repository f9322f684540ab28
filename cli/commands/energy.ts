import type { Command } from 'commander';
import { energyText } from '../../core/digits';
import { objective } from '../../core/model/objective';
import { loadInstance, withInstanceOptions, type InstanceOptions } from '../instance-options';
import { report, table } from '../output';
import {
  checkStateOutput,
  loadStates,
  saveStates,
  withStateOutput,
  type StateOutputOptions,
} from '../state-file';

async function energy(
  file: string,
  stateFile: string,
  options: InstanceOptions & StateOutputOptions,
): Promise<void> {
  await checkStateOutput(options, file);
  const instance = await loadInstance(file, options);
  const states = await loadStates(stateFile, instance);
  const energies = states.map((state) => objective(instance, state));
  report(options, { energies }, () =>
    table([['state', 'energy'], ...energies.map((value, k) => [String(k + 1), energyText(value)])]),
  );
  await saveStates(
    options,
    instance,
    states.map((state) => ({ state })),
  );
}

export default function addEnergy(program: Command): void {
  const command = program
    .command('energy')
    .description("Evaluate your own states, in the instance's units and sense.")
    .argument('<file>', 'the instance, or - for standard input')
    .argument('<states>', "CSV with a row for each state, dimod's SampleSet, JSON or a printed dict, or -")
    .option('--json', 'print one JSON value')
    .addHelpText('after', '\nExample:\n  sgs energy model.json samples.csv')
    .action(energy);
  withInstanceOptions(withStateOutput(command, 'the states'));
}
