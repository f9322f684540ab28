<script lang="ts">
  interface Props {
    views: readonly { id: string; name: string }[];
    current: string;
    onpick: (id: string) => void;
  }

  const { views, current, onpick }: Props = $props();
</script>

<div>
  {#each views as { id, name } (id)}
    <button aria-pressed={id === current} onclick={() => onpick(id)}>{name}</button>
  {/each}
</div>

<style>
  div {
    display: grid;
    margin: calc(-1 * var(--space-1)) calc(-1 * var(--space-2));
  }
  button {
    padding: 3px var(--space-2);
    border: none;
    border-radius: var(--radius);
    background: none;
    text-align: left;
  }
  button:hover {
    background: var(--surface-sunken);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
