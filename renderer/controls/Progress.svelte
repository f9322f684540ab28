<script lang="ts">
  const { label, fraction }: { label: string; fraction: number } = $props();
  const percent = $derived(100 * Math.min(1, Math.max(0, fraction || 0)));
</script>

<div role="progressbar" aria-label={label} aria-valuenow={Math.round(percent)}>
  <span style:width="{percent}%"></span>
</div>

<style>
  div {
    flex: none;
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--border);
  }
  span {
    display: block;
    height: 100%;
    background: var(--accent);
  }
</style>
