import { familyOf, type Ensemble, type EnsembleInput } from '../../core/ensembles/ensemble';
import { FAMILY_TRAITS, type Family } from '../../core/ensembles/families';

/** An ensemble as its form holds it. */
export interface EnsembleDraft {
  family: Family;
  sizes: string;
  gaussian: boolean;
  range: number;
  scale: number;
  states: number;
  fields: boolean;
  periodic: boolean;
  count: number;
}

export function draftOfEnsemble(ensemble: Ensemble): EnsembleDraft {
  const { range, scale, states = 2, fields, periodic, count } = ensemble;
  const family = familyOf(ensemble);
  const sizes = ensemble[family]?.join(', ') ?? '';
  const gaussian = range === 'gaussian';
  return { family, sizes, gaussian, range: gaussian ? 7 : range, scale, states, fields, periodic, count };
}

export function ensembleOfDraft(draft: EnsembleDraft): EnsembleInput {
  const { family, scale, fields, count } = draft;
  const sizes = draft.sizes
    .replace(/\s*[x×]\s*/gi, 'x')
    .split(/[\s,;]+/)
    .filter(Boolean);
  return {
    [family]: sizes.length > 0 ? sizes : '',
    range: draft.gaussian ? 'gaussian' : draft.range,
    periodic: draft.periodic && FAMILY_TRAITS[family].canBePeriodic,
    ...(draft.states > 2 && { states: draft.states }),
    ...{ scale, fields, count },
  };
}
