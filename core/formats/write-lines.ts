import { InputError } from '../errors';
import type { Instance } from '../model/instance';
import { plainDecimal } from '../text/numbers';
import { FORMAT_TITLES } from './format';
import { linearVariables, numbersFor, portable, type PortableInstance } from './portable';
import { selbyCoordinates } from './readers/selby';

function termLines(
  model: PortableInstance,
  line: (i: number, j: number, weight: string) => string,
): [string[], string[]] {
  return [
    linearVariables(model).map((i) => line(i, i, plainDecimal(model.linear[i]))),
    Array.from(model.heads, (head, e) => line(head, model.tails[e], plainDecimal(model.weights[e]))),
  ];
}

function offsetComment(offset: number, prefix: string, notices: string[]): string[] {
  if (offset === 0) return [];
  notices.push(
    `The format has no place for the offset, ${offset}. It is in a comment, which Subgraph Workbench reads; ` +
      "add it to other programs' energies.",
  );
  return [prefix + plainDecimal(offset)];
}

function vartypeComment({ convention }: PortableInstance): string {
  return `# vartype=${convention === 'ising' ? 'SPIN' : 'BINARY'}`;
}

export function cooLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES.coo, false, notices);
  const numbers = numbersFor(model, FORMAT_TITLES.coo, notices);
  const terms = termLines(model, (i, j, weight) => `${numbers[i]} ${numbers[j]} ${weight}`);
  return [vartypeComment(model)].concat(offsetComment(model.offset, '# offset=', notices), ...terms);
}

/** Keeps names only if they are plain words, which no spreadsheet takes for a formula or a number. */
export function csvLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES.csv, false, notices);
  const plain = model.labels.every(
    (label) => /^\p{L}[\p{L}\d_]*$/u.test(label) && !/^(?:nan|inf|infinity)$/i.test(label),
  );
  const names = plain ? model.labels : numbersFor(model, FORMAT_TITLES.csv, notices);
  const terms = termLines(model, (i, j, weight) => `${names[i]},${names[j]},${weight}`);
  return [vartypeComment(model)].concat(
    offsetComment(model.offset, '# offset=', notices),
    'i,j,weight',
    ...terms,
  );
}

export function qbsolvLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES.qbsolv, true, notices);
  const numbers = numbersFor(model, FORMAT_TITLES.qbsolv, notices);
  // qbsolv wants the lower node first.
  const [nodes, couplers] = termLines(
    model,
    (i, j, weight) => `${Math.min(numbers[i], numbers[j])} ${Math.max(numbers[i], numbers[j])} ${weight}`,
  );
  const size = numbers.reduce((most, number) => Math.max(most, number + 1), 0);
  const header = `p qubo 0 ${size} ${nodes.length} ${couplers.length}`;
  return offsetComment(model.offset, 'c offset : ', notices).concat(header, nodes, couplers);
}

export function selbyLines(instance: Instance, notices: string[]): string[] {
  const model = portable(instance, FORMAT_TITLES.selby, true, notices);
  const { topology } = model;
  if (topology.kind !== 'chimera') {
    throw new InputError(
      'The Selby format holds only Chimera graphs, and this is not one. Write it as coo or sgs.',
    );
  }
  const places = Array.from(topology.sites, (site) => selbyCoordinates(topology, site));
  if (places.some((place, i) => place.join(',') !== model.labels[i])) {
    notices.push('The Selby format cannot hold labels. Each spin goes by its place, x y o i.');
  }
  if (!model.weights.every(Number.isInteger) || !model.linear.every(Number.isInteger)) {
    notices.push(
      "Some weights are not whole numbers. They were written in full, but Selby's own program reads only whole ones.",
    );
  }
  const terms = termLines(
    model,
    (i, j, weight) => `${places[i].join(' ')}   ${places[j].join(' ')}   ${weight}`,
  );
  return [`${topology.columns} ${topology.rows}`].concat(
    offsetComment(model.offset, '# offset=', notices),
    ...terms,
  );
}

function probabilities(energies: ArrayLike<number>): string[] {
  const entries = Array.from(energies, (energy) => {
    // Beyond this, exp(-E) overflows or starts to lose digits.
    if (energy === Infinity || Math.abs(energy) <= 700) return Math.exp(-energy);
    throw new InputError(
      `The UAI format holds exp(-E), which cannot be written for the energy ${energy}. Write this model as sgs.`,
    );
  });
  return ['', String(entries.length), entries.join(' ')];
}

export function uaiLines(instance: Instance, notices: string[]): string[] {
  const model = instance.kind === 'table' ? instance : portable(instance, FORMAT_TITLES.uai, false, notices);
  const low = model.kind === 'quadratic' && model.convention === 'ising' ? -1 : 0;
  const [fields, tables]: ArrayLike<number>[][] =
    model.kind === 'table'
      ? [[...model.fields], [...model.tables]]
      : [
          Array.from(model.linear, (h) => [low * h, h]),
          Array.from(model.weights, (w) => [low * low * w, low * w, low * w, w]),
        ];
  if (low < 0) notices.push('The UAI format counts states from 0: state 0 is s = -1, and state 1 is s = +1.');
  if (model.labels.some((label, i) => label !== String(i))) {
    notices.push('The UAI format cannot hold labels. The variables were numbered from 0, in their order.');
  }
  return [
    'MARKOV',
    String(fields.length),
    fields.map(({ length }) => length).join(' '),
    String(fields.length + tables.length),
  ].concat(
    fields.map((_, i) => `1 ${i}`),
    tables.map((_, e) => `2 ${model.heads[e]} ${model.tails[e]}`),
    fields.flatMap(probabilities),
    tables.flatMap(probabilities),
    offsetComment(model.offset, '# offset=', notices),
  );
}
