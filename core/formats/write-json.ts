import type { Instance } from '../model/instance';
import { dwaveIndex } from '../topology/chimera';
import { dimodLabel } from './dimod-labels';
import { FORMAT_TITLES } from './format';
import { numbersFor, portable } from './portable';

/** One key a line. */
export function jsonLines(value: object): string[] {
  const entries = Object.entries(value).map(([key, item]) => `  "${key}": ${JSON.stringify(item)}`);
  return ['{', entries.join(',\n'), '}'];
}

export function dimodJsonLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES['dimod-json'], false, notices);
  return jsonLines({
    type: 'BinaryQuadraticModel',
    version: { bqm_schema: '3.0.0' },
    use_bytes: false,
    index_type: 'int32',
    bias_type: 'float64',
    num_variables: model.labels.length,
    num_interactions: model.heads.length,
    variable_labels: model.labels.map(dimodLabel),
    variable_type: model.convention === 'ising' ? 'SPIN' : 'BINARY',
    offset: model.offset,
    info: {},
    linear_biases: Array.from(model.linear),
    quadratic_biases: Array.from(model.weights),
    quadratic_head: Array.from(model.heads),
    quadratic_tail: Array.from(model.tails),
  });
}

export function bqpjsonLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES.bqpjson, false, notices);
  const ids = numbersFor(model, FORMAT_TITLES.bqpjson, notices);
  const { topology } = model;
  // The frame is stated only where the ids are D-Wave's numbers in a square one.
  const framed =
    topology.kind === 'chimera' &&
    topology.rows === topology.columns &&
    ids.every((id, i) => id === dwaveIndex(topology.sites[i]));
  return jsonLines({
    version: '1.0.0',
    id: 0,
    metadata: framed ? { chimera_cell_size: 8, chimera_degree: topology.columns } : {},
    variable_ids: ids,
    variable_domain: model.convention === 'ising' ? 'spin' : 'boolean',
    scale: 1,
    offset: model.offset,
    linear_terms: ids.map((id, i) => ({ id, coeff: model.linear[i] })).filter(({ coeff }) => coeff !== 0),
    quadratic_terms: Array.from(model.weights, (coeff, e) => ({
      id_tail: ids[model.heads[e]],
      id_head: ids[model.tails[e]],
      coeff,
    })),
  });
}
