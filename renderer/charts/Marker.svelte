<script lang="ts">
  import type { Look } from '../../core/look';
  import { colourOf } from '../../core/charts/looks';
  import Swatch from './Swatch.svelte';
  import { screenTheme } from './theme';

  const { look }: { look: Look } = $props();
</script>

<Swatch curve={{ colour: colourOf(look, screenTheme()), marker: look.marker, dash: [], draw: 'points' }} />
