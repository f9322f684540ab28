import type { Command } from 'commander';
import { defaultWorkspace } from '../../electron/services/api/default-workspace';
import { wholeNumber } from '../arguments';
import type { ServeOptions } from '../serve/serve';

export default function addServe(program: Command): void {
  program
    .command('serve')
    .description('Offer the workbench to a browser on this machine.')
    .option('--workspace <dir>', 'the folder that holds your work', defaultWorkspace())
    .option('--port <n>', 'the port on 127.0.0.1; 0 takes any (default: 3934 if free)', wholeNumber(0, 65535))
    .option('--open', 'open the address in the default browser')
    .option('--json', 'print the address as JSON')
    .addHelpText(
      'after',
      '\nThe address holds a secret token, drawn at each start unless SGS_TOKEN sets it.\n' +
        'From another machine, tunnel to it: ssh -L 3934:127.0.0.1:3934 HOST',
    )
    .action(async (options: ServeOptions) => (await import('../serve/serve')).serve(options));
}
