import { runsApi, type QueueState, type TitledRun } from '../../core/api/runs';
import { methodLabel } from '../../core/methods/algorithms';
import { kindOf } from '../../core/experiments/kinds/kinds';
import { shareText, type Run, type RunStatus } from '../../core/experiments/run';
import { roughTime } from '../../core/words';
import { attempt } from '../app/toast-list.svelte';
import type { Tone } from '../controls/tone';
import { connect } from '../host/connection.svelte';

export const runs = connect(runsApi);

/** The host's queue, which is followed for as long as the page lives. */
class Queue {
  state = $state.raw<QueueState>();
  readonly runs = $derived(this.state?.runs ?? []);
  readonly running = $derived(this.runs.find(({ status }) => status === 'running'));

  titleOf(name: string): string {
    return this.runs.find((run) => run.name === name)?.title ?? name;
  }

  /** `wanted`, with a number if a run has that name or it is among `more`. */
  freeName(wanted: string, more: readonly string[] = []): string {
    const taken = (name: string): boolean =>
      more.includes(name) ||
      this.runs.some((run) => [run.name, run.title].some((own) => own.toLowerCase() === name.toLowerCase()));
    let name = wanted;
    for (let n = 2; taken(name); n++) name = `${wanted.replace(/-\d+$/, '').slice(0, 74)}-${n}`;
    return name;
  }
}

export const queue = new Queue();
void attempt(() => runs.queue(undefined, { onProgress: (state) => (queue.state = state) }));

export const STATUSES: Readonly<Record<RunStatus, { label: string; tone: Tone; resume?: string }>> = {
  queued: { label: 'Queued', tone: 'neutral' },
  running: { label: 'Running', tone: 'accent' },
  paused: { label: 'Paused', tone: 'warning', resume: 'Resume' },
  interrupted: { label: 'Interrupted', tone: 'warning', resume: 'Resume' },
  cancelled: { label: 'Cancelled', tone: 'neutral', resume: 'Resume' },
  expired: { label: 'Out of time', tone: 'warning', resume: 'Go on' },
  failed: { label: 'Failed', tone: 'danger', resume: 'Try again' },
  done: { label: 'Done', tone: 'good' },
  elsewhere: { label: 'Running elsewhere', tone: 'accent' },
  unreadable: { label: 'Unreadable', tone: 'danger' },
};

/** `Sampling · PT-TW1 · c4-range7` */
export function contentsText({ kind, methods, groups }: Run): string {
  return kind ? [kindOf(kind).title, methods.map(methodLabel).join(', '), groups.join(', ')].join(' · ') : '';
}

/** All that a run can be found by. */
export function searchText(run: TitledRun): string {
  return [run.title, run.name, run.description, contentsText(run), STATUSES[run.status].label].join(' ');
}

export function isInQueue({ status }: Run): boolean {
  return status === 'running' || status === 'queued';
}

export function fractionDone({ done, total }: Run): number {
  return done / Math.max(1, total);
}

export function progressText({ done, total, status, secondsLeft, elapsedSeconds }: Run): string {
  const trials = shareText({ done, total });
  if (status === 'running' && secondsLeft !== null) return `${trials}, about ${roughTime(secondsLeft)} left`;
  return elapsedSeconds > 0 ? `${trials} in ${roughTime(elapsedSeconds)}` : trials;
}
