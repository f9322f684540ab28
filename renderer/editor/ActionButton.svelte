<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isEnabled, perform } from '../app/actions.svelte';
  import { shortcutText } from '../app/shortcuts';
  import Button from '../controls/Button.svelte';
  import type { EditorAction } from './actions';

  /** Without children it shows the action's icon. Its tooltip teaches the shortcut. */
  interface Props {
    action: EditorAction;
    variant?: 'plain' | 'primary' | 'quiet';
    children?: Snippet;
  }

  const { action, variant, children }: Props = $props();
</script>

<Button
  variant={variant ?? (children ? 'plain' : 'quiet')}
  icon={children ? undefined : action.icon}
  label={children ? undefined : action.label}
  title={action.shortcut ? `${action.label} (${shortcutText(action.shortcut)})` : action.label}
  pressed={action.pressed?.()}
  disabled={!isEnabled(action)}
  onclick={() => perform(action)}
  {children}
/>
