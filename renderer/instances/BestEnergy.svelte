<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { methodLabel } from '../../core/methods/algorithms';
  import { energyText, significant } from '../../core/digits';
  import Badge from '../controls/Badge.svelte';
  import Button from '../controls/Button.svelte';
  import Progress from '../controls/Progress.svelte';
  import Section from '../controls/Section.svelte';
  import { capitalised, roughTime } from '../../core/words';
  import { answer } from '../host/connection.svelte';
  import { energyWord, instances, proof, prove } from './instance-store.svelte';
  import StateExport from './StateExport.svelte';

  const { entry }: { entry: InstanceEntry } = $props();
  const name = $derived(entry.name);
  const proven = $derived(entry.best?.proven);
  const estimate = answer((signal) => (proven ? undefined : instances.estimateProof(name, { signal })));

  const memoryText = (bytes: number): string =>
    bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${significant(bytes / 1e9, 2)} GB`;
</script>

<Section title="Best {energyWord(entry)}">
  {#if entry.best}
    <div class="row">
      <strong class="grow truncate">{energyText(entry.best.energy)}</strong>
      <Badge tone={proven ? 'good' : 'neutral'}>{proven ? 'proven' : 'best known'}</Badge>
    </div>
    {#if !proven}<p class="muted small">
        Found by {methodLabel(entry.best.by)}. A better one may exist.
      </p>{/if}
    <StateExport {name} />
  {:else}
    <p class="muted">None yet. Solve finds one, and a proof settles it.</p>
  {/if}

  {#if proof.name === name}
    {@const { stage = 'Starting', fraction = 0, secondsLeft } = proof.progress ?? {}}
    <Progress label="Proof" {fraction} />
    <div class="row">
      <span class="grow small muted">
        {capitalised(stage)}{secondsLeft === undefined ? '' : `, about ${roughTime(secondsLeft)} left`}
      </span>
      <Button onclick={proof.cancel}>Cancel</Button>
    </div>
  {:else if estimate.value?.fits}
    {@const { seconds, bytes, width } = estimate.value}
    <Button disabled={proof.name !== undefined} onclick={() => prove(name)}>Prove the ground state</Button>
    <p class="muted small">
      About {roughTime(seconds)} and {memoryText(bytes)}, at a width of {width} single spins.
      {#if proof.name}The proof of {proof.name} must end first.{/if}
    </p>
  {:else if !proven}
    <p class="muted small">
      {estimate.value?.reason || estimate.error || 'Estimating what a proof would take…'}
    </p>
  {/if}
</Section>

<style>
  strong {
    font-size: var(--text-huge);
    font-weight: 500;
  }
</style>
