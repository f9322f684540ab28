<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { ICONS } from './icons';

  /** A modal form, open while it is mounted. A button of type `submit` in `buttons` calls `onsubmit`. */
  interface Props {
    title: string;
    width?: number;
    onclose: () => void;
    onsubmit?: () => void;
    buttons?: Snippet;
    children: Snippet;
  }

  const { title, width = 420, onclose, onsubmit, buttons, children }: Props = $props();

  function open(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.content :is(input, select, textarea)')?.focus();
    return () => opener instanceof HTMLElement && opener.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog {@attach open} aria-label={title} style:width="{width}px" {onclose}>
  <form onsubmit={submit}>
    <div class="row title">
      <h2 class="grow">{title}</h2>
      <Button variant="quiet" icon={ICONS.close} label="Close" onclick={onclose} />
    </div>
    <div class="stack content">{@render children()}</div>
    {#if buttons}<div class="row buttons">{@render buttons()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    margin: 8vh auto auto;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(10 14 22 / 40%);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 84vh;
  }
  .title {
    padding: var(--space-3) var(--space-3) var(--space-2) var(--space-4);
    font-size: var(--text-large);
  }
  .content {
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow: auto;
  }
  .buttons {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface-panel);
  }
</style>
