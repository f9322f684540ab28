<script lang="ts">
  import { capitalised } from '../../core/words';
  import Dialog from '../controls/Dialog.svelte';
  import { answer, follow } from '../host/connection.svelte';
  import { instances } from '../instances/instance-store.svelte';
  import { manualLink } from '../manual/address';
  import { queue, searchText } from '../runs/queue.svelte';
  import { currentActions, isEnabled } from './actions.svelte';
  import { go } from './route.svelte';
  import { isFound } from './search';
  import { shortcutText } from './shortcuts';
  import { setTheme } from './theme.svelte';
  import { attempt } from './toast-list.svelte';

  interface Choice {
    /** A menu, or a sort of thing. */
    readonly place: string;
    readonly label: string;
    readonly shortcut?: string;
    /** More words that it is found by. */
    readonly about?: string;
    readonly run: () => unknown;
  }

  const { onclose }: { onclose: () => void } = $props();
  let query = $state('');
  let index = $state(0);

  const MOST_OF_A_SORT = 30;
  const THEMES = (['dark', 'light', 'system'] as const).map((name): Choice => ({
    place: 'Theme',
    label: name === 'system' ? "The system's theme" : `${capitalised(name)} theme`,
    about: 'mode appearance colours',
    run: () => setTheme(name),
  }));
  const entries = follow(instances.list);
  const manual = answer(() => import('../manual/pages'));

  const commands = $derived(
    currentActions()
      .filter(isEnabled)
      .map((action): Choice => ({ ...action, place: action.menu })),
  );
  const things = $derived<Choice[][]>([
    queue.runs.map((run) => ({
      ...{ place: 'Run', label: run.title, about: searchText(run) },
      run: () => (run.kind ? go('results', run.name) : go('runs')),
    })),
    (entries.value ?? []).map(({ name }) => ({
      place: 'Instance',
      label: name,
      run: () => go('instances', name),
    })),
    THEMES,
    (manual.value?.PAGES ?? []).flatMap(({ id, title, sections }) =>
      sections.map(({ heading, anchor }) => ({
        ...{ place: 'Manual', label: heading === title ? title : `${title}: ${heading}` },
        run: () => (location.hash = manualLink(id, anchor)),
      })),
    ),
  ]);

  const found = $derived.by(() => {
    const wanted = query.trim().toLowerCase();
    if (!wanted) return commands;
    const matching = [commands, ...things].flatMap((choices) =>
      choices
        .filter(({ place, label, about = '' }) => isFound(wanted, `${place} ${label} ${about}`))
        .sort((a, b) => closeness(b, wanted) - closeness(a, wanted))
        .slice(0, MOST_OF_A_SORT),
    );
    return matching.sort((a, b) => closeness(b, wanted) - closeness(a, wanted));
  });

  /** What has that very name comes first, and what is found only by other words last. */
  function closeness({ place, label }: Choice, wanted: string): number {
    return place === 'Manual' ? 0 : label.toLowerCase() === wanted ? 3 : isFound(wanted, label) ? 2 : 1;
  }

  function pick(choice?: Choice): void {
    if (!choice) return;
    onclose();
    void attempt(choice.run);
  }

  function move(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    index = (index + step) % found.length;
  }
</script>

<Dialog title="Commands" width={560} {onclose} onsubmit={() => pick(found[index])}>
  <input
    aria-label="Find a command"
    placeholder="Find a command, a run, an instance or a page of the manual"
    bind:value={query}
    oninput={() => (index = 0)}
    onkeydown={move}
  />
  <div class="list">
    {#each found as choice, i (i)}
      <button
        type="button"
        class={['row', i === index && 'current']}
        onclick={() => pick(choice)}
        {@attach (button) => void (i === index && button.scrollIntoView({ block: 'nearest' }))}
      >
        <span class="muted menu">{choice.place}</span>
        <span class="grow truncate">{choice.label}</span>
        {#if choice.shortcut}<kbd class="muted">{shortcutText(choice.shortcut)}</kbd>{/if}
      </button>
    {:else}
      <p class="muted">Nothing matches.</p>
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
    flex: none;
    width: 56px;
  }
</style>
