import type { Screen } from '../app/screens';
import Race from './Race.svelte';

export default {
  id: 'race',
  title: 'Race',
  icon: 'M5 21V4M5 5c5-2.5 9 2.5 14 0v9c-5 2.5-9-2.5-14 0',
  order: 40,
  component: Race,
} satisfies Screen;
