<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import { currentActions, isEnabled, perform, type Action } from './actions.svelte';
  import { shortcutText } from './shortcuts';

  const { onclose }: { onclose: () => void } = $props();
  let query = $state('');
  let index = $state(0);

  const found = $derived.by(() => {
    const words = query.toLowerCase().split(' ');
    return currentActions()
      .filter(isEnabled)
      .filter(({ menu, label }) => words.every((word) => `${menu} ${label}`.toLowerCase().includes(word)));
  });

  function pick(action?: Action): void {
    if (!action) return;
    onclose();
    perform(action);
  }

  function move(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    index = (index + step) % found.length;
  }
</script>

<Dialog title="Commands" width={480} {onclose} onsubmit={() => pick(found[index])}>
  <input
    aria-label="Find a command"
    placeholder="Find a command"
    bind:value={query}
    oninput={() => (index = 0)}
    onkeydown={move}
  />
  <div class="list">
    {#each found as action, i (action.id)}
      <button
        type="button"
        class={['row', i === index && 'current']}
        onclick={() => pick(action)}
        {@attach (button) => void (i === index && button.scrollIntoView({ block: 'nearest' }))}
      >
        <span class="muted menu">{action.menu}</span>
        <span class="grow">{action.label}</span>
        {#if action.shortcut}<kbd class="muted">{shortcutText(action.shortcut)}</kbd>{/if}
      </button>
    {:else}
      <p class="muted">No command matches.</p>
    {/each}
  </div>
</Dialog>

<style>
  .list {
    max-height: 50vh;
    overflow: auto;
  }
  button {
    width: 100%;
    padding: 5px var(--space-2);
    border: none;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  button:hover,
  .current {
    background: var(--accent-soft);
  }
  .menu {
    width: 40px;
  }
</style>
