import { energyText } from '../../../core/digits';
import { packState } from '../../../core/experiments/record-fields';
import type { SolveCheckpoint } from '../../../core/jobs/solve';
import { SolveTask } from '../../tasks/solve-task';
import type { TrialInput, TrialTask } from '../trial';

/** A long trace is thinned to about this many points. The last quarter of them, which matter most, all stay. */
const TRACE_POINTS = 200;

export default function solveTrial(
  { rules, instance, method, seed, target }: TrialInput<'solve'>,
  checkpoint?: SolveCheckpoint,
): TrialTask<'solve', SolveCheckpoint> {
  const { seconds: mostSeconds = Infinity, steps: mostSteps = Infinity } = rules.budget;
  const task = new SolveTask({ instance, method, seed, target, ...rules.budget }, checkpoint);
  return {
    advance: () => task.advance(),
    checkpoint: () => task.checkpoint(),
    progress: () => {
      const { energy, seconds, steps } = task.progress();
      return {
        detail: `best ${energyText(energy)}`,
        fraction: Math.min(1, Math.max(seconds / mostSeconds, steps / mostSteps)),
      };
    },
    result: () => {
      const { energy, state, steps, seconds, setupSeconds, trace: found } = task.result();
      const all = found.filter((point) => Number.isFinite(point.energy));
      const stride = Math.ceil(all.length / TRACE_POINTS);
      const kept = all.filter((_, i) => i % stride === 0 || i >= all.length - TRACE_POINTS / 4);
      // The last point gets the recomputed energy, from which the solver's own may differ by rounding.
      const last = kept.pop() ?? { seconds, steps };
      const trace = [...kept, { ...last, energy }].map((at): [number, number, number] => [
        at.seconds,
        at.steps,
        at.energy,
      ]);
      return {
        type: 'solve',
        energy,
        bound: false,
        state: packState(state),
        trace,
        steps,
        seconds,
        setupSeconds,
      };
    },
  };
}
