<script lang="ts">
  import logo from '../../resources/icon/icon.svg';
  import Button from '../controls/Button.svelte';
  import Icon from '../controls/Icon.svelte';
  import { ICONS } from '../controls/icons';
  import Progress from '../controls/Progress.svelte';
  import { linkTo } from './route.svelte';
  import { SCREENS, type Screen } from './screens';
  import { shortcutText } from './shortcuts';
  import { toggleTheme } from './theme.svelte';

  const { current, onpalette }: { current?: Screen; onpalette: () => void } = $props();
</script>

<nav aria-label="Screens">
  <img src={logo} alt="Subgraph Workbench" width="28" height="28" />
  {#each SCREENS as screen (screen.id)}
    <a href={linkTo(screen.id)} aria-current={screen === current ? 'page' : undefined}>
      <Icon path={screen.icon} size={20} />
      {screen.title}
      {#if screen.progress?.() !== undefined}
        <span class="progress" aria-hidden="true">
          <Progress label={screen.title} fraction={screen.progress?.() ?? 0} />
        </span>
      {/if}
    </a>
  {/each}
  <span class="grow"></span>
  <Button
    variant="quiet"
    icon={ICONS.search}
    label="Commands ({shortcutText('Mod+K')})"
    onclick={onpalette}
  />
  <Button variant="quiet" icon={ICONS.theme} label="Switch theme" onclick={toggleTheme} />
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: center;
    gap: 2px;
    width: 76px;
    padding: 9px 0;
    border-right: 1px solid var(--border);
    background: var(--surface-panel);
    color: var(--text-muted);
  }
  img {
    margin-bottom: var(--space-3);
  }
  a {
    position: relative;
    display: grid;
    justify-items: center;
    gap: 2px;
    width: 66px;
    padding: 7px 0 5px;
    border-radius: var(--radius);
    color: inherit;
    font-size: 11px;
    text-decoration: none;
  }
  .progress {
    position: absolute;
    inset: auto 14px 1px;
  }
  a:hover {
    background: var(--surface-sunken);
  }
  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
