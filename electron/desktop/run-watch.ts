import { Notification, powerMonitor, powerSaveBlocker, type BrowserWindow } from 'electron';
import type { ImproveStatus } from '../../core/api/collections';
import type { Run } from '../../core/experiments/run';
import { isUnderWay } from '../../core/improve/leaderboard';
import type { ExperimentQueue } from '../services/experiments/queue';
import { bringForward } from './window';

const ENDINGS: Partial<Record<Run['status'], string>> = {
  done: 'has finished',
  expired: 'has reached its deadline',
  failed: 'has ended with failures',
};

/** What the desktop does about a queue: it keeps the machine awake, shows progress, and says when a run ends. */
export class RunWatch {
  #runs: readonly Run[] = [];
  #isSearching = false;
  #blocker?: number;
  #pausedForBattery: string[] = [];
  #powerChange: Promise<unknown> = Promise.resolve();
  /** A notification that has been collected no longer reports a click. */
  #notification?: Notification;
  readonly #unsubscribe: () => void;

  constructor(
    private readonly queue: ExperimentQueue,
    private readonly window: BrowserWindow,
    private readonly pausesOnBattery: () => boolean,
  ) {
    this.#unsubscribe = queue.onChange((runs) => this.#show(runs));
    powerMonitor.on('on-battery', this.followPower).on('on-ac', this.followPower);
  }

  get active(): boolean {
    return this.#isSearching || this.#runs.some(({ status }) => status === 'running');
  }

  /** A search of Improve may take a night too. */
  readonly followSearch = ({ leaderboard }: ImproveStatus): void => {
    this.#isSearching = leaderboard !== undefined && isUnderWay(leaderboard);
    this.#keepAwake();
  };

  /** Acts only as the power or the option changes, so that a run which is started on battery goes ahead. */
  readonly followPower = (): void => {
    this.#powerChange = this.#powerChange
      .then(() =>
        this.pausesOnBattery() && powerMonitor.isOnBatteryPower() ? this.#pause() : this.#resume(),
      )
      .catch(console.error);
  };

  close(): void {
    this.#unsubscribe();
    powerMonitor.off('on-battery', this.followPower).off('on-ac', this.followPower);
    this.#isSearching = false;
    this.#show([]);
  }

  async #pause(): Promise<void> {
    const names = this.#runs
      .filter(({ status }) => status === 'running' || status === 'queued')
      .map(({ name }) => name);
    this.#pausedForBattery.push(...names);
    // From the last, or each would start as the one before it stops.
    for (const name of names.toReversed()) await this.queue.pause(name);
    if (names.length > 0) this.#notify('Paused on battery', 'The work goes on when the power is back.');
  }

  async #resume(): Promise<void> {
    for (const name of this.#pausedForBattery.splice(0)) {
      if (this.#runs.some((run) => run.name === name && run.status === 'paused'))
        await this.queue.resume(name);
    }
  }

  #show(runs: readonly Run[]): void {
    const was = this.#runs.find(({ status }) => status === 'running');
    const now = runs.find(({ name }) => name === was?.name);
    const ending = now && ENDINGS[now.status];
    if (ending)
      this.#notify(`${now.name} ${ending}`, now.error ?? `${now.done} of ${now.total} trials are done.`);
    this.#runs = runs;

    const running = runs.find(({ status }) => status === 'running');
    if (!this.window.isDestroyed())
      this.window.setProgressBar(running ? running.done / Math.max(1, running.total) : -1);
    this.#keepAwake();
  }

  #keepAwake(): void {
    if (this.active) this.#blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (this.#blocker !== undefined) {
      powerSaveBlocker.stop(this.#blocker);
      this.#blocker = undefined;
    }
  }

  #notify(title: string, body: string): void {
    if (!Notification.isSupported()) return;
    this.#notification = new Notification({ title, body });
    this.#notification.on('click', () => bringForward(this.window)).show();
  }
}
