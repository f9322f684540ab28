<script lang="ts">
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import { attempt, dismiss, toasts, type Toast } from './toast-list.svelte';

  function act({ id, action }: Toast): void {
    dismiss(id);
    if (action) void attempt(action.run);
  }
</script>

<section aria-label="Messages" aria-live="polite">
  {#each toasts as toast (toast.id)}
    <div class={['row', toast.failed && 'failed']} role={toast.failed ? 'alert' : undefined}>
      <span class="grow">{toast.text}</span>
      {#if toast.action}<Button onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button variant="quiet" icon={ICONS.close} label="Dismiss" onclick={() => dismiss(toast.id)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    bottom: var(--space-4);
    left: 50%;
    z-index: 10;
    display: grid;
    gap: var(--space-2);
    max-width: 560px;
    translate: -50%;
  }
  div {
    padding: 6px 6px 6px var(--space-3);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .failed {
    border-color: var(--danger);
    background: var(--danger-soft);
  }
</style>
