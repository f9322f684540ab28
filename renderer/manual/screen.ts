import type { Screen } from '../app/screens';
import { ICONS } from '../controls/icons';
import Manual from './Manual.svelte';

export default {
  id: 'manual',
  title: 'Help',
  icon: ICONS.help,
  order: 90,
  component: Manual,
} satisfies Screen;
