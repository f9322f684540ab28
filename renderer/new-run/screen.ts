import type { Screen } from '../app/screens';
import NewRun from './NewRun.svelte';

export default {
  id: 'new-run',
  title: 'New run',
  icon: 'M9 3.5h6M10 3.5V10L5 18.5a1.3 1.3 0 001.1 2h11.8a1.3 1.3 0 001.1-2L14 10V3.5M7.3 15h9.4',
  order: 50,
  component: NewRun,
} satisfies Screen;
