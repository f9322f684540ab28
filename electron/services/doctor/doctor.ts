import { readFile } from 'node:fs/promises';
import { availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { join, resolve } from 'node:path';
import type { CallOptions } from '../../../core/api/api';
import type { Check, Diagnosis } from '../../../core/api/doctor';
import type { ChartSpec } from '../../../core/charts/chart';
import { ensembleSchema, generateInstance } from '../../../core/ensembles/ensemble';
import { messageOf } from '../../../core/errors';
import { bytesText, exactJob } from '../../../core/jobs/exact';
import { memoryBudget } from '../../../core/jobs/memory';
import { probeJob } from '../../../core/jobs/probe';
import { solveJob } from '../../../core/jobs/solve';
import type { Instance, State } from '../../../core/model/instance';
import { objective } from '../../../core/model/objective';
import { version } from '../../../package.json';
import type { WorkerPool } from '../workers/pool';
import { remove, temporaryPathFor, writeDurably } from '../workspace/files';
import { holderOf, lockFolder } from '../workspace/lock';

interface Patient {
  readonly workspace: string;
  readonly pool: WorkerPool;
  readonly signal?: AbortSignal;
}

/** A generator's output never changes, so this energy, which the exact solver has proved, stays right. */
const KNOWN_ENERGY = -221;
const knownInstance = (): Instance =>
  generateInstance(ensembleSchema.parse({ chimera: 2, range: 7 }), { size: 2, number: 1 }, 5);

function confirmGround(instance: Instance, state?: State): void {
  const energy = state && objective(instance, state);
  if (energy !== KNOWN_ENERGY) throw new Error(`The energy should be ${KNOWN_ENERGY}, and is ${energy}.`);
}

async function startWorker({ pool, signal }: Patient): Promise<string> {
  const { flags } = await pool.run(probeJob, null, { signal });
  return flags.length > 0
    ? `it compiled the kernels with ${flags.join(' ')}`
    : 'it compiled the kernels without V8 flags, so answers are right but the first timings are slow';
}

async function search({ pool, signal }: Patient): Promise<string> {
  const input = { instance: knownInstance(), seed: 1, target: KNOWN_ENERGY, steps: 10_000 };
  const { method, state } = await pool.run(solveJob, input, { signal });
  confirmGround(input.instance, state);
  return `${method} found the ground state of a 32-spin glass, at ${KNOWN_ENERGY}`;
}

async function prove({ pool, signal }: Patient): Promise<string> {
  const instance = knownInstance();
  confirmGround(instance, (await pool.run(exactJob, { instance }, { signal })).ground?.state);
  return 'the exact solver agrees';
}

async function write({ workspace }: Patient): Promise<string> {
  const folder = await temporaryPathFor(join(workspace, 'check'));
  try {
    const path = join(folder, 'check.txt');
    for (const text of ['old', 'new']) await writeDurably(path, text);
    if ((await readFile(path, 'utf8')) !== 'new')
      throw new Error('A file did not read back as it was written.');
    const lock = await lockFolder(folder);
    const holder = await holderOf(folder);
    if ('release' in lock) await lock.release();
    if (holder?.pid !== process.pid) throw new Error('A lock did not hold.');
  } finally {
    await remove(folder).catch(() => {});
  }
  return 'a file was written, replaced and read back, and a folder locked';
}

const CHART: ChartSpec = {
  ...{ id: 'check', title: 'Check', caption: '' },
  x: { label: 'Size', column: 'size' },
  y: { label: 'Time', column: 'time' },
  series: [
    {
      ...{ name: 'check', look: { colour: 0, marker: 'circle' }, draw: 'joined' },
      points: [1, 2, 3].map((x) => ({ x, y: x * x })),
    },
  ],
};
const SIGNATURES = { png: 'PNG', svg: '<svg', pdf: '%PDF' } as const;

async function draw(): Promise<string> {
  // The canvas is native code, which is the likeliest thing to fail, and must fail only here.
  const { renderFigure } = await import('../figures/render');
  for (const format of ['png', 'svg', 'pdf'] as const) {
    const { bytes } = await renderFigure(CHART, { format });
    if (!Buffer.from(bytes).includes(SIGNATURES[format])) throw new Error(`The ${format} file is not one.`);
  }
  return 'as PNG, SVG and PDF';
}

const CHECKS: Readonly<Record<string, (patient: Patient) => Promise<string>>> = {
  'Start a worker': startWorker,
  'Solve a known instance': search,
  'Prove its ground state': prove,
  'Write to the workspace': write,
  'Draw a figure': draw,
};

function factsOf(workspace: string): Diagnosis['facts'] {
  const { node, v8, electron, chrome } = process.versions;
  return {
    'Subgraph Workbench': version,
    ...(electron && { Electron: chrome ? `${electron}, Chromium ${chrome}` : electron }),
    Node: node,
    V8: v8,
    System: `${type()} ${release()} ${process.arch}`,
    Processor: `${cpus()[0]?.model.trim() ?? 'unknown'}, ${availableParallelism()} available`,
    Memory: `${bytesText(totalmem())}, of which a worker may use ${bytesText(memoryBudget(totalmem(), process))}`,
    Workspace: resolve(workspace),
  };
}

/** Tries each thing that a night's run needs. One that fails does not keep the others from being tried. */
export async function diagnose(
  workspace: string,
  pool: WorkerPool,
  { signal, onProgress }: CallOptions<string>,
): Promise<Diagnosis> {
  const checks: Check[] = [];
  for (const [name, attempt] of Object.entries(CHECKS)) {
    onProgress?.(name);
    try {
      checks.push({ name, passed: true, detail: await attempt({ workspace, pool, signal }) });
    } catch (error) {
      checks.push({ name, passed: false, detail: messageOf(error) });
    }
    signal?.throwIfAborted();
  }
  return { passed: checks.every(({ passed }) => passed), checks, facts: factsOf(workspace) };
}
