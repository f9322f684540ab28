<script lang="ts">
  import { ensembleSchema, familyOf } from '../../core/ensembles/ensemble';
  import type { PilotEstimate } from '../../core/experiments/forecast';
  import { kindOf } from '../../core/experiments/kinds/kinds';
  import Section from '../controls/Section.svelte';
  import { ensembleOfDraft } from '../instances/ensemble-draft';
  import MethodPicker from '../methods/MethodPicker.svelte';
  import { isSampler } from '../methods/methods.svelte';
  import { changeKind, type Reading, type RunDraft } from './draft';
  import { form } from './form.svelte';
  import KindFields from './KindFields.svelte';
  import LadderEditor from './LadderEditor.svelte';
  import PlanTable from './PlanTable.svelte';
  import Sources from './Sources.svelte';

  let {
    draft = $bindable(),
    reading,
    estimate,
  }: { draft: RunDraft; reading: Reading; estimate?: PilotEstimate } = $props();

  function sizesIn({ sources }: RunDraft): string[] {
    const sizes = sources.flatMap((source) => {
      const ensemble =
        'ensemble' in source && ensembleSchema.safeParse(ensembleOfDraft(source.ensemble)).data;
      return ensemble ? (ensemble[familyOf(ensemble)] ?? []).map(String) : [];
    });
    return [...new Set(sizes)];
  }

  const before = $derived(form.extending);
  const hasTable = $derived(estimate ?? draft.sources.some((source) => 'ensemble' in source));
</script>

<div class="halves">
  <div>
    <Section title="What to measure">
      <KindFields
        bind:rules={draft.rules}
        before={before?.rules}
        errors={reading.errors}
        onkind={(kind) => changeKind(draft, kind)}
      />
    </Section>
    <Section title="Methods">
      <MethodPicker
        bind:entries={draft.methods}
        samplersOnly={kindOf(draft.rules.kind).needsSampler}
        fixed={before?.methods.length}
        error={reading.errors.methods}
      />
    </Section>
    {#if reading.experiment && hasTable}
      <Section title={estimate ? 'What the pilot found' : 'What will be run'}>
        <PlanTable experiment={reading.experiment} {estimate} />
      </Section>
    {/if}
  </div>
  <div class="instances">
    <Sources bind:sources={draft.sources} before={before?.sources ?? []} />
    {#if draft.methods.some(isSampler)}
      <Section title="Temperatures">
        <LadderEditor
          bind:draft
          {before}
          experiment={reading.experiment}
          sizes={sizesIn(draft)}
          sizesBefore={before ? sizesIn(before) : []}
        />
      </Section>
    {/if}
  </div>
</div>

<style>
  .halves {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  .instances {
    display: flex;
    flex-direction: column;
    border-left: 1px solid var(--border);
  }
  /* A list of files takes whatever height is left. */
  .instances > :global(section:has(.files)) {
    flex: 1;
  }
</style>
