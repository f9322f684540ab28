import { energyText } from '../../../core/digits';
import type { TtsCheckpoint } from '../../../core/jobs/tts';
import { TtsTask } from '../../tasks/tts-task';
import { stateIfNew, type TrialInput, type TrialTask } from '../trial';

export default function ttsTrial(
  input: TrialInput<'tts'>,
  checkpoint?: TtsCheckpoint,
): TrialTask<'tts', TtsCheckpoint> {
  const { rules, ...rest } = input;
  const task = new TtsTask(
    { ...rest, ...rules.budget, hits: rules.hits, lowerTarget: true, refund: true },
    checkpoint,
  );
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
      const { energy, complete, hits, spread, steps, seconds, setupSeconds, state } = task.result();
      const found = stateIfNew(input, energy, state);
      return {
        type: 'tts',
        energy,
        bound: !complete,
        hits,
        spread,
        steps,
        seconds,
        setupSeconds,
        state: found,
      };
    },
  };
}
