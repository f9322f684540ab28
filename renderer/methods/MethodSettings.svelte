<script lang="ts">
  import { untrack } from 'svelte';
  import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
  import { algorithmOf, methodLabel } from '../../core/methods/algorithms';
  import { heldSettings, settingHint, settingValues } from '../../core/methods/settings';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import TextField from '../controls/TextField.svelte';
  import { nameOf } from './methods.svelte';

  /** `ondone` gets the changed entry, or nothing if the user cancels. */
  const { entry, ondone }: { entry: MethodEntry; ondone: (changed?: MethodEntry) => void } = $props();

  const algorithm = untrack(() => algorithmOf(methodOf(entry)));
  const fields = $state(
    Object.keys(algorithm.settings).map((key) => ({
      key,
      text: String(untrack(() => settingValues(algorithm, entry))[key] ?? ''),
    })),
  );

  function apply(): void {
    const given = fields.filter(({ text }) => text.trim()).map(({ key, text }) => [key, Number(text)]);
    const { method, name, collection } = entry;
    ondone({ method, name, collection, ...heldSettings(algorithm, Object.fromEntries(given)) });
  }
</script>

<Dialog title="Settings of {methodLabel(nameOf(entry))}" onclose={() => ondone()} onsubmit={apply}>
  {#each fields as field (field.key)}
    {@const setting = algorithm.settings[field.key]}
    {@const isBad = field.text.trim() && !setting.schema.safeParse(Number(field.text)).success}
    <TextField
      label={setting.label}
      hint={settingHint(setting)}
      error={isBad ? settingHint(setting) : ''}
      strict
      placeholder="Default: {setting.byDefault}"
      bind:value={field.text}
    />
  {/each}
  {#snippet buttons()}
    <Button onclick={() => ondone()}>Cancel</Button>
    <Button type="submit" variant="primary">Apply</Button>
  {/snippet}
</Dialog>
