<script lang="ts">
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Summary } from '../../core/experiments/summary/summary';
  import { transitionSentences } from '../../core/experiments/summary/transitions';

  const { summary }: { summary: Summary } = $props();
  const { sentence, certainty } = $derived(summary.verdict);
  const [transition] = $derived(transitionSentences(summary));
  const labelled = $derived(
    summary.methods.reduce(
      (text, name) =>
        text
          .replaceAll(` ${name} `, () => ` ${methodLabel(name)} `)
          .replaceAll(` ${name},`, () => ` ${methodLabel(name)},`),
      sentence,
    ),
  );
</script>

<section aria-label="Verdict">
  {#if transition}<p>{transition}</p>{/if}
  {#if summary.methods.length > 1 || summary.curves.length === 0}<p class={certainty}>{labelled}</p>{/if}
  {#if summary.warnings.length > 0}<p class="muted small">{summary.warnings.join(' ')}</p>{/if}
</section>

<style>
  section:not(:has(p)) {
    display: none;
  }
  section {
    padding: var(--space-3) var(--space-4);
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  .clear,
  .unclear {
    font-size: var(--text-large);
  }
  .none {
    color: var(--text-muted);
  }
</style>
