import { z } from 'zod';
import { energyText } from '../../core/digits';
import { topologyText } from '../../core/topology/recognise';
import type { SolveResult } from '../../core/jobs/solve';
import { CONVENTIONS, senseOf, type Instance } from '../../core/model/instance';
import { objective } from '../../core/model/objective';

/** An entry of expected.json: a file and its published optimum, in the file's own units and sense. */
export const expectationSchema = z.object({
  file: z.string(),
  convention: z.enum(CONVENTIONS).optional(),
  maximise: z.boolean().optional(),
  best: z.number(),
  tolerance: z.number().min(0).default(0),
  /** Such as "proven" or "best known". */
  basis: z.string().default('published'),
  /** Set where the file must be recognised as C_n. */
  chimera: z.int().min(1).optional(),
});

export type Expectation = z.output<typeof expectationSchema>;

export interface Judgement {
  /** `gap` is a shortfall on a graph so large that one is allowed; `missed` is one on any other. */
  readonly status: 'reached' | 'gap' | 'missed' | 'wrong';
  /** How far the energy found is from the published one, on the bad side. */
  readonly gap?: number;
  readonly fault?: string;
}

/** From this many Chimera cells on, the published values took far longer than a validation run has. */
const CELLS_OF_C16 = 256;

/** The error that sums of this size may have from rounding alone. */
function rounding(energy: number): number {
  return 1e-11 * Math.max(1, Math.abs(energy));
}

export function recognitionFault({ chimera }: Expectation, { topology }: Instance): string | undefined {
  if (
    !chimera ||
    (topology.kind === 'chimera' && topology.rows === chimera && topology.columns === chimera)
  ) {
    return undefined;
  }
  return `should be C${chimera}, but was read as: ${topologyText(topology)}`;
}

/** Takes nothing on trust from the solver but its state. */
export function judge(
  expected: Expectation,
  instance: Instance,
  found: Pick<SolveResult, 'energy' | 'state'>,
): Judgement {
  if (found.state.length !== instance.labels.length) {
    return {
      status: 'wrong',
      fault: `the state has ${found.state.length} of the ${instance.labels.length} spins`,
    };
  }
  const energy = objective(instance, found.state);
  if (!(Math.abs(energy - found.energy) <= rounding(energy))) {
    return { status: 'wrong', fault: `the solver reported ${found.energy}, but its state has ${energy}` };
  }
  const gap = senseOf(instance) * (energy - expected.best);
  const slack = expected.tolerance + rounding(energy);
  if (gap < -slack) {
    const fault = `${energyText(energy)} beats the ${expected.basis} value, which points to a misread file`;
    return { status: 'wrong', gap, fault };
  }
  if (gap <= slack) return { status: 'reached' };
  const { topology } = instance;
  const large = topology.kind === 'chimera' && topology.rows * topology.columns >= CELLS_OF_C16;
  return { status: large ? 'gap' : 'missed', gap };
}
