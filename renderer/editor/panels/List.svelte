<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';

  /** A scrolling list with one item selected. With `onmove`, items can be dragged into another order. */
  interface Props {
    label: string;
    items: readonly Item[];
    selected: number;
    onselect: (index: number) => void;
    onmove?: (from: number, to: number) => void;
    row: Snippet<[Item, number]>;
  }

  const { label, items, selected, onselect, onmove, row }: Props = $props();
  const id = $props.id();
  let dragged: number | undefined;

  function pressKey(event: KeyboardEvent): void {
    const to = { ArrowUp: selected - 1, ArrowDown: selected + 1, Home: 0, End: items.length - 1 }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    if (to in items) onselect(to);
  }

  $effect(() => document.getElementById(`${id}-${selected}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<ul
  role="listbox"
  aria-label={label}
  aria-activedescendant="{id}-{selected}"
  tabindex="0"
  onkeydown={pressKey}
>
  {#each items as item, index (index)}
    <!-- svelte-ignore a11y_click_events_have_key_events (the list has the focus, and takes the keys) -->
    <li
      id="{id}-{index}"
      class="row"
      role="option"
      aria-selected={index === selected}
      draggable={onmove !== undefined}
      onclick={() => onselect(index)}
      ondragstart={() => (dragged = index)}
      ondragend={() => (dragged = undefined)}
      ondragover={(event) => dragged !== undefined && event.preventDefault()}
      ondrop={() => dragged !== undefined && dragged !== index && onmove?.(dragged, index)}
    >
      {@render row(item, index)}
    </li>
  {/each}
</ul>

<style>
  ul {
    flex: 1 1 0;
    min-height: 108px;
    margin: 0 calc(-1 * var(--space-2));
    padding: 0;
    overflow: auto;
    border-radius: var(--radius);
  }
  li {
    gap: 10px;
    height: 54px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    content-visibility: auto;
    cursor: pointer;
  }
  li:hover {
    background: var(--surface-sunken);
  }
  li[aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
