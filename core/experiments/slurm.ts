import { InputError } from '../errors';

export interface SlurmJob {
  readonly name: string;
  /** The command that starts sgs on a node, word by word. */
  readonly sgs: readonly string[];
  readonly workspace: string;
  /** The stored experiment's own file. */
  readonly file: string;
  readonly shards: number;
  /** With fewer tasks than shards, each task runs several shards in turn. */
  readonly tasks: number;
  readonly cpus: number;
  /** The time limit of one task. A task that needs longer puts itself back in the queue. */
  readonly seconds: number;
  /** More options for sbatch, such as `--partition=short`. */
  readonly directives: readonly string[];
}

/** Slurm's MaxArraySize is 1001 unless a cluster has raised it, and the highest index is one less. */
export const USUAL_MOST_TASKS = 1000;

/** One word for a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w./=:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A job array in which task I of T runs shards I, I + T and so on. Submitting it again redoes nothing. */
export function slurmScript({
  name,
  sgs,
  workspace,
  file,
  shards,
  tasks,
  cpus,
  seconds,
  directives,
}: SlurmJob): string {
  const bad = directives.find((directive) => !/^--?[a-zA-Z]\P{Cc}*$/u.test(directive));
  if (bad !== undefined)
    throw new InputError(`${JSON.stringify(bad)} is not an option for sbatch, such as --partition=short.`);
  const minutes = Math.ceil(seconds / 60);
  const label = `sgs-${name.replace(/[^\w.-]/g, '_')}`;
  const options = [
    `--job-name=${label}`,
    `--output=${label}-%A_%a.log`,
    '--open-mode=append',
    `--array=1-${tasks}`,
    '--ntasks=1',
    `--cpus-per-task=${cpus}`,
    `--time=${minutes}`,
    '--requeue',
    // Slurm may send the warning up to a minute early.
    `--signal=B:USR1@${Math.min(60, 10 * minutes)}`,
    ...directives,
  ];
  const command = [...sgs.map(shellWord), 'run', '--workspace', shellWord(workspace)];
  return `#!/bin/bash
${options.map((option) => `#SBATCH ${option}`).join('\n')}

# On TERM, sgs saves the trials in hand and ends. After a preemption Slurm itself requeues the task;
# near the time limit, the task asks to be requeued.
out_of_time=false
stopped=false
trap 'stopped=true; kill -TERM "$run" 2>/dev/null' TERM
trap 'stopped=true; out_of_time=true; kill -TERM "$run" 2>/dev/null' USR1

status=0
for ((shard = SLURM_ARRAY_TASK_ID; shard <= ${shards}; shard += ${tasks})); do
  if $stopped; then
    status=1
    break
  fi
  # The workspace must lie on a file system that every node sees.
  ${command.join(' ')} \\
    --shard "$shard/${shards}" --workers "\${SLURM_CPUS_PER_TASK:-${cpus}}" --wait \\
    ${shellWord(file)} &
  run=$!

  # A trap ends a wait early, so wait until the run is really gone.
  while kill -0 "$run" 2>/dev/null; do wait "$run"; done
  wait "$run" || status=$?
done
if $out_of_time && [ "$status" -ne 0 ]; then
  scontrol requeue "\${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
`;
}
