import { CoarseClock } from './coarse-clock';

function processSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** An interval this short has not been slept through, and has hardly been interrupted. */
const BRIEF_SECONDS = 1e-3;
const coarse = process.platform === 'win32' ? new CoarseClock() : undefined;

const last = { process: processSeconds(), wall: performance.now(), seconds: 0 };

/**
 * The CPU time of this thread, which stands still while the machine sleeps or runs other work. The
 * process's own count includes V8's helper threads, so the wall clock bounds it between two readings.
 */
export function cpuSeconds(): number {
  const now = { process: processSeconds(), wall: performance.now() };
  const [used, passed] = [now.process - last.process, (now.wall - last.wall) / 1000];
  const own = coarse?.secondsIn(used, passed) ?? (passed < BRIEF_SECONDS ? passed : Math.min(used, passed));
  return Object.assign(last, now, { seconds: last.seconds + own }).seconds;
}

/** Does the work, and returns its result with the CPU time that it took. */
export function timed<T>(work: () => T): [result: T, seconds: number] {
  const start = cpuSeconds();
  const result = work();
  return [result, cpuSeconds() - start];
}

/** Does work that belongs to the set-up, though it comes in mid-run: `cpuSeconds` stands still meanwhile. */
export function offTheClock<T>(work: () => T): T {
  const [result, seconds] = timed(work);
  last.seconds -= seconds;
  return result;
}

const SLICE_SECONDS = 0.02;

/** Learns how many steps fill a slice of time, so that a worker reads its messages between slices. */
export class Pacer {
  private steps = 1;

  /** `work` gets a number of steps to make, and returns how many it made. */
  slice(work: (steps: number) => number, mostSeconds = Infinity): { steps: number; seconds: number } {
    const share = Math.min(1, mostSeconds / SLICE_SECONDS);
    const [steps, seconds] = timed(() => work(Math.max(1, Math.ceil(this.steps * share))));
    if (steps > 0) this.steps = Math.min(4 * this.steps, (steps * SLICE_SECONDS) / Math.max(seconds, 1e-6));
    return { steps, seconds };
  }
}
