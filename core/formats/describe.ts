import type { Convention, Instance } from '../model/instance';
import { summariseTopology, type TopologySummary } from '../topology/recognise';

/** What `sgs info` and an import preview show. Plain JSON. */
export interface InstanceSummary {
  readonly spins: number;
  readonly couplers: number;
  /** How many spins have a linear term or a table of their own that is not all 0. */
  readonly fields: number;
  readonly convention: Convention | 'table';
  readonly maximise: boolean;
  readonly offset: number;
  /** The most states of any variable. */
  readonly states: number;
  /** The least and greatest finite weight or table entry of a coupler, if there is one. */
  readonly weightRange?: readonly [number, number];
  readonly topology: TopologySummary;
}

export function summarise(instance: Instance): InstanceSummary {
  const quadratic = instance.kind === 'quadratic';
  let [least, most] = [Infinity, -Infinity];
  for (const list of quadratic ? [instance.weights] : instance.tables) {
    for (const weight of list) {
      least = Math.min(least, weight);
      if (weight !== Infinity) most = Math.max(most, weight);
    }
  }
  return {
    spins: instance.labels.length,
    couplers: instance.heads.length,
    fields: (quadratic
      ? instance.linear.filter(Boolean)
      : instance.fields.filter((field) => field.some(Boolean))
    ).length,
    convention: quadratic ? instance.convention : 'table',
    maximise: quadratic && instance.maximise,
    offset: instance.offset,
    states: quadratic ? 2 : instance.fields.reduce((states, { length }) => Math.max(states, length), 0),
    ...(least <= most && { weightRange: [least, most] }),
    topology: summariseTopology(instance.topology),
  };
}
