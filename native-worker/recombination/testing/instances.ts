import { CONVENTIONS, senseOf, type Instance, type State } from '../../../core/model/instance';
import { objective } from '../../../core/model/objective';
import type { Random } from '../../../core/random';
import { randomFrame, randomTables } from '../../engine/testing/instances';

export const costOf = (instance: Instance, state: State) => senseOf(instance) * objective(instance, state);

export const stateCounts = (instance: Instance) =>
  instance.kind === 'table' ? instance.fields.map(({ length }) => length) : instance.labels.map(() => 2);

/** Any convention, any density, with or without fields, and weights that are whole, real or of very different sizes. */
export function smallInstance(
  random: Random,
  kind: Instance['kind'],
  size: number,
  forbids = true,
): Instance {
  const density = Math.min(1, (8 * random.uniform()) / size + 0.3 * random.uniform() ** 4);
  if (kind === 'table') {
    const counts = Array.from({ length: size }, () => 1 + random.below(6));
    return randomTables(random, counts, density, forbids ? 0.1 * random.below(2) : 0);
  }
  const frame = randomFrame(random, size, density);
  const draw = [
    () => 2 * random.below(2) - 1,
    () => random.below(15) - 7,
    () => random.gaussian(),
    () => random.gaussian() * 10 ** random.below(4),
  ][random.below(4)];
  const convention = CONVENTIONS[random.below(CONVENTIONS.length)];
  const hasFields = random.below(2);
  return {
    ...frame,
    kind,
    convention,
    maximise: convention === 'maxcut' || random.below(4) === 0,
    weights: Float64Array.from(frame.heads, draw),
    linear: Float64Array.from(frame.labels, () => hasFields * draw()),
    offset: 2.5,
  };
}
