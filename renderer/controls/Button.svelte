<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import Icon from './Icon.svelte';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'quiet' | 'danger';
    icon?: string;
    /** The name and tooltip of a button that shows only its icon. */
    label?: string;
    /** Makes it a toggle. */
    pressed?: boolean;
  }

  const { variant = 'plain', icon, label, pressed, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  class={[variant, !children && 'square']}
  aria-label={label}
  aria-pressed={pressed}
  title={label}
  {...rest}
>
  {#if icon}<Icon path={icon} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--control-height);
    padding: 1px 10px 0;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    white-space: nowrap;
  }
  .square {
    width: var(--control-height);
    padding: 0;
  }
  .quiet {
    border-color: transparent;
    background: none;
  }
  .danger {
    color: var(--danger);
  }
  button:hover:enabled:not(.primary, [aria-pressed='true']) {
    background: var(--surface-sunken);
  }
  .primary {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    outline-offset: 1px;
  }
  .primary:hover:enabled {
    filter: brightness(1.1);
  }
  [aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  button:disabled {
    opacity: 0.45;
  }
</style>
