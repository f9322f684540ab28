import { experimentSchema, type Experiment } from '../../core/experiments/experiment';
import { go } from '../app/route.svelte';
import { queue, runs } from '../runs/queue.svelte';
import { draftOf, type RunDraft } from './draft';

const FIRST = experimentSchema.parse({
  version: 1,
  name: 'comparison',
  kind: 'tts',
  instances: { chimera: [4, 6, 8], range: 7, scale: 0.5, count: 20 },
  methods: ['pt-tw0', 'pt-tw1', 'gs-tw1'],
  hits: 50,
});

interface Form {
  draft: RunDraft;
  /** The run as it is, if the form extends one. */
  extending?: RunDraft;
}

/** It outlives the screen, so that the user can fetch an instance or a collection and come back. */
export const form = $state<Form>({ draft: draftOf(FIRST) });

/** Opens the form on a new run like this one. */
export function editAsNew(experiment: Experiment = FIRST): void {
  form.draft = { ...draftOf(experiment), name: queue.freeName(experiment.name) };
  form.extending = undefined;
  go('new-run');
}

export async function cloneRun(name: string): Promise<void> {
  editAsNew(await runs.settings(name));
}

export async function extendRun(name: string): Promise<void> {
  const settings = await runs.settings(name);
  [form.draft, form.extending] = [draftOf(settings), draftOf(settings)];
  go('new-run');
}
