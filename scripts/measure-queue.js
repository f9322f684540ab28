// `node scripts/measure-queue.js [overhead|large]` measures the built sgs. It needs Linux and a quiet machine.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SGS = fileURLToPath(new URL('../dist/sgs.js', import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'sgs-measure-'));

/** @typedef {{ seconds: number, ownCpu: number, program: number, worker: number }} Sample */

/** @param {number} pid @param {string} file @returns {string} */
function proc(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** @param {number} pid @returns {number} */
const residentMegabytes = (pid) => Number(/VmRSS:\s*(\d+)/.exec(proc(pid, 'status'))?.[1]) / 1024;

/**
 * Runs sgs, noting the CPU time and memory of the program and its first worker as it goes.
 * @param {string[]} args
 * @returns {Promise<{ output: string, seconds: number, samples: Sample[] }>}
 */
function sgs(...args) {
  const began = performance.now();
  const seconds = () => (performance.now() - began) / 1000;
  const child = spawn(process.execPath, [SGS, ...args], { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] });
  const pid = child.pid ?? 0;
  /** @type {Sample[]} */
  const samples = [];
  const timer = setInterval(() => {
    const [user, system] = proc(pid, 'stat').split(' ').slice(13, 15).map(Number);
    const worker = residentMegabytes(parseInt(proc(pid, `task/${pid}/children`)));
    if (worker)
      samples.push({
        seconds: seconds(),
        ownCpu: (user + system) / 100,
        program: residentMegabytes(pid),
        worker,
      });
  }, 250);
  let output = '';
  child.stdout.on('data', (piece) => (output += piece));
  return new Promise((resolve, reject) =>
    child.on('close', (code) => {
      clearInterval(timer);
      if (code === 0) resolve({ output, seconds: seconds(), samples });
      else reject(new Error(`sgs ${args.join(' ')} exited with ${code}`));
    }),
  );
}

/**
 * One shard of one is the whole experiment, without the summary at its end.
 * @param {string} name @param {object} settings @param {number} workers
 * @returns {Promise<{ seconds: number, inTrials: number, trials: number, samples: Sample[] }>}
 */
async function run(name, settings, workers) {
  writeFileSync(join(root, 'e.json'), JSON.stringify({ version: 1, name, kind: 'tts', ...settings }));
  const { output, samples } = await sgs(
    ...`run e.json --workspace . --shard 1/1 --json --workers ${workers}`.split(' '),
  );
  const { seconds, total } = JSON.parse(output);
  const lines = readFileSync(join(root, 'experiments', name, 'results/shard-1-of-1/trials.jsonl'), 'utf8');
  const inTrials = lines
    .trim()
    .split('\n')
    .reduce((sum, line) => sum + JSON.parse(line).workerSeconds, 0);
  return { seconds, inTrials, trials: total, samples };
}

/** @param {number} share @returns {string} */
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** @returns {Promise<void>} */
async function overhead() {
  const settings = {
    instances: { chimera: 6, range: 7, scale: 0.5, count: 240 },
    methods: ['gs-tw1', 'pt-tw1'],
    hits: 500,
  };
  const one = await run('one', settings, 1);
  const two = await run('two', settings, 2);
  const ownCpu = (one.samples.at(-1)?.ownCpu ?? NaN) - one.samples[0].ownCpu;
  console.log(`${one.trials} trials of ${((1000 * one.inTrials) / one.trials).toFixed(0)} ms`);
  console.log(
    `one worker: ${one.seconds.toFixed(1)} s, of which outside trials ${percent(1 - one.inTrials / one.seconds)}`,
  );
  console.log(`the queue's own CPU time over the trials': ${percent(ownCpu / one.inTrials)}`);
  console.log(
    `two workers: ${two.seconds.toFixed(1)} s, ${(one.seconds / two.seconds).toFixed(2)} times as fast, ` +
      `with ${percent(two.inTrials / 2 / two.seconds)} of their time in trials`,
  );
}

/** @returns {Promise<void>} */
async function large() {
  const settings = {
    instances: { chimera: [1, 2], range: 7, count: 25_000 },
    methods: ['gs-tw1', 'pt-tw1'],
    hits: 5,
  };
  const { seconds, trials, inTrials, samples } = await run('large', settings, 1);
  const ownCpu = (samples.at(-1)?.ownCpu ?? NaN) - samples[0].ownCpu;
  console.log(`${trials} trials of ${((1000 * inTrials) / trials).toFixed(2)} ms in ${seconds.toFixed(0)} s`);
  console.log(`the queue's own CPU time: ${((1e6 * ownCpu) / trials).toFixed(0)} µs a trial`);
  for (const who of /** @type {const} */ (['program', 'worker'])) {
    const fifths = [0, 1, 2, 3, 4].map((k) =>
      samples.slice((k * samples.length) / 5, ((k + 1) * samples.length) / 5),
    );
    const peaks = fifths.map((fifth) => Math.max(...fifth.map((sample) => sample[who])).toFixed(0));
    console.log(`${who}, peak MB in each fifth of the run: ${peaks.join(' ')}`);
  }
  for (const command of ['run large --shard 1/1', 'status large', 'export large -o trials.csv']) {
    console.log(
      `sgs ${command}: ${(await sgs(...command.split(' '), '--workspace', '.')).seconds.toFixed(2)} s`,
    );
  }
}

try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  if (process.argv[2] !== 'large') await overhead();
  if (process.argv[2] !== 'overhead') await large();
} finally {
  rmSync(root, { recursive: true, force: true });
}
