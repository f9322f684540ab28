import { instancesApi, type InstanceEntry } from '../../core/api/instances';
import { ensembleSchema } from '../../core/ensembles/ensemble';
import type { ExactProgress } from '../../core/jobs/exact';
import { go } from '../app/route.svelte';
import { attempt, toast } from '../app/toast-list.svelte';
import { connect } from '../host/connection.svelte';
import { chooseFiles } from '../host/files';

export const instances = connect(instancesApi);

/** The files that wait in the import dialog, which any screen can open. */
export const importing = $state<{ files: File[] }>({ files: [] });

export async function chooseImports(): Promise<void> {
  importing.files = await chooseFiles({ multiple: true });
}

export function energyWord(entry: InstanceEntry | undefined): string {
  return entry?.summary?.maximise ? 'objective' : 'energy';
}

export const EXAMPLES = [
  {
    title: 'Chimera C8, Range 7',
    text: "512 spins: the paper's own ensemble.",
    recipe: { chimera: 8, range: 7, scale: 0.5 },
  },
  {
    title: 'Chimera C12, Range 7',
    text: '1,152 spins, where single-site updates fall far behind.',
    recipe: { chimera: 12, range: 7, scale: 0.5 },
  },
  {
    title: 'Cubic lattice, Gaussian',
    text: '512 spins on 8 × 8 × 8, periodic.',
    recipe: { cubic: 8, range: 'gaussian', periodic: true },
  },
] as const;

/** Generates an example, unless it is there already, and returns its name. */
export async function addExample({ recipe }: (typeof EXAMPLES)[number]): Promise<string> {
  const [name] = await instances.generate({
    ensemble: ensembleSchema.parse({ ...recipe, count: 1 }),
    seed: 1,
  });
  return name;
}

export async function removeInstances(names: string[]): Promise<void> {
  const ticket = await instances.remove(names);
  const undo = async (): Promise<void> => go('instances', (await instances.restore(ticket))[0]);
  const what = names.length === 1 ? names[0] : `${names.length} instances`;
  toast(`Deleted ${what}.`, { action: { label: 'Undo', run: undo } });
}

/** One proof at a time, since each may take most of the memory. It goes on while the user looks elsewhere. */
export const proof = $state<{ name?: string; progress?: ExactProgress; cancel?: () => void }>({});

export async function prove(name: string): Promise<void> {
  const stopper = new AbortController();
  Object.assign(proof, { name, progress: undefined, cancel: () => stopper.abort() });
  await attempt(async () => {
    const options = {
      signal: stopper.signal,
      onProgress: (progress: ExactProgress) => (proof.progress = progress),
    };
    if (await instances.prove(name, options)) toast(`The ground state of ${name} is proven.`);
  });
  proof.name = undefined;
}
