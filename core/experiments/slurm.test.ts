import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { slurmScript } from './slurm';

const AWKWARD = `it's $(a) "name" \`b\` *`;
const job = {
  name: AWKWARD,
  workspace: `/w/${AWKWARD}`,
  file: `/f/${AWKWARD}`,
  shards: 8,
  tasks: 8,
  cpus: 2,
  seconds: 3600,
  directives: [],
};

/** Runs task 3, with a shell function for scontrol and with `program` for sgs. */
function runTask(program: string, changes = {}) {
  const script = `scontrol() { echo "scontrol $*"; }\n${slurmScript({ ...job, ...changes, sgs: ['bash', '-c', program, 'sgs'] })}`;
  const env = { PATH: process.env.PATH, SLURM_ARRAY_JOB_ID: '77', SLURM_ARRAY_TASK_ID: '3' };
  const { status, stdout } = spawnSync('bash', ['-c', script], { env, encoding: 'utf8' });
  return { status, lines: stdout.trim().split('\n') };
}

test.skipIf(process.platform === 'win32')(
  'a task passes names on as they are, and its exit status (needs bash)',
  () => {
    const lines = [
      'run',
      '--workspace',
      job.workspace,
      '--shard',
      '3/8',
      '--workers',
      '2',
      '--wait',
      job.file,
    ];
    expect(runTask('printf "%s\\n" "$@"; exit 2')).toEqual({ status: 2, lines });
  },
);

test.skipIf(process.platform === 'win32')(
  'near its time limit a task saves, and then requeues (needs bash)',
  () => {
    const program =
      'trap "sleep 0.1; echo saved; exit 1" TERM; kill -USR1 $PPID; while :; do sleep 0.02; done';
    expect(runTask(program).lines).toEqual(['saved', 'scontrol requeue 77_3']);
  },
);

test.skipIf(process.platform === 'win32')(
  'beyond the highest index, a task runs several shards (needs bash)',
  () => {
    const large = { shards: 2500, tasks: 1000 };
    expect(slurmScript({ ...job, ...large, sgs: [] })).toContain('--array=1-1000\n');
    const failsFirst = 'echo $5; [ $5 != 3/2500 ]';
    expect(runTask(failsFirst, large)).toEqual({ status: 1, lines: ['3/2500', '1003/2500', '2003/2500'] });
    const warned = 'trap "" TERM; echo $5; kill -USR1 $PPID';
    expect(runTask(warned, large).lines).toEqual(['3/2500', 'scontrol requeue 77_3']);
  },
);

test('a directive cannot hold a second line', () => {
  expect(() => slurmScript({ ...job, sgs: ['sgs'], directives: ['--mem=1G\necho'] })).toThrow(
    'not an option',
  );
});
