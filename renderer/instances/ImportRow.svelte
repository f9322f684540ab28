<script lang="ts">
  import { topologyText } from '../../core/formats/describe';
  import { FORMAT_TITLES } from '../../core/formats/format';
  import { CONVENTIONS, type Convention } from '../../core/model/instance';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import Select from '../controls/Select.svelte';
  import type { ImportItem } from './import-list.svelte';

  interface Props {
    item: ImportItem;
    onconvention: (convention: Convention) => void;
    onremove: () => void;
  }

  const { item, onconvention, onremove }: Props = $props();
  const { preview, error, file } = $derived(item);
  const conventions = CONVENTIONS.map((value) => ({ value, label: value }));
  const notes = $derived(error ? [error] : (preview?.notices ?? []));
</script>

<tbody class:noted={notes.length > 0}>
  <tr>
    <th scope="row" class="truncate">{file.name}</th>
    {#if preview}
      {@const { convention, topology, spins, couplers, maximise } = preview.summary}
      <td>{FORMAT_TITLES[preview.format]}</td>
      <td>
        {#if convention === 'table'}
          tables
        {:else}
          <Select
            label="Convention of {file.name}"
            hideLabel
            value={convention}
            options={conventions}
            onchange={onconvention}
          />
        {/if}
      </td>
      <td>{topologyText(topology)}{maximise ? ', maximised' : ''}</td>
      <td class="number">{spins.toLocaleString('en')}</td>
      <td class="number">{couplers.toLocaleString('en')}</td>
    {:else}
      <td colspan="5" class="muted">{error ? 'Cannot be read' : 'Reading…'}</td>
    {/if}
    <td class="number">
      <Button variant="quiet" icon={ICONS.close} label="Leave out {file.name}" onclick={onremove} />
    </td>
  </tr>
  {#if notes.length > 0}
    <tr><td colspan="7" class={['small', 'notes', error ? 'error' : 'muted']}>{notes.join(' ')}</td></tr>
  {/if}
</tbody>

<style>
  th {
    max-width: 200px;
  }
  .noted tr:first-child > * {
    border: none;
  }
  .notes {
    padding-top: 0;
    overflow-wrap: anywhere;
  }
  .error {
    color: var(--danger);
  }
</style>
