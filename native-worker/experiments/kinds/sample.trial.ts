import { packState } from '../../../core/experiments/record-fields';
import type { TemperatureSample } from '../../../core/jobs/sample';
import { SampleTask } from '../../tasks/sample-task';
import type { TrialInput, TrialTask } from '../trial';

type Checkpoint = ReturnType<SampleTask['checkpoint']>;

export default function sampleTrial(
  { rules, instance, method, seed }: TrialInput<'sample'>,
  checkpoint?: Checkpoint,
): TrialTask<'sample', Checkpoint> {
  const task = new SampleTask({ ...rules, instance, method, seed, overlaps: true }, checkpoint);
  return {
    advance: () => task.advance(),
    checkpoint: () => task.checkpoint(),
    progress: () => {
      const { stepsDone } = task.progress();
      const detail = stepsDone < rules.burnIn ? 'burning in' : 'measuring';
      return { detail, fraction: stepsDone / (rules.burnIn + rules.steps) };
    },
    result: () => {
      const { temperatures, roundTrips, tooShort, setupSeconds } = task.result();
      const { stepsDone: steps, seconds } = task.progress();
      const known = (pick: (at: TemperatureSample) => number | null | undefined): (number | null)[] =>
        temperatures.map(pick).map((value) => (Number.isFinite(value) ? (value ?? null) : null));
      const overlaps = temperatures.flatMap(({ overlap }) => overlap ?? []);
      const [q1, q2, q4, linkOverlap, waveOverlap] = (
        ['q1', 'q2', 'q4', 'linkOverlap', 'waveOverlap'] as const
      ).map((name) => overlaps.flatMap((overlap) => overlap[name] ?? []));
      return {
        ...{
          type: 'sample',
          energy: task.bestEnergy(),
          bound: tooShort,
          steps,
          seconds,
          setupSeconds,
          roundTrips,
        },
        betas: temperatures.map(({ beta }) => beta),
        state: packState(task.bestState()),
        model: task.meter?.model,
        observables: {
          energy: known((at) => at.meanEnergy),
          heatCapacity: known((at) => at.heatCapacity),
          magnetisation: known((at) => at.magnetisation),
          exchangeRate: known((at) => at.exchangeRate),
          autocorrelationTime: known((at) => at.autocorrelationTime),
          ...{ q1, q2, q4, linkOverlap, ...(waveOverlap.length > 0 && { waveOverlap }) },
        },
        energyErrors: known((at) => at.meanEnergyError),
        overlaps: overlaps.map(({ density }) => density),
        states:
          rules.states > 0
            ? temperatures.map(({ states = [] }) => states.map(({ state }) => packState(state)))
            : undefined,
        marginals: rules.marginals ? temperatures.map(({ marginals = [] }) => marginals) : undefined,
      };
    },
  };
}
