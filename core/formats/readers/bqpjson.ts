import { z } from 'zod';
import type { JsonDocument } from '../../text/json';
import { checkDistinct, listOf, weightSchema } from '../json-parts';
import { LIMITS } from '../limits';
import type { Reader } from '../source';
import { Terms, type FoundModel } from '../terms';

const id = z.int().min(0).max(LIMITS.index);

const schema = z.object({
  variable_ids: listOf(id, 'spins'),
  variable_domain: z.enum(['spin', 'boolean']),
  scale: weightSchema.default(1),
  offset: weightSchema.default(0),
  linear_terms: listOf(z.object({ id, coeff: weightSchema }), 'terms'),
  quadratic_terms: listOf(z.object({ id_head: id, id_tail: id, coeff: weightSchema }), 'terms'),
  metadata: z.object({ chimera_degree: z.int().min(1).optional().catch(undefined) }).optional(),
});

function readBqpjson(file: JsonDocument): FoundModel {
  const model = file.as(schema);
  checkDistinct(file, 'variable_ids', model.variable_ids.map(String));
  const ids = model.variable_ids.sort((a, b) => a - b);
  const places = new Map(ids.map((id, i) => [id, i]));
  const placeOf = (id: number, list: string, t: number): number => {
    const place = places.get(id);
    if (place === undefined)
      throw file.fault([list, t], `${list}[${t}] names ${id}, which is not in variable_ids.`);
    return place;
  };

  const terms = new Terms();
  model.linear_terms.forEach(({ id, coeff }, t) => {
    const place = placeOf(id, 'linear_terms', t);
    terms.add(place, place, coeff);
  });
  const list = 'quadratic_terms';
  model.quadratic_terms.forEach(({ id_head, id_tail, coeff }, t) => {
    if (id_head === id_tail) throw file.fault([list, t], `${list}[${t}] couples ${id_head} to itself.`);
    terms.add(placeOf(id_head, list, t), placeOf(id_tail, list, t), coeff);
  });
  return {
    format: 'bqpjson',
    labels: ids.map(String),
    terms,
    convention: model.variable_domain === 'spin' ? 'ising' : 'qubo',
    declared: true,
    scale: model.scale,
    offset: model.offset,
    frameColumns: model.metadata?.chimera_degree,
  };
}

export const bqpjson: Reader = {
  formats: ['bqpjson'],
  detect: (source) => source.hasJsonKey('variable_ids', 'variable_domain', 'id_head'),
  read: (source) => readBqpjson(source.json()),
};
