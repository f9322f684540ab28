import type { Command } from 'commander';
import { diagnosisLines } from '../../core/api/doctor';
import { diagnose } from '../../electron/services/doctor/doctor';
import { workspaceOption } from '../experiment-file';
import { report, showProgress } from '../output';
import { withWorkers } from '../run-job';

async function doctor(options: { workspace: string; json?: boolean }): Promise<void> {
  const diagnosis = await withWorkers((pool, signal) =>
    diagnose(options.workspace, pool, { signal, onProgress: showProgress }),
  );
  report(options, diagnosis, () => diagnosisLines(diagnosis));
  if (!diagnosis.passed) process.exitCode = 1;
}

export default function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('Check this installation, and print its versions for a bug report.')
    .addOption(workspaceOption())
    .option('--json', 'print JSON')
    .action(doctor);
}
