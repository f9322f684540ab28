import type { Fork } from './fork';
import { CompileCrashError, Worker } from './worker';

/** Long enough to keep compiled plans between a user's tries, short enough to give memory back. */
const IDLE_MS = 60_000;

/** One death while compiling may be chance, such as a kill. After this many, V8's flags are given up. */
const MOST_COMPILE_CRASHES = 2;

interface Borrower {
  readonly signal?: AbortSignal;
  readonly onNotice?: (text: string) => void;
}

/** Up to `size` workers of one priority, started on demand and lent in the order of asking. */
export class WorkerGroup {
  private readonly all = new Set<Worker>();
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private lent = 0;
  private closed = false;
  private compileCrashes = 0;

  constructor(
    private readonly fork: Fork,
    private readonly size: number,
    private readonly lowPriority: boolean,
  ) {}

  /**
   * Rejects with the signal's reason if it aborts while every worker is busy. If the worker dies while
   * compiling, `use` is called again with one that sets none of V8's flags.
   */
  async withWorker<T>({ signal, onNotice }: Borrower, use: (worker: Worker) => Promise<T>): Promise<T> {
    if (this.lent < this.size) this.lent++;
    else await this.turn(signal);
    try {
      return await this.lend(this.take(), use);
    } catch (error) {
      if (!(error instanceof CompileCrashError)) throw error;
      this.compileCrashes++;
      if (!error.repeatable) throw error;
      onNotice?.(`${error.message} It was compiling, so its job starts again without V8's flags.`);
      return await this.lend(this.start(false), use);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.lent--;
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const worker of this.all) worker.end();
    await Promise.all([...this.all].map((worker) => worker.exited));
  }

  private get setsFlags(): boolean {
    return this.compileCrashes < MOST_COMPILE_CRASHES;
  }

  private async lend<T>(worker: Worker, use: (worker: Worker) => Promise<T>): Promise<T> {
    try {
      return await use(worker);
    } finally {
      // Times are comparable only among workers of one kind.
      if (worker.setsFlags !== this.setsFlags) worker.end();
      if (worker.usable) this.rest(worker);
    }
  }

  private turn(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.waiting.splice(this.waiting.indexOf(proceed), 1);
        reject(signal?.reason);
      };
      const proceed = (): void => {
        signal?.removeEventListener('abort', giveUp);
        resolve();
      };
      this.waiting.push(proceed);
      signal?.addEventListener('abort', giveUp, { once: true });
    });
  }

  private take(): Worker {
    const rested = [...this.idle.keys()].findLast((worker) => worker.usable);
    if (!rested) return this.start(this.setsFlags);
    this.wake(rested);
    return rested;
  }

  private start(setsFlags: boolean): Worker {
    if (this.closed) throw new Error('The workers have been closed.');
    const worker = new Worker(this.fork, { lowPriority: this.lowPriority, setsFlags });
    this.all.add(worker);
    void worker.exited.then(() => {
      this.all.delete(worker);
      this.wake(worker);
    });
    return worker;
  }

  private rest(worker: Worker): void {
    this.idle.set(worker, setTimeout(() => worker.end(), IDLE_MS).unref());
  }

  private wake(worker: Worker): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }
}
