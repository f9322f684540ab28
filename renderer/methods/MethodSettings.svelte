<script lang="ts">
  import { untrack } from 'svelte';
  import { z } from 'zod';
  import { methodLabel } from '../../core/charts/looks';
  import { searchSettingsSchema } from '../../core/collections/collection';
  import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { nameOf } from './methods.svelte';

  /** `ondone` gets the changed entry, or nothing if the user cancels. */
  const { entry, ondone }: { entry: MethodEntry; ondone: (changed?: MethodEntry) => void } = $props();

  const RULES = { ...searchSettingsSchema.shape, sweeps: z.int().min(1) };
  const FIELDS = [
    ['gs', 'perturbation', 'Perturbation', 'The chance that a cell is drawn afresh: above 0, and at most 1.'],
    ['gs', 'threshold', 'Threshold', 'The state is perturbed when B / |A| reaches this: 0 or more.'],
    ['gs', 'patience', 'Patience', 'Updates in a row without a gain that end a descent: a whole number.'],
    ['sa', 'sweeps', 'Sweeps', 'The length of one anneal: a whole number.'],
  ] as const;

  const fields = $state(
    untrack(() =>
      FIELDS.filter(([algorithm]) => algorithm === methodOf(entry).algorithm).map(([, key, label, hint]) => ({
        ...{ key, label, hint },
        text: String({ ...entry.search, sweeps: entry.sweeps }[key] ?? ''),
      })),
    ),
  );

  function apply(): void {
    const given = fields.filter(({ text }) => text.trim()).map(({ key, text }) => [key, Number(text)]);
    const { sweeps, ...search } = Object.fromEntries(given);
    ondone({ ...entry, sweeps, search: Object.keys(search).length > 0 ? search : undefined });
  }
</script>

<Dialog title="Settings of {methodLabel(nameOf(entry))}" onclose={() => ondone()} onsubmit={apply}>
  {#each fields as field (field.key)}
    {@const isBad = field.text.trim() && !RULES[field.key].safeParse(Number(field.text)).success}
    <TextField
      label={field.label}
      hint={field.hint}
      error={isBad ? field.hint : ''}
      strict
      placeholder="Default"
      bind:value={field.text}
    />
  {/each}
  {#snippet buttons()}
    <Button onclick={() => ondone()}>Cancel</Button>
    <Button type="submit" variant="primary">Apply</Button>
  {/snippet}
</Dialog>
