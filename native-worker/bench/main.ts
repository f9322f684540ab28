import { cpus } from 'node:os';
import { Command, Option } from 'commander';
import { messageOf } from '../../core/errors';
import { parseNumberList } from '../../core/text/numbers';
import { againstPeer } from './against-peer';
import { drawnComb, memory, rivals, scaling } from './kernels';
import { Peer } from './peer';

const PARTS = ['memory', 'peer', 'scaling', 'rivals', 'drawn'] as const;

interface Options {
  readonly peer?: string;
  readonly only: readonly string[];
  readonly sizes: string;
  readonly disorders: number;
  readonly peerSeconds: number;
}

async function bench(options: Options): Promise<void> {
  const peer = options.peer === undefined ? undefined : new Peer(options.peer);
  const sizes = parseNumberList(options.sizes, '--sizes');
  const parts = { memory, peer: () => againstPeer(sizes, options, peer), scaling, rivals, drawn: drawnComb };
  console.log(`${cpus()[0].model}, Node ${process.version}. Times are CPU times.`);
  for (const part of PARTS) if (options.only.includes(part)) await parts[part]();
}

await new Command('npm run bench --')
  .description('Times the kernels on one core. Run it on a quiet machine.')
  .option('--peer <path>', "also time the paper's reference program, already built")
  .addOption(new Option('--only <parts...>', 'what to measure').choices(PARTS).default(PARTS, 'all'))
  .option('--sizes <list>', 'Chimera sizes for the comparison', '8,12')
  .option('--disorders <count>', 'disorders for each time to solution', Number, 3)
  .option('--peer-seconds <seconds>', "the peer's time for each of those", Number, 10)
  .action(bench)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`error: ${messageOf(error)}`);
    process.exitCode = 1;
  });
