import { expect, test } from 'vitest';
import { memoryBudget } from './memory';

const GIB = 2 ** 30;

test.each([
  ['a bare machine', {}, 1, 96],
  ['four workers', {}, 4, 24],
  ['a container', { constrainedMemory: () => 8 * GIB }, 2, 3],
  ['sbatch --mem', { env: { SLURM_MEM_PER_NODE: '4096' } }, 1, 3],
  ['sbatch --mem=0', { env: { SLURM_MEM_PER_NODE: '0' } }, 1, 96],
  ['sbatch --mem-per-cpu', { env: { SLURM_MEM_PER_CPU: '2048', SLURM_CPUS_ON_NODE: '4' } }, 4, 1.5],
  ['Electron', { versions: { electron: '45.8.2' } }, 2, 12],
])('the budget of a worker on 128 GiB: %s', (_, differences, workers, gibibytes) => {
  const process = { env: {}, versions: {}, constrainedMemory: () => 0, ...differences };
  expect(memoryBudget(128 * GIB, process, workers)).toBe(gibibytes * GIB);
});
