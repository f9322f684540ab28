<script lang="ts">
  import Button from '../controls/Button.svelte';
  import Icon from '../controls/Icon.svelte';
  import { ICONS } from '../controls/icons';
  import { helpLink } from '../manual/address';
  import type { Screen } from './screens';
  import { attempt, dismiss, toasts, type Toast } from './toast-list.svelte';

  /** Messages have a strip of their own, so that they cover nothing. Older ones wait behind the newest. */
  const { screen }: { screen?: Screen } = $props();
  const toast = $derived(toasts.at(-1));

  function act({ id, action }: Toast): void {
    dismiss(id);
    if (action) void attempt(action.run);
  }

  $effect(() => {
    for (const { id } of toasts.filter(({ holds }) => holds?.() === false)) dismiss(id);
  });
</script>

<footer class={['row', toast && (toast.failed ? 'failed' : 'told')]}>
  <section class="grow" aria-label="Messages" aria-live="polite">
    {#if toast}
      {#key toast.id}
        <div class="row" role={toast.failed ? 'alert' : undefined}>
          <span class="text">{toast.text}</span>
          {#if toast.action}<Button onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
          <Button variant="quiet" icon={ICONS.close} label="Dismiss" onclick={() => dismiss(toast.id)} />
          {#if toasts.length > 1}<span class="muted small more">{toasts.length - 1} earlier</span>{/if}
        </div>
      {/key}
    {/if}
  </section>
  {#if screen && screen.id !== 'manual'}
    <a class="row small" href={helpLink(screen)}><Icon path={ICONS.help} size={14} />Help on this screen</a>
  {/if}
</footer>

<style>
  footer {
    --control-height: 22px;
    flex: none;
    min-height: 29px;
    margin-top: auto;
    padding: 3px var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface-panel);
  }
  .told {
    background: var(--accent-soft);
  }
  .failed {
    border-color: var(--danger);
    background: var(--danger-soft);
  }
  .text {
    overflow-wrap: anywhere;
  }
  .more,
  a {
    flex: none;
  }
  a {
    gap: var(--space-1);
    text-decoration: none;
  }
</style>
