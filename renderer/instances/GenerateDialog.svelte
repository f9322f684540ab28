<script module lang="ts">
  import { ensembleSchema } from '../../core/ensembles/ensemble';
  import { draftOfEnsemble, ensembleOfDraft } from './ensemble-draft';

  const form = $state({
    draft: draftOfEnsemble(ensembleSchema.parse({ chimera: 8, range: 7, scale: 0.5, count: 5 })),
    seed: 1,
  });
</script>

<script lang="ts">
  import { go } from '../app/route.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Progress from '../controls/Progress.svelte';
  import { LongCall } from '../host/long-call.svelte';
  import EnsembleFields from './EnsembleFields.svelte';
  import { instances } from './instance-store.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const ensemble = $derived(ensembleSchema.safeParse(ensembleOfDraft(form.draft)).data);
  const task = new LongCall<string[], number>();

  async function generate(): Promise<void> {
    const names =
      ensemble && (await task.start((options) => instances.generate({ ensemble, seed: form.seed }, options)));
    if (!names) return;
    go('instances', names[0]);
    onclose();
  }
</script>

<Dialog title="Generate instances" width={520} {onclose} onsubmit={generate}>
  <EnsembleFields bind:draft={form.draft} />
  <NumberField
    label="Seed"
    bind:value={form.seed}
    integer
    min={0}
    hint="The same seed gives the same instances, here and in a run."
  />
  {#if task.running}<Progress label="Generating" fraction={task.progress ?? 0} />{/if}
  {#if task.error}<Notice tone="danger">{task.error}</Notice>{/if}
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!ensemble || task.running}>Generate</Button>
  {/snippet}
</Dialog>
