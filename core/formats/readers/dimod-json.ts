import { z } from 'zod';
import type { JsonDocument } from '../../text/json';
import { labelsSchema, labelTexts } from '../dimod-labels';
import { checkDistinct, checkLength, listOf, weightSchema } from '../json-parts';
import type { Reader } from '../source';
import { Terms, type FoundModel } from '../terms';

const kindSchema = z.object({
  type: z.literal('BinaryQuadraticModel').optional(),
  use_bytes: z
    .literal(false, 'packed bytes cannot be read. Save it with to_serializable(use_bytes=False)')
    .optional(),
});

const schema = z.object({
  variable_labels: labelsSchema,
  variable_type: z.enum(['SPIN', 'BINARY']),
  offset: weightSchema.default(0),
  linear_biases: listOf(weightSchema, 'spins'),
  quadratic_head: listOf(z.int().min(0), 'terms'),
  quadratic_tail: listOf(z.int().min(0), 'terms'),
  quadratic_biases: listOf(weightSchema, 'terms'),
  num_variables: z.int().optional(),
  num_interactions: z.int().optional(),
});

function readDimodJson(file: JsonDocument): FoundModel {
  file.as(kindSchema);
  const model = file.as(schema);
  const labels = labelTexts(model.variable_labels);
  checkDistinct(file, 'variable_labels', labels);
  const count = model.quadratic_biases.length;
  checkLength(
    file,
    ['variable_labels'],
    labels.length,
    model.num_variables ?? labels.length,
    'num_variables',
  );
  checkLength(file, ['linear_biases'], model.linear_biases.length, labels.length, 'variable_labels');
  checkLength(file, ['quadratic_biases'], count, model.num_interactions ?? count, 'num_interactions');
  for (const key of ['quadratic_head', 'quadratic_tail'] as const) {
    checkLength(file, [key], model[key].length, count, 'quadratic_biases');
    const e = model[key].findIndex((i) => i >= labels.length);
    if (e >= 0)
      throw file.fault(
        [key, e],
        `${key}[${e}] is ${model[key][e]}, beyond the ${labels.length} variable_labels.`,
      );
  }

  const terms = new Terms();
  model.linear_biases.forEach((bias, i) => terms.add(i, i, bias));
  model.quadratic_biases.forEach((bias, e) => {
    const [head, tail] = [model.quadratic_head[e], model.quadratic_tail[e]];
    if (head === tail)
      throw file.fault(['quadratic_tail', e], `quadratic term ${e} couples a variable to itself.`);
    terms.add(head, tail, bias);
  });
  const convention = model.variable_type === 'SPIN' ? 'ising' : 'qubo';
  return { format: 'dimod-json', labels, terms, convention, declared: true, offset: model.offset };
}

export const dimodJson: Reader = {
  formats: ['dimod-json'],
  detect: (source) => source.hasJsonKey('quadratic_head', 'quadratic_biases', 'linear_biases'),
  read: (source) => readDimodJson(source.json()),
};
