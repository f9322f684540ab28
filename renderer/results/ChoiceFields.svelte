<script lang="ts">
  import { measuresOf } from '../../core/charts/comparison';
  import { methodLabel } from '../../core/charts/looks';
  import { measureLabel } from '../../core/charts/scaling';
  import type { Choices, View } from '../../core/charts/view';
  import { significant } from '../../core/digits';
  import { capitalised } from '../../core/words';
  import Select from '../controls/Select.svelte';

  interface Props {
    view: View;
    uses: readonly (keyof Choices)[];
    onchoose: (chosen: Partial<Choices>) => void;
  }

  const { view, uses, onchoose }: Props = $props();

  type Option = { value: string | number; label: string };

  const fields = $derived.by((): Record<keyof Choices, [label: string, options: Option[]]> => {
    const [run] = view.runs;
    const methods = run.methods.map((value) => ({ value, label: methodLabel(value) }));
    const betas = run.curves.find(({ group }) => group === view.group)?.betas ?? [];
    return {
      measure: [
        'Measure',
        measuresOf(run).map((value) => ({ value, label: capitalised(measureLabel(run.kind, value)) })),
      ],
      statistic: [
        'Over instances',
        ['mean', 'median'].map((value) => ({ value, label: capitalised(value) })),
      ],
      group: ['Instances', run.groups.map(({ name }) => ({ value: name, label: name }))],
      method: ['Method', methods],
      versus: ['Against', methods],
      temperature: [
        'Temperature',
        betas.map((beta, value) => ({ value, label: `β = ${significant(beta, 4)}` })),
      ],
    };
  });
</script>

{#each uses as key (key)}
  <Select
    label={fields[key][0]}
    value={view[key]}
    options={fields[key][1]}
    onchange={(value) => onchoose({ [key]: value })}
  />
{/each}
