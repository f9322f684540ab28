import type { State } from '../../../core/model/instance';
import type { Random } from '../../../core/random';
import type { TableBucket } from './buckets';
import type { Input } from './tables';

/** Picks a state from each one's energy and entropy: its weight is exp(entropy - beta energy). */
export type Picker = (energies: Float64Array, entropies: Float64Array) => number;

export const pickLeast: Picker = (energies) => energies.indexOf(Math.min(...energies));

export function gibbsPicker(beta: number, tolerance: number, random: Random): Picker {
  return (energies, entropies) => {
    const least = Math.min(...energies);
    const logs = energies.map(
      (energy, i) => entropies[i] - (energy > least + tolerance ? beta * (energy - least) : 0),
    );
    const most = Math.max(...logs);
    let sum = 0;
    const cumulative = logs.map((log) => (sum += Math.exp(log - most)));
    const draw = random.uniform() * sum;
    return cumulative.findIndex((upTo) => upTo > draw);
  };
}

/** Sets a bucket's variable in a state whose later variables are set. */
export function chooser(
  { variable, states }: TableBucket,
  inputs: readonly Input[],
  doubles: Float64Array,
  pick: Picker,
): (state: State) => void {
  const [energies, entropies] = [new Float64Array(states), new Float64Array(states)];
  const readers = inputs.map(({ start, plane, strides }) => ({
    start,
    plane,
    own: strides.get(variable) ?? 0,
    others: [...strides].filter(([other]) => other !== variable),
  }));
  return (state) => {
    energies.fill(0);
    entropies.fill(0);
    for (const { start, plane, own, others } of readers) {
      let at = start;
      for (const [other, stride] of others) at += state[other] * stride;
      for (let x = 0; x < states; x++, at += own) {
        energies[x] += doubles[at];
        if (plane > 0) entropies[x] += doubles[at + plane];
      }
    }
    state[variable] = pick(energies, entropies);
  };
}
