<script module lang="ts">
  export interface FieldProps {
    label: string;
    /** Shown after the label. */
    unit?: string;
    hint?: string;
    error?: string;
    /** Leaves the label to screen readers. */
    hideLabel?: boolean;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  type Wiring = { id: string; 'aria-describedby'?: string; 'aria-invalid': boolean };

  const { label, unit, hint, error, hideLabel, children }: FieldProps & { children: Snippet<[Wiring]> } =
    $props();
  const id = $props.id();
  const note = $derived(error || hint);
</script>

<div class="field">
  <div class={['small', hideLabel && 'visually-hidden']}>
    <label for={id}>{label}</label>
    {#if unit}<span class="muted">({unit})</span>{/if}
  </div>
  {@render children({ id, 'aria-describedby': note && `${id}-note`, 'aria-invalid': Boolean(error) })}
  {#if note}<p id="{id}-note" class={['small', error ? 'error' : 'muted']}>{note}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 3px;
    min-width: 0;
  }
  .error {
    color: var(--danger);
    overflow-wrap: anywhere;
  }
</style>
