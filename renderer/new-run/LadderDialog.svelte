<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { ladderChart } from '../../core/charts/ladder';
  import { methodLabel } from '../../core/methods/algorithms';
  import type { Experiment } from '../../core/experiments/experiment';
  import { tuningSchema, type Tuning } from '../../core/experiments/ladder-settings';
  import type { LadderResult } from '../../core/experiments/jobs';
  import type { WorkerActivity } from '../../core/experiments/run';
  import { capitalised } from '../../core/words';
  import Plot from '../charts/Plot.svelte';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Progress from '../controls/Progress.svelte';
  import Select from '../controls/Select.svelte';
  import { LongCall } from '../host/long-call.svelte';
  import { runs } from '../runs/queue.svelte';

  interface Props {
    experiment: Experiment;
    method: string;
    sizes: readonly string[];
    tuning?: Tuning;
    onuse: (betas: readonly number[], size?: string) => void;
    onclose: () => void;
  }

  const { experiment, method, sizes, tuning, onuse, onclose }: Props = $props();
  const task = new LongCall<LadderResult, Pick<WorkerActivity, 'detail' | 'fraction'>>();
  const wanted = $state(untrack(() => ({ ...(tuning ?? tuningSchema.parse({})) })));
  let size = $state(untrack(() => sizes.at(0)));

  function find(tuned?: Tuning): void {
    void task.start((options) => runs.ladder({ experiment, method, group: size, tuning: tuned }, options));
  }

  function use(): void {
    if (task.result) onuse(task.result.betas, size);
    onclose();
  }

  onMount(find);
</script>

<Dialog title="The ladder of {methodLabel(method)}" width={680} {onclose} onsubmit={() => find(wanted)}>
  <div class="columns">
    {#if sizes.length > 0}
      <Select
        label="Size"
        bind:value={size}
        options={sizes.map((value) => ({ value, label: value }))}
        onchange={() => find()}
      />
    {/if}
    <NumberField label="Target exchange rate" bind:value={wanted.rate} min={0.01} max={0.95} />
    <NumberField label="Trial disorders" bind:value={wanted.disorders} integer min={1} max={1000} />
    <div class="tune"><Button type="submit">Tune</Button></div>
  </div>
  <div class="stack result">
    {#if task.result}
      {@const chart = ladderChart(method, task.result)}
      <Plot spec={chart} />
      <p class="small"><span class="muted">{chart.caption} The betas:</span> {task.result.betas.join(' ')}</p>
    {:else if task.error}
      <Notice tone="danger">{task.error}</Notice>
    {:else}
      <Progress label="Measuring" fraction={task.progress?.fraction ?? 0} />
      <p class="muted">{capitalised(task.progress?.detail ?? 'starting')}…</p>
    {/if}
  </div>
  {#snippet buttons()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!task.result} onclick={use}>Use this ladder</Button>
  {/snippet}
</Dialog>

<style>
  .tune {
    display: grid;
    margin-top: 20px;
  }
  .result {
    justify-content: center;
    height: 340px;
  }
</style>
