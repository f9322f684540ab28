import { senseOf, type QuadraticInstance } from './instance';
import { TERM_VALUES } from './objective';

/** cost = constant + sum fields s + sum couplings s s, over the instance's own variables and edges. */
export interface IsingForm {
  readonly fields: Float64Array;
  readonly couplings: Float64Array;
  readonly constant: number;
}

export function isingForm(instance: QuadraticInstance): IsingForm {
  const sense = senseOf(instance);
  const { linear, pair } = TERM_VALUES[instance.convention];
  let constant = sense * instance.offset;
  const fields = instance.linear.map((weight) => {
    constant += (sense * weight * (linear[0] + linear[1])) / 2;
    return (sense * weight * (linear[1] - linear[0])) / 2;
  });
  const couplings = instance.weights.map((weight, e) => {
    const quarter = (sense * weight) / 4;
    constant += quarter * (pair[0] + 2 * pair[1] + pair[2]);
    fields[instance.heads[e]] += quarter * (pair[2] - pair[0]);
    fields[instance.tails[e]] += quarter * (pair[2] - pair[0]);
    return quarter * (pair[0] - 2 * pair[1] + pair[2]);
  });
  return { fields, couplings, constant };
}
