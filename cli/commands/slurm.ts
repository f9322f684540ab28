import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { ExperimentPlan } from '../../core/experiments/plan';
import { MAX_SHARDS } from '../../core/experiments/shard';
import { shellWord, slurmScript, USUAL_MOST_TASKS } from '../../core/experiments/slurm';
import { counted } from '../../core/text/place';
import { Store } from '../../electron/services/experiments/store';
import { wholeNumber } from '../arguments';
import {
  duration,
  EXPERIMENT_ARGUMENT,
  loadExperiment,
  storeExperiment,
  workspaceOption,
} from '../experiment-file';
import { STANDARD_STREAM } from '../instance-file';
import { report } from '../output';
import { writeOutput } from '../output-file';

interface Options {
  workspace: string;
  shards?: number;
  maxTasks: number;
  cpus: number;
  time: number;
  sbatch?: string[];
  sgs?: string;
  output: string;
  json?: boolean;
}

const USUAL_SHARDS = 16;

async function writeJob(argument: string, options: Options): Promise<void> {
  const prepared = await loadExperiment(argument, options.workspace);
  const { name } = prepared.settings;
  const largest = Math.max(...new ExperimentPlan(prepared.settings).groups.map(({ count }) => count));
  const {
    shards = Math.min(USUAL_SHARDS, largest),
    cpus,
    time: seconds,
    sbatch: directives = [],
    output,
  } = options;
  const tasks = Math.min(shards, options.maxTasks);
  const workspace = resolve(options.workspace);
  const node = process.versions.electron
    ? ['env', 'ELECTRON_RUN_AS_NODE=1', process.execPath]
    : [process.execPath];
  const sgs = options.sgs ? [options.sgs] : [...node, realpathSync(process.argv[1])];
  const script = slurmScript({
    name,
    sgs,
    workspace,
    file: Store.named(workspace, name).settingsFile,
    shards,
    tasks,
    cpus,
    seconds,
    directives,
  });
  await storeExperiment(prepared, workspace);
  const toStream = output === STANDARD_STREAM;
  if (!toStream) await writeOutput(output, (write) => write(script));
  report(options, { name, shards, tasks, file: toStream ? null : output, script }, () =>
    toStream
      ? [script.trimEnd()]
      : [
          `Wrote a job array of ${counted(tasks, 'task')}. Submit it, and when it has ended check that nothing is missing:`,
          `  sbatch ${shellWord(output)}`,
          `  sgs merge ${shellWord(name)} --workspace ${shellWord(workspace)}`,
        ],
  );
}

export default function addSlurm(program: Command): void {
  program
    .command('slurm')
    .description('Store an experiment in a workspace, and write a Slurm job array that runs it.')
    .argument('<experiment>', EXPERIMENT_ARGUMENT)
    .addOption(workspaceOption())
    .option(
      '--shards <n>',
      `the number of parts, one to a task (default: up to ${USUAL_SHARDS})`,
      wholeNumber(1, MAX_SHARDS),
    )
    .option(
      '--max-tasks <n>',
      "the cluster's highest array index; beyond it, a task runs several shards",
      wholeNumber(1, MAX_SHARDS),
      USUAL_MOST_TASKS,
    )
    .option('--cpus <n>', 'the processors, and workers, of each task', wholeNumber(1, 1024), 1)
    .option(
      '--time <time>',
      'the time limit of a task, as in "4 hours"; it then requeues itself',
      duration,
      4 * 3600,
    )
    .option(
      '--sbatch <option>',
      'a further option, as in --sbatch=--partition=short; may be repeated',
      (text, all: string[] = []) => [...all, text],
    )
    .option('--sgs <path>', 'the sgs command on the nodes (default: this one)')
    .option('-o, --output <file>', 'the script, or - for standard output', STANDARD_STREAM)
    .option('--json', 'print JSON')
    .action(writeJob);
}
