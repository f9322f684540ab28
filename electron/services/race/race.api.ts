import { raceApi, type Racer } from '../../../core/api/race';
import { isStopped, messageOf } from '../../../core/errors';
import type { SetUpProgress } from '../../../core/set-up';
import { solveJob, type SolveProgress } from '../../../core/jobs/solve';
import { methodName } from '../../../core/methods/method';
import type { State } from '../../../core/model/instance';
import { implement } from '../api/service';
import { instanceStore } from '../instances/store';

const REPORT_MS = 150;

export default implement(raceApi, (context) => ({
  async run({ instance: name, methods, ...limits }, { onProgress, signal }) {
    const store = context.shared(instanceStore);
    const { instance, sha256 } = await store.open(name);
    const racers = methods.map((method): Racer => ({
      method: methodName(method),
      status: 'waiting',
      notes: [],
    }));

    const finds: { state: State; by: string; seconds: number }[] = [];
    const races = methods.map(async (method, i) => {
      const update = (changes: Partial<Racer>): Racer => (racers[i] = { ...racers[i], ...changes });
      const options = {
        signal,
        onSetUp: (setUp: SetUpProgress) => update({ setUp }),
        onProgress: (progress: SolveProgress) => update({ status: 'running', progress }),
      };
      try {
        const { state, warnings, ...progress } = await context.pool.run(
          solveJob,
          { instance, method, ...limits },
          options,
        );
        update({ status: 'finished', progress, notes: warnings });
        finds.push({ state, by: racers[i].method, seconds: progress.trace.at(-1)?.seconds ?? 0 });
      } catch (error) {
        update(isStopped(error) ? { status: 'finished' } : { status: 'failed', notes: [messageOf(error)] });
      }
    });

    onProgress(racers);
    const reports = setInterval(() => onProgress(racers), REPORT_MS);
    await Promise.all(races);
    clearInterval(reports);
    // Of those who share the best energy, the first to find it gets the credit.
    for (const find of finds.sort((a, b) => a.seconds - b.seconds)) await store.offer(sha256, find);
    return racers;
  },
}));
