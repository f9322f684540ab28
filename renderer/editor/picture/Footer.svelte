<script lang="ts">
  import type { Snippet } from 'svelte';
  import { offerActions } from '../../app/actions.svelte';
  import { ICONS } from '../../controls/icons';
  import ActionButton from '../ActionButton.svelte';
  import type { EditorAction } from '../actions';
  import { EDITOR_ICONS } from '../icons';
  import type { Camera } from './camera.svelte';
  import type { Heat } from './scenes';
  import { palette } from './theme.svelte';

  /** The strip under a stage: a status, the key to a heat map, and the zoom. */
  const { camera, heat, children }: { camera: Camera; heat?: Heat; children?: Snippet } = $props();

  const STEP = 1.5;
  const zoom = (name: string, shortcut: string, icon: string, run: () => void): EditorAction => ({
    id: `editor.zoom ${name}`,
    label: `Zoom ${name}`,
    menu: 'View',
    shortcut,
    icon,
    run,
  });
  const actions = [
    zoom('out', '-', EDITOR_ICONS.minus, () => camera.zoomBy(1 / STEP)),
    zoom('in', 'Plus', ICONS.add, () => camera.zoomBy(STEP)),
    zoom('to fit', '0', EDITOR_ICONS.fit, () => camera.fit()),
  ];
  offerActions(actions);
</script>

<div class="row small footer">
  <div class="row grow">{@render children?.()}</div>
  {#if heat}
    <span class="muted truncate">{heat.title}</span>
    {heat.format(heat.least)}
    <span class="ramp" style:background="linear-gradient(to right, {palette().ramp.join()})"></span>
    {heat.format(heat.most)}
  {/if}
  <div class="zoom">
    {#each actions as action (action.id)}<ActionButton {action} />{/each}
  </div>
</div>

<style>
  .footer {
    flex: none;
    height: 36px;
    padding: 0 var(--space-2) 0 var(--space-4);
    white-space: nowrap;
  }
  .ramp {
    flex: none;
    width: 80px;
    height: 8px;
    border-radius: 4px;
  }
  .zoom {
    display: flex;
  }
</style>
