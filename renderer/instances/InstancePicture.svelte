<script lang="ts">
  import type { InstanceEntry } from '../../core/api/instances';
  import type { State } from '../../core/model/instance';
  import { screenTheme } from '../charts/theme';
  import EmptyState from '../controls/EmptyState.svelte';
  import { Camera } from '../editor/picture/camera.svelte';
  import Footer from '../editor/picture/Footer.svelte';
  import { nearestVertex, NOWHERE, spinLayout, type BoardPoint } from '../editor/picture/layout';
  import { labelsScene, platesScene, pointerScene } from '../editor/picture/scenes';
  import Stage from '../editor/picture/Stage.svelte';
  import { palette } from '../editor/picture/theme.svelte';
  import { answer } from '../host/connection.svelte';
  import { frustrationOf } from './couplers';
  import { couplersScene, statesScene, type CouplerInk } from './instance-scene';
  import { instances } from './instance-store.svelte';

  /** An instance's couplings or, given a state, its spins and the couplers that it frustrates. */
  const { entry, state: shown }: { entry: InstanceEntry; state?: State } = $props();

  const MOST_DRAWN = 150_000;
  let pointed = $state<number>();

  const name = $derived(entry.name);
  const drawable = $derived(
    entry.summary !== undefined && entry.summary.couplers + entry.summary.spins <= MOST_DRAWN,
  );
  const loaded = answer(() => (drawable ? instances.load(name) : undefined));
  const instance = $derived(loaded.value);
  const layout = $derived(instance && spinLayout(instance));
  const camera = new Camera(() => layout?.bounds ?? NOWHERE);
  const frustration = $derived(instance && shown && frustrationOf(instance, shown));

  const colours = $derived(screenTheme().palette);
  const key: readonly [CouplerInk & { meaning: string }, CouplerInk & { meaning: string }] = $derived(
    frustration
      ? [
          { colour: palette().outline, emphasis: 0.5, meaning: 'satisfied' },
          {
            colour: palette().danger,
            emphasis: 1.3,
            meaning: `${frustration.filter(Boolean).length} frustrated`,
          },
        ]
      : [
          { colour: colours[0], emphasis: 0.8, meaning: 'ferromagnetic' },
          { colour: colours[1], emphasis: 0.8, meaning: 'antiferromagnetic' },
        ],
  );
  const content = $derived(
    instance && layout
      ? [
          ...platesScene(layout, palette()),
          ...labelsScene(layout, palette()),
          ...couplersScene(layout, instance, key, (e, strength) => frustration?.[e] ?? strength > 0),
          ...statesScene(layout, shown, colours, palette()),
        ]
      : [],
  );
  const pointer = $derived(
    layout && pointed !== undefined ? pointerScene(layout, pointed, [], palette()) : [],
  );

  function pointAt(point: BoardPoint | undefined): void {
    const nearest = layout && point && nearestVertex(layout, point);
    pointed = nearest && nearest.distance < 3 * layout.radius ? nearest.vertex : undefined;
  }
</script>

{#if entry.fault || loaded.error}
  <EmptyState title="This instance cannot be read" text={entry.fault ?? loaded.error} />
{:else if !drawable}
  <EmptyState title="Too large to draw" text="It can still be solved, raced, proved and used in runs." />
{:else if instance}
  <Stage
    {camera}
    layers={[content, pointer]}
    panning
    role="img"
    tabindex={0}
    aria-label="The instance's graph. Plus and minus zoom, and the arrows move."
    onpoint={pointAt}
    onkeydown={(event) => camera.panByKey(event.key) && event.preventDefault()}
    ondblclick={() => camera.fit()}
  />
  <Footer {camera}>
    {#each key as { colour, meaning } (colour)}
      <i style:background={colour}></i><span class="muted">{meaning}</span>
    {/each}
    <span class="grow truncate muted number">
      {#if pointed !== undefined}
        Spin {instance.labels[pointed]}
      {:else}
        Thicker is stronger.{shown ? ' A filled spin is +1, or x = 1.' : ' Scroll to zoom.'}
      {/if}
    </span>
  </Footer>
{/if}

<style>
  i {
    flex: none;
    width: 14px;
    height: 3px;
  }
</style>
