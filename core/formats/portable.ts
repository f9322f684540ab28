import { InputError } from '../errors';
import type { Instance, QuadraticInstance } from '../model/instance';
import { isingForm } from '../model/ising';
import { dwaveIndex } from '../topology/chimera';
import { LIMITS } from './limits';

/** Other programs know two conventions, and always minimise. */
export interface PortableInstance extends QuadraticInstance {
  readonly convention: 'ising' | 'qubo';
  readonly maximise: false;
}

function asQubo(instance: QuadraticInstance): Pick<QuadraticInstance, 'linear' | 'weights' | 'offset'> {
  const sense = instance.maximise ? -1 : 1;
  if (instance.convention.startsWith('qubo')) {
    const factor = instance.convention === 'qubo' ? sense : 2 * sense;
    const linear = instance.linear.map((weight) => sense * weight);
    return {
      linear,
      weights: instance.weights.map((weight) => factor * weight),
      offset: sense * instance.offset,
    };
  }
  // With s = 2x - 1: h s = 2h x - h, and J s s' = 4J x x' - 2J x - 2J x' + J.
  const { fields, couplings, constant } = isingForm(instance);
  const linear = fields.map((field) => 2 * field);
  let offset = fields.reduce((sum, field) => sum - field, constant);
  couplings.forEach((coupling, e) => {
    linear[instance.heads[e]] -= 2 * coupling;
    linear[instance.tails[e]] -= 2 * coupling;
    offset += coupling;
  });
  return { linear, weights: couplings.map((coupling) => 4 * coupling), offset };
}

/** The same cost for every state, as a minimised Ising model or QUBO. */
export function portable(
  instance: Instance,
  title: string,
  onlyQubo: boolean,
  notices: string[],
): PortableInstance {
  if (instance.kind === 'table') {
    throw new InputError(
      `The ${title} format cannot hold tables of energies. Write this model as uai or sgs.`,
    );
  }
  if (instance.maximise) {
    notices.push(
      `The ${title} format cannot hold a maximised objective. The signs were changed: each energy in the file is minus the objective.`,
    );
  }
  const isQubo = instance.convention.startsWith('qubo');
  if (isQubo || onlyQubo) {
    if (!isQubo) notices.push(`The ${title} format cannot hold spins. Each s became x = (s + 1) / 2.`);
    return { ...instance, ...asQubo(instance), convention: 'qubo', maximise: false };
  }
  const { fields, couplings, constant } = isingForm(instance);
  return {
    ...instance,
    linear: fields,
    weights: couplings,
    offset: constant,
    convention: 'ising',
    maximise: false,
  };
}

function isIndex(label: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(label) && Number(label) <= LIMITS.index;
}

/** A whole number for each variable: its label where all labels are such, else one that keeps the topology. */
export function numbersFor({ labels, topology }: Instance, title: string, notices: string[]): number[] {
  if (labels.every(isIndex)) return labels.map(Number);
  const isChimera = topology.kind === 'chimera';
  notices.push(
    `The ${title} format cannot hold these labels. The spins were numbered ` +
      (isChimera
        ? `as D-Wave does, on ${topology.rows} x ${topology.columns} cells.`
        : 'from 0, in their order.'),
  );
  return labels.map((_, i) => (isChimera ? dwaveIndex(topology.sites[i]) : i));
}

/** The variables that need a linear term: those with a weight, and those that no coupler would mention. */
export function linearVariables({ linear, heads, tails }: QuadraticInstance): number[] {
  const coupled = new Uint8Array(linear.length);
  heads.forEach((head, e) => (coupled[head] = coupled[tails[e]] = 1));
  return [...linear.keys()].filter((i) => linear[i] !== 0 || !coupled[i]);
}
