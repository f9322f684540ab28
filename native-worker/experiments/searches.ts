import { energyText } from '../../core/digits';
import { packState } from '../../core/experiments/records';
import type { SolveCheckpoint } from '../../core/jobs/solve';
import type { TtsCheckpoint } from '../../core/jobs/tts';
import { SolveTask } from '../tasks/solve-task';
import { TtsTask } from '../tasks/tts-task';
import type { TrialInput, TrialTask } from './trial';

export function ttsTrial(
  { rules, ...input }: TrialInput<'tts'>,
  checkpoint?: TtsCheckpoint,
): TrialTask<'tts', TtsCheckpoint> {
  const task = new TtsTask({ ...input, hits: rules.hits, lowerTarget: true, ...rules.budget }, checkpoint);
  return {
    advance: () => task.advance(),
    checkpoint: () => task.checkpoint(),
    progress: () => {
      const { hits, energy } = task.progress();
      return {
        detail: `${hits} of ${rules.hits} hits at ${energyText(energy)}`,
        fraction: hits / rules.hits,
      };
    },
    result: () => {
      const { energy, complete, hits, steps, seconds, setupSeconds } = task.result();
      return { type: 'tts', energy, bound: !complete, hits, steps, seconds, setupSeconds };
    },
  };
}

/** A long trace is thinned to about this many points. The last quarter of them, which matter most, all stay. */
const TRACE_POINTS = 200;

export function solveTrial(
  { rules, ...input }: TrialInput<'solve'>,
  checkpoint?: SolveCheckpoint,
): TrialTask<'solve', SolveCheckpoint> {
  const { seconds: mostSeconds = Infinity, steps: mostSteps = Infinity } = rules.budget;
  const task = new SolveTask({ ...input, ...rules.budget }, checkpoint);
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
