<script lang="ts">
  import { measuresOf } from '../../core/charts/comparison';
  import { methodLabel } from '../../core/methods/algorithms';
  import { ALL_SIZES, type Choices, type View } from '../../core/charts/view';
  import { significant } from '../../core/digits';
  import { lengthOf } from '../../core/experiments/groups';
  import { capitalised } from '../../core/words';
  import Select from '../controls/Select.svelte';
  import ExponentField from './ExponentField.svelte';

  interface Props {
    view: View;
    uses: readonly (keyof Choices)[];
    onchoose: (chosen: Partial<Choices>) => void;
  }

  const { view, uses, onchoose }: Props = $props();

  type Option = { value: string | number | undefined; label: string };

  const fields = $derived.by(
    (): Record<Exclude<keyof Choices, 'tc' | 'nu'>, [label: string, options: Option[]]> => {
      const [run] = view.runs;
      const methods = run.methods.map((value) => ({ value, label: methodLabel(value) }));
      const groups = run.groups.map(({ name, label }) => ({ value: name, label }));
      const betas = run.curves.find(({ group }) => group === view.group)?.betas ?? [];
      const sizes = [...new Map(run.groups.map((group) => [lengthOf(group), String(group.size)]))]
        .map(([value, label]) => ({ value, label }))
        .sort((a, b) => a.value - b.value);
      const ends = (label: string, some: Option[]): Option[] =>
        sizes.length > 2 ? [{ value: undefined, label }, ...some] : [];
      const hasLength = run.curves.some(({ observables }) => observables.xiOverL);
      return {
        measure: [
          'Measure',
          measuresOf(run).map(([value, { label }]) => ({ value, label: capitalised(label) })),
        ],
        statistic: [
          'Over instances',
          ['mean', 'median'].map((value) => ({ value, label: capitalised(value) })),
        ],
        fitFrom: [
          'Fit from size',
          ends(
            'The smallest',
            sizes.slice(1).filter(({ value }) => value < (view.fitTo ?? sizes[sizes.length - 1].value)),
          ),
        ],
        fitTo: [
          'Fit up to size',
          ends(
            'The largest',
            sizes.slice(0, -1).filter(({ value }) => value > (view.fitFrom ?? sizes[0].value)),
          ),
        ],
        group: ['Instances', groups],
        sizes: ['Instances', groups.length > 1 ? [{ value: ALL_SIZES, label: 'All sizes' }, ...groups] : []],
        ensemble: [
          'Ensemble',
          [...new Set(run.groups.map(({ ensemble }) => ensemble))].map((value) => ({ value, label: value })),
        ],
        method: ['Method', uses.includes('sizes') && view.sizes !== ALL_SIZES ? [] : methods],
        versus: ['Against', methods],
        temperature: [
          'Temperature',
          betas.map((beta, value) => ({
            value,
            label: `T = ${beta > 0 ? significant(1 / beta) : '∞'}, β = ${significant(beta, 4)}`,
          })),
        ],
        collapsed: [
          'Quantity',
          hasLength
            ? [
                { value: 'xiOverL', label: 'ξ / L' },
                { value: 'binderRatio', label: 'Binder ratio' },
              ]
            : [],
        ],
      };
    },
  );
</script>

{#each uses as key (key)}
  {#if key === 'tc' || key === 'nu'}
    <ExponentField
      label={key === 'tc' ? 'Critical temperature' : 'Exponent ν'}
      allowsZero={key === 'tc'}
      value={view[key]}
      onchange={(value) => onchoose({ [key]: value })}
    />
  {:else if fields[key][1].length > 1}
    <Select
      label={fields[key][0]}
      value={view[key]}
      options={fields[key][1]}
      onchange={(value) => onchoose({ [key]: value })}
    />
  {/if}
{/each}
