<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { energyText } from '../../core/digits';
  import { writeStates } from '../../core/states/write-states';
  import { capitalised } from '../../core/words';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Facts from '../controls/Facts.svelte';
  import { ICONS } from '../controls/icons';
  import Section from '../controls/Section.svelte';
  import Select from '../controls/Select.svelte';
  import { saveFile } from '../host/files';
  import { energyWord, instances } from './instance-store.svelte';
  import { evaluator, type OwnStates } from './search.svelte';

  /** A list of more is no use for choosing. The saved file has them all. */
  const MOST_LISTED = 200;

  const { entry }: { entry: InstanceEntry } = $props();
  const own = $derived(evaluator.statesOf(entry.name));

  const shown = (energy: number): string => (Number.isFinite(energy) ? energyText(energy) : 'forbidden');

  function factsOf({ fileName, ranked }: OwnStates): (readonly [string, string])[] {
    const at = (rank: number): string => shown(ranked[rank].energy);
    const middle = (ranked[(ranked.length - 1) >> 1].energy + ranked[ranked.length >> 1].energy) / 2;
    const spread = [
      ['Best', at(0)],
      ['Median', shown(middle)],
      ['Worst', at(ranked.length - 1)],
    ] as const;
    return [
      ['File', fileName],
      ['States', ranked.length.toLocaleString('en')],
      ...(ranked.length > 1 ? spread : [[capitalised(energyWord(entry)), at(0)] as const]),
    ];
  }

  async function save({ name, ranked }: OwnStates): Promise<void> {
    const rows = ranked.toSorted((a, b) => a.row - b.row).map(({ state }) => ({ state }));
    await saveFile(`${name}-energies.csv`, writeStates(await instances.load(name), rows, 'csv').text);
  }
</script>

<Section title="Your states">
  {#if own}
    <Facts rows={factsOf(own)} />
    {#each own.notices as notice (notice)}<p class="muted small">{notice}</p>{/each}
    {#if own.ranked.length > 1}
      <Select
        label="State to draw"
        value={own.rank}
        options={own.ranked
          .slice(0, MOST_LISTED)
          .map(({ row, energy }, value) => ({ value, label: `${shown(energy)} (state ${row})` }))}
        onchange={(rank) => evaluator.show({ ...own, rank })}
      />
    {/if}
    <Button icon={ICONS.export} onclick={() => attempt(() => save(own))}>With energies as CSV</Button>
  {/if}
  <Button icon={ICONS.import} onclick={() => attempt(() => evaluator.choose(entry.name))}>
    Evaluate a file of states…
  </Button>
</Section>
