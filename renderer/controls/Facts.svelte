<script lang="ts">
  const { rows }: { rows: readonly (readonly [name: string, value: string | number])[] } = $props();
</script>

<dl>
  {#each rows as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-1) var(--space-3);
  }
  dd {
    overflow-wrap: anywhere;
    text-align: right;
  }
</style>
