import { ensembleSchema, familyOf, type Ensemble, type EnsembleInput } from '../../core/ensembles/ensemble';
import { FAMILY_TRAITS, type Family } from '../../core/topology/families';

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

/** The paper's Range 7 in halves on Chimera, and elsewhere the +-1 glass, periodic if it can be. */
const USUAL: Readonly<Record<Family, EnsembleInput>> = {
  chimera: { chimera: [4, 6, 8], range: 7, scale: 0.5 },
  square: { square: [8, 12, 16], periodic: true },
  cubic: { cubic: [4, 6, 8], periodic: true },
  pegasus: { pegasus: [2, 3, 4] },
  zephyr: { zephyr: [1, 2, 3] },
};

export function usualDraft(family: Family, count: number): EnsembleDraft {
  return draftOfEnsemble(ensembleSchema.parse({ ...USUAL[family], count }));
}

function usualFor({ family, gaussian, count }: EnsembleDraft): EnsembleDraft {
  return { ...usualDraft(family, count), ...(gaussian && { scale: 1 }) };
}

/** After a choice of graph or couplings, whatever the user had left as usual becomes what is usual now. */
export function withChoice(
  draft: EnsembleDraft,
  choice: Partial<Pick<EnsembleDraft, 'family' | 'gaussian'>>,
): EnsembleDraft {
  const chosen = { ...draft, ...choice };
  const [was, is] = [usualFor(draft), usualFor(chosen)];
  const following = (['sizes', 'range', 'scale', 'periodic'] as const).filter(
    (key) => draft[key] === was[key],
  );
  return { ...chosen, ...Object.fromEntries(following.map((key) => [key, is[key]])) };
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
