import type { Screen } from '../app/screens';
import Results from './Results.svelte';

export default {
  id: 'results',
  title: 'Results',
  icon: 'M4 4v16h16M7.5 16l4-5 3 2.5L20 6',
  order: 70,
  component: Results,
} satisfies Screen;
