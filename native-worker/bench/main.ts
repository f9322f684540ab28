import { cpus } from 'node:os';
import { Command, Option } from 'commander';
import { messageOf } from '../../core/errors';
import { parseNumberList } from '../../core/text/numbers';
import { againstPeer } from './against-peer';
import { annealing } from './annealing';
import { general } from './general';
import { drawnComb, memory, rivals, scaling } from './kernels';
import { Peer } from './peer';
import { recombination } from './recombination';
import { setUp, start } from './set-up';

interface Options {
  readonly peer?: string;
  readonly isakov?: string;
  readonly g22?: string;
  readonly before?: string;
  readonly only: readonly string[];
  readonly sizes: string;
  readonly disorders: number;
  readonly peerSeconds: number;
  readonly start?: number;
}

const SECTIONS: Readonly<Record<string, (options: Options) => void | Promise<void>>> = {
  memory,
  general: ({ before }) => general(before),
  annealing,
  peer: ({ sizes, peer, ...effort }) =>
    againstPeer(parseNumberList(sizes, '--sizes'), effort, peer === undefined ? undefined : new Peer(peer)),
  'set-up': setUp,
  recombination,
  scaling,
  rivals,
  drawn: drawnComb,
};

async function bench(options: Options): Promise<void> {
  if (options.start !== undefined) return start(options.start);
  console.log(`${cpus()[0].model}, Node ${process.version}. Times are CPU times.`);
  for (const [name, section] of Object.entries(SECTIONS))
    if (options.only.includes(name)) await section(options);
  console.log(`\nThat took ${Math.round(process.uptime())} s.`);
}

const names = Object.keys(SECTIONS);
await new Command('npm run bench --')
  .description('Times the kernels on one core. Run it on a quiet machine.')
  .addOption(new Option('--only <sections...>', 'what to measure').choices(names).default(names, 'all'))
  .option('--peer <path>', "also time the paper's reference program, already built")
  .option('--isakov <folder>', 'also time an_ss_ge_fi_vdeg and an_ms_r1_nf, already built')
  .option('--g22 <file>', "G-set's G22 (default: a random graph like it)")
  .option('--before <path>', 'also time an earlier version, by its dist/sgs.js')
  .option('--sizes <list>', 'Chimera sizes for the comparison', '8,12')
  .option('--disorders <count>', 'disorders for each time to solution', Number, 3)
  .option('--peer-seconds <seconds>', "the slower side's time for each of those", Number, 3)
  .addOption(new Option('--start <index>').argParser(Number).hideHelp())
  .action(bench)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`error: ${messageOf(error)}`);
    process.exitCode = 1;
  });
