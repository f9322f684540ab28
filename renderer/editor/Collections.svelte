<script lang="ts">
  import { untrack } from 'svelte';
  import { go, route } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import AutomaticPage from './AutomaticPage.svelte';
  import EditorPage from './EditorPage.svelte';
  import { openByName, startLibrary } from './model/library.svelte';
  import { subject } from './model/subject.svelte';

  void attempt(startLibrary);

  // #/collections/NAME opens that collection once. After that the address must not bring it back.
  $effect(() => {
    const { item } = route;
    if (!item || route.screen !== 'collections') return;
    untrack(() => {
      subject.clear();
      void attempt(() => openByName(item));
      go('collections');
    });
  });
</script>

{#if subject.automatic}<AutomaticPage {...subject.automatic} />{:else}<EditorPage />{/if}
