<script lang="ts">
  import { messageOf } from '../../core/errors';
  import Button from '../controls/Button.svelte';
  import EmptyState from '../controls/EmptyState.svelte';
  import Notice from '../controls/Notice.svelte';
  import { connection, isDesktop } from '../host/connection.svelte';
  import Doctor from '../host/Doctor.svelte';
  import Importer from '../instances/Importer.svelte';
  import { helpLink } from '../manual/address';
  import QueueNotices from '../runs/QueueNotices.svelte';
  import { handleKey, offerActions, type Action } from './actions.svelte';
  import { mirrorActionsInMenus } from './native-menu.svelte';
  import Palette from './Palette.svelte';
  import Rail from './Rail.svelte';
  import { go, route } from './route.svelte';
  import { SCREENS } from './screens';
  import StatusBar from './StatusBar.svelte';
  import { toggleTheme } from './theme.svelte';
  import { forgetFailures } from './toast-list.svelte';

  const screen = $derived(SCREENS.find(({ id }) => id === route.screen) ?? SCREENS.at(0));
  let palette = $state(false);

  offerActions([
    ...SCREENS.map(({ id, title }, i): Action => ({
      id: `go-${id}`,
      label: title,
      menu: 'View',
      shortcut: `Mod+${i + 1}`,
      run: () => go(id),
    })),
    { id: 'theme', label: 'Switch theme', menu: 'View', run: toggleTheme },
    { id: 'manual', label: 'Manual', menu: 'Help', run: () => go('manual') },
    {
      ...{ id: 'help', label: 'Help on this screen', menu: 'Help', shortcut: 'F1' },
      enabled: () => screen?.id !== 'manual',
      run: () => screen && (location.hash = helpLink(screen)),
    },
    { id: 'palette', label: 'Commands…', menu: 'Help', shortcut: 'Mod+K', run: () => (palette = true) },
  ]);
  if (isDesktop) mirrorActionsInMenus();

  // A failure belongs to the screen that it happened on, and a lost connection's to the time without one.
  $effect(() => {
    void screen;
    if (!connection.lost) forgetFailures();
  });
</script>

<svelte:window onkeydown={handleKey} />
<svelte:head><title>{screen?.title} · Subgraph Workbench</title></svelte:head>

<div class="app">
  <Rail current={screen} onpalette={() => (palette = true)} />
  <main>
    {#if connection.lost}
      <Notice tone="warning">
        The workbench does not answer. Trying again… If it was restarted, open the address that it printed.
      </Notice>
    {/if}
    <QueueNotices />
    {#key screen}
      <svelte:boundary onerror={(error) => console.error(error)}>
        {#if screen}<screen.component />{/if}
        {#snippet failed(error, reset)}
          <EmptyState title="This screen has failed" text={messageOf(error)}>
            <Button onclick={reset}>Try again</Button>
          </EmptyState>
        {/snippet}
      </svelte:boundary>
    {/key}
    <StatusBar {screen} />
  </main>
</div>
{#if palette}<Palette onclose={() => (palette = false)} />{/if}
<Importer />
<Doctor />

<style>
  .app {
    display: flex;
    height: 100%;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
