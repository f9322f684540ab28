// Holding some variables at given states, by folding their terms into their neighbours' fields.
import type { Instance, QuadraticInstance, State, TableInstance, FixedStates } from './instance';
import { isingForm } from './ising';

/** The edges between free variables. */
function freeEdges(
  { heads, tails }: Instance,
  held: FixedStates,
): { edges: number[]; heads: Int32Array; tails: Int32Array } {
  const edges = [...heads.keys()].filter((e) => held[heads[e]] < 0 && held[tails[e]] < 0);
  return {
    edges,
    heads: Int32Array.from(edges, (e) => heads[e]),
    tails: Int32Array.from(edges, (e) => tails[e]),
  };
}

function holdSpins(instance: QuadraticInstance, held: FixedStates): QuadraticInstance {
  const { fields, couplings, constant } = isingForm(instance);
  couplings.forEach((coupling, e) => {
    const [head, tail] = [instance.heads[e], instance.tails[e]];
    if (held[head] >= 0) fields[tail] += coupling * (2 * held[head] - 1);
    else if (held[tail] >= 0) fields[head] += coupling * (2 * held[tail] - 1);
  });
  const { edges, heads, tails } = freeEdges(instance, held);
  return {
    ...instance,
    convention: 'ising',
    maximise: false,
    offset: fields.reduce((sum, field, i) => (held[i] < 0 ? sum : sum + field * (2 * held[i] - 1)), constant),
    linear: fields.map((field, i) => (held[i] < 0 ? field : 0)),
    heads,
    tails,
    weights: Float64Array.from(edges, (e) => couplings[e]),
  };
}

function holdVariables(instance: TableInstance, held: FixedStates): TableInstance {
  const fields = instance.fields.map((field) => field.slice());
  instance.tables.forEach((table, e) => {
    const [head, tail] = [instance.heads[e], instance.tails[e]];
    const columns = fields[tail].length;
    if (held[head] >= 0) fields[tail] = fields[tail].map((h, s) => h + table[held[head] * columns + s]);
    else if (held[tail] >= 0) fields[head] = fields[head].map((h, s) => h + table[s * columns + held[tail]]);
  });
  const { edges, heads, tails } = freeEdges(instance, held);
  return {
    ...instance,
    offset: fields.reduce((sum, field, i) => (held[i] < 0 ? sum : sum + field[held[i]]), instance.offset),
    fields: fields.map((field, i) => (held[i] < 0 ? field : new Float64Array(field.length))),
    heads,
    tails,
    tables: edges.map((e) => instance.tables[e]),
  };
}

/**
 * An instance to be minimised, whose objective at any state is the cost of `withHeld(state, held)` in this one.
 * The held variables stay, without terms, so that the topology holds and Chimera keeps its own kernels.
 */
export function holding(instance: Instance, held: FixedStates): Instance {
  return instance.kind === 'quadratic' ? holdSpins(instance, held) : holdVariables(instance, held);
}

export function withHeld(state: State, held: FixedStates): State {
  return state.map((value, i) => (held[i] < 0 ? value : held[i]));
}
