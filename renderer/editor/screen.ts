import type { Screen } from '../app/screens';
import Collections from './Collections.svelte';

export default {
  id: 'collections',
  title: 'Collections',
  icon: 'M4 5h16M5 5v14M12 5v14M19 5v14M5 12h3M12 12h3M5 19h3M12 19h3',
  order: 30,
  component: Collections,
} satisfies Screen;
