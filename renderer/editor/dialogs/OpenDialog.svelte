<script lang="ts">
  import type { SavedCollections } from '../../../core/api/collections';
  import { boardName, MOST_VERTICES, traitsOf, vertexCount, withSide } from '../../../core/collections/board';
  import { SHIPPED_COLLECTIONS } from '../../../core/collections/built-in';
  import { kindOf, type Collection } from '../../../core/collections/collection';
  import type { Draft } from '../../../core/collections/draft';
  import { counted } from '../../../core/collections/inspect';
  import { drawnBoard } from '../../../core/collections/sketch';
  import { attempt } from '../../app/toast-list.svelte';
  import Button from '../../controls/Button.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import { ICONS } from '../../controls/icons';
  import Notice from '../../controls/Notice.svelte';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import {
    boardToOpen,
    boardToShow,
    collections,
    discard,
    open,
    openCopy,
    remove,
    resume,
  } from '../model/library.svelte';
  import Choice from './Choice.svelte';

  const { onclose }: { onclose: () => void } = $props();

  let saved = $state.raw<SavedCollections>();
  let drafts = $state.raw<Draft[]>([]);

  async function refresh(): Promise<void> {
    [saved, drafts] = await Promise.all([collections.list(), collections.drafts()]);
  }
  void attempt(refresh);

  function describe(collection: Collection): string {
    const drawn = drawnBoard(collection);
    const { length } = collection.subgraphs;
    return drawn
      ? `${counted(length, 'subgraph')} on ${collection.instance ?? boardName(drawn)}`
      : `${counted(length, 'pattern')} for any ${traitsOf(kindOf(collection)).noun}`;
  }
</script>

{#snippet entry(collection: Collection, onopen: () => unknown, ondelete?: () => Promise<void>)}
  {@const drawn = drawnBoard(collection)}
  <li class="row">
    <Choice
      title={collection.name}
      text={collection.description ?? describe(collection)}
      design={collection.subgraphs[0]}
      board={drawn && vertexCount(drawn) <= MOST_VERTICES
        ? drawn
        : withSide(boardToShow(collection), traitsOf(kindOf(collection)).editor.sample)}
      onclick={() => attempt(onopen)}
    />
    {#if ondelete}
      <Button
        variant="quiet"
        icon={ICONS.trash}
        label="Delete {collection.name}"
        onclick={() => attempt(() => ondelete().then(refresh))}
      />
    {/if}
  </li>
{/snippet}

<Dialog title="Open a collection" width={500} {onclose}>
  {#each saved?.faults ?? [] as fault (fault)}<Notice tone="warning">{fault}</Notice>{/each}
  {#if drafts.length > 0}
    <h3>Drafts with unsaved changes</h3>
    <ul aria-label="Drafts">
      {#each drafts as draft (draft.id)}
        {@render entry(
          draft.collection,
          () => resume(draft),
          () => discard(draft, refresh),
        )}
      {/each}
    </ul>
  {/if}
  {#if saved?.collections.length}
    <h3>Saved in this workspace</h3>
    <ul aria-label="Saved">
      {#each saved.collections as collection (collection.name)}
        {@render entry(
          collection,
          async () => open(collection, collection.name, await boardToOpen(collection)),
          () => remove(collection, refresh),
        )}
      {/each}
    </ul>
  {/if}
  <h3>Built in</h3>
  <ul aria-label="Built in">
    {#each SHIPPED_COLLECTIONS as collection (collection.name)}
      {@render entry(collection, () => openCopy(collection))}
    {/each}
  </ul>
  {#snippet buttons()}<ActionButton action={ACTIONS.import}>Import a file…</ActionButton>{/snippet}
</Dialog>

<style>
  h3 {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
  ul {
    margin: calc(-1 * var(--space-2)) calc(-1 * var(--space-2)) 0;
    padding: 0;
  }
</style>
