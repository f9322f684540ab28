import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { ImproveRequest, ImproveStatus } from '../../../core/api/collections';
import { messageOf } from '../../../core/errors';
import { freshSeed } from '../../../core/random';
import { Changes } from '../api/feed';
import type { Context } from '../api/service';
import { namesIn } from '../workspace/files';
import { Improver, keyOfGoal } from './improver';

/** The workbench's one search at a time. It belongs to the host, and goes on whatever the page does. */
export class Improving {
  readonly changes = new Changes();
  private readonly folder: string;
  private improver?: Improver;
  private fault?: string;
  private sitting?: { readonly stopper: AbortController; readonly ended: Promise<void> };
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: Pick<Context, 'workspace' | 'pool'>) {
    this.folder = join(context.workspace, 'collections', 'searches');
  }

  async status(): Promise<ImproveStatus> {
    await this.inTurn(async () => {
      if (this.improver || this.fault) return;
      this.improver = await this.latest().catch((error: unknown) => void (this.fault = messageOf(error)));
    });
    return { leaderboard: this.improver?.leaderboard(), fault: this.fault };
  }

  /** Pauses any other search. One with the same goal goes on from where it was. */
  start({ goal, seconds }: ImproveRequest): Promise<void> {
    return this.inTurn(async () => {
      const path = join(this.folder, `${keyOfGoal(goal)}.json`);
      const fresh = Improver.begin(path, goal, freshSeed());
      await this.stop();
      const improver = (await Improver.load(path)) ?? fresh;
      const [stopper, onChange] = [new AbortController(), (): void => this.changes.notify()];
      const { pool } = this.context;
      [this.improver, this.fault] = [improver, undefined];
      const ended = improver
        .run({ pool, workers: availableParallelism(), seconds, signal: stopper.signal, onChange })
        .catch((error: unknown) => void (this.fault = messageOf(error)))
        .finally(onChange);
      this.sitting = { stopper, ended };
      onChange();
    });
  }

  conclude(): void {
    this.improver?.conclude();
  }

  /** Resolves when the search is on the disk. */
  pause(): Promise<void> {
    return this.inTurn(() => this.stop());
  }

  private async stop(): Promise<void> {
    this.sitting?.stopper.abort();
    await this.sitting?.ended;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  private async latest(): Promise<Improver | undefined> {
    const paths = (await namesIn(this.folder))
      .filter((name) => /^\w+\.json$/.test(name))
      .map((name) => join(this.folder, name));
    const times = await Promise.all(paths.map(async (path) => (await stat(path)).mtimeMs));
    return paths.length > 0 ? Improver.load(paths[times.indexOf(Math.max(...times))]) : undefined;
  }
}
