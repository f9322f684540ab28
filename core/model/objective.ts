import type { Convention, Instance, QuadraticInstance, State, TableInstance } from './instance';

/** A term is its weight times these, by the variables' states. */
interface TermValues {
  readonly linear: readonly [number, number];
  /** By how many of the two variables are in state 1. */
  readonly pair: readonly [number, number, number];
}

export const TERM_VALUES: Readonly<Record<Convention, TermValues>> = {
  ising: { linear: [-1, 1], pair: [1, -1, 1] },
  physics: { linear: [1, -1], pair: [-1, 1, -1] },
  qubo: { linear: [0, 1], pair: [0, 0, 1] },
  'qubo-symmetric': { linear: [0, 1], pair: [0, 0, 2] },
  // A loop is never cut.
  maxcut: { linear: [0, 0], pair: [0, 1, 0] },
};

/** Neumaier's compensated sum, so that the order of a file's terms does not show in an energy. */
function accurateSum(terms: Iterable<number>): number {
  let sum = 0;
  let lost = 0;
  for (const term of terms) {
    if (!Number.isFinite(term)) return term;
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

function* quadraticTerms(instance: QuadraticInstance, state: State): Generator<number> {
  const { linear, weights, heads, tails } = instance;
  const values = TERM_VALUES[instance.convention];
  yield instance.offset;
  for (let i = 0; i < linear.length; i++) yield linear[i] * values.linear[state[i]];
  for (let e = 0; e < weights.length; e++) yield weights[e] * values.pair[state[heads[e]] + state[tails[e]]];
}

function* tableTerms(
  { fields, tables, heads, tails, offset }: TableInstance,
  state: State,
): Generator<number> {
  yield offset;
  for (let i = 0; i < fields.length; i++) yield fields[i][state[i]];
  for (let e = 0; e < tables.length; e++) {
    yield tables[e][state[heads[e]] * fields[tails[e]].length + state[tails[e]]];
  }
}

/** The value of a state in the file's own units and sense. Every reported energy comes from here. */
export function objective(instance: Instance, state: State): number {
  return accurateSum(
    instance.kind === 'quadratic' ? quadraticTerms(instance, state) : tableTerms(instance, state),
  );
}
