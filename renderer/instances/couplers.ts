import type { Instance, State } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';

function extremes(table: Float64Array): [least: number, most: number] {
  const finite = table.filter(Number.isFinite);
  return [
    finite.reduce((a, b) => Math.min(a, b), Infinity),
    finite.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** Each coupler's strength: above 0 if it wants its spins unlike, below 0 if alike, in any convention. */
export function strengthsOf(instance: Instance): Float64Array {
  if (instance.kind === 'quadratic') return isingForm(instance).couplings;
  return Float64Array.from(instance.tables, (table, e) => {
    const [least, most] = extremes(table);
    const states = instance.fields[instance.tails[e]].length;
    const likesSame = table.some((value, at) => value === least && Math.floor(at / states) === at % states);
    return least <= most ? (likesSame ? least - most : most - least) : 0;
  });
}

/** Whether the state leaves each coupler above its own least energy. */
export function frustrationOf(instance: Instance, state: State): boolean[] {
  const { heads, tails } = instance;
  if (instance.kind === 'quadratic') {
    const { couplings } = isingForm(instance);
    return Array.from(couplings, (coupling, e) =>
      state[heads[e]] === state[tails[e]] ? coupling > 0 : coupling < 0,
    );
  }
  return instance.tables.map(
    (table, e) =>
      table[state[heads[e]] * instance.fields[tails[e]].length + state[tails[e]]] > extremes(table)[0],
  );
}
