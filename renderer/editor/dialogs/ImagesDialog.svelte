<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { editor } from '../model/editor.svelte';
  import { addImages } from '../model/helpers';

  const { onclose }: { onclose: () => void } = $props();
  const use = $state({ shifts: true, reflections: true, transposition: true });

  function submit(): void {
    addImages({ ...use });
    onclose();
  }
</script>

<Dialog title="Add the images of this subgraph" {onclose} onsubmit={submit}>
  <Checkbox label="Shifts, wrapping round at the edges" bind:checked={use.shifts} />
  {#if editor.traits.mirror}<Checkbox label="Reflections" bind:checked={use.reflections} />{/if}
  <Checkbox
    label={editor.traits.sides === 1
      ? `The chip's ${editor.traits.turns.length} turns: across the diagonal, and onto like tracks`
      : 'Transposition, if the sides are equal'}
    bind:checked={use.transposition}
  />
  <p class="small muted">Duplicates are left out, and so is any image that a shift makes too wide.</p>
  {#snippet buttons()}<Button variant="primary" type="submit">Add images</Button>{/snippet}
</Dialog>
