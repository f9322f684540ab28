/** What a job is doing before it has anything to report. */
export interface SetUpProgress {
  /** Completes "Setting up: ", as in "planning the subgraphs". Empty if the job has not said. */
  readonly detail: string;
  /** How much of that stage is done, from 0 to 1, if it is known. */
  readonly fraction: number | null;
}

type Listener = (detail: string, fraction: number | null) => void;

let listener: Listener | undefined;

/**
 * For synchronous set-up that may take seconds: call it at least once a second. It shows progress and
 * proves that the worker is alive, at the cost of reading the clock. Outside a worker it does nothing.
 * A stop that comes before the job's slice is over ends the worker, with whatever it has not reported.
 */
export function settingUp(detail: string, fraction: number | null = null): void {
  listener?.(detail, fraction);
}

export function listenToSetUp(listen: Listener): void {
  listener = listen;
}

export function describeSetUp({ detail, fraction }: SetUpProgress): string {
  const share = fraction === null ? '' : `, ${Math.floor(100 * fraction)}%`;
  return detail ? `Setting up: ${detail}${share}` : 'Setting up';
}
