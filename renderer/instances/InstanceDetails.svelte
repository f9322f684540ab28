<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import { significant } from '../../core/digits';
  import type { InstanceSummary } from '../../core/formats/describe';
  import { topologyText } from '../../core/topology/recognise';
  import { FORMAT_TITLES, OUTPUT_FORMATS, type OutputFormat } from '../../core/formats/format';
  import { EXTENSIONS } from '../../core/formats/write';
  import { attempt, toast } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import Facts from '../controls/Facts.svelte';
  import { ICONS } from '../controls/icons';
  import Section from '../controls/Section.svelte';
  import Select from '../controls/Select.svelte';
  import { saveFile } from '../host/files';
  import BestEnergy from './BestEnergy.svelte';
  import { instances } from './instance-store.svelte';
  import OwnStates from './OwnStates.svelte';
  import SolvePanel from './SolvePanel.svelte';

  const { entry, summary }: { entry: InstanceEntry; summary: InstanceSummary } = $props();
  const formats = OUTPUT_FORMATS.map((value) => ({ value, label: FORMAT_TITLES[value] }));
  let format = $derived<OutputFormat>(summary.convention === 'table' ? 'uai' : 'coo');

  const facts = $derived.by(() => {
    const rows: [string, string | false | undefined][] = [
      ['Topology', topologyText(summary.topology)],
      ['Spins', summary.spins.toLocaleString('en')],
      ['States', summary.states !== 2 && String(summary.states)],
      ['Couplers', summary.couplers.toLocaleString('en')],
      ['Weights', summary.weightRange?.map((weight) => significant(weight, 5)).join(' to ')],
      ['Fields', summary.fields.toLocaleString('en')],
      ['Offset', summary.offset !== 0 && String(summary.offset)],
      ['Convention', `${summary.convention}, ${summary.maximise ? 'maximised' : 'minimised'}`],
    ];
    return rows.flatMap(([name, value]) => (value ? [[name, value] as const] : []));
  });

  async function saveInstance(): Promise<void> {
    const { text, notices } = await instances.export({ name: entry.name, format });
    await saveFile(entry.name + EXTENSIONS[format], text);
    if (notices.length > 0) toast(notices.join(' '));
  }
</script>

<BestEnergy {entry} />
<SolvePanel {entry} />
<OwnStates {entry} />
<Section title="Model"><Facts rows={facts} /></Section>
<Section title="Export">
  <div class="row">
    <div class="grow"><Select label="Export format" hideLabel bind:value={format} options={formats} /></div>
    <Button icon={ICONS.export} onclick={() => attempt(saveInstance)}>Instance</Button>
  </div>
</Section>
