<script lang="ts">
  let { label, value = $bindable() }: { label: string; value: string } = $props();
</script>

<div><input type="search" aria-label={label} placeholder={label} spellcheck="false" bind:value /></div>

<style>
  div {
    width: 260px;
  }
</style>
