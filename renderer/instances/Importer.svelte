<script lang="ts">
  import { offerActions } from '../app/actions.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import { chooseImports, importing } from './instance-store.svelte';

  // Takes the files that are dropped anywhere on the window, unless a screen has taken them itself.
  offerActions([
    { id: 'import', label: 'Import instances…', menu: 'File', shortcut: 'Mod+I', run: chooseImports },
  ]);

  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  function drop(event: DragEvent): void {
    if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
    event.preventDefault();
    importing.files = [...importing.files, ...event.dataTransfer.files];
  }
</script>

<svelte:window ondragover={allowDrop} ondrop={drop} />

{#key importing.files}
  {#if importing.files.length > 0}<ImportDialog
      files={importing.files}
      onclose={() => (importing.files = [])}
    />{/if}
{/key}
