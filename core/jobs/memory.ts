type Process = Pick<NodeJS.Process, 'env' | 'versions' | 'constrainedMemory'>;

/** The rest is left to the system, to the host and to memory that has not yet been collected. */
const SHARE = 0.75;
/** All the array buffers and WebAssembly memories of one of Electron's processes come from a pool of this size. */
const ELECTRON_BYTES = 16 * 2 ** 30;

/** Slurm gives megabytes, and 0 for a whole node. It puts the limit on a cgroup above the one that Node reads. */
function slurmBytes(env: Process['env']): number {
  const perCpu = Number(env.SLURM_MEM_PER_CPU) * Number(env.SLURM_CPUS_ON_NODE ?? 1);
  return (Number(env.SLURM_MEM_PER_NODE) || perCpu || Infinity) * 2 ** 20;
}

/** The most that one process can allocate, however large the machine. */
export function mostBytesOf({ versions }: Process): number {
  return versions.electron ? SHARE * ELECTRON_BYTES : Infinity;
}

/** What each of so many workers may plan to use: `memoryBudget(totalmem(), process)`. */
export function memoryBudget(machineBytes: number, process: Process, workers = 1): number {
  const limit = Math.min(machineBytes, process.constrainedMemory() || Infinity, slurmBytes(process.env));
  return Math.min((SHARE * limit) / workers, mostBytesOf(process));
}
