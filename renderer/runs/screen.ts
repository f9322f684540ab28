import type { Screen } from '../app/screens';
import { fractionDone, queue } from './queue.svelte';
import Runs from './Runs.svelte';

export default {
  id: 'runs',
  title: 'Runs',
  icon: 'M4 6h16M4 12h16M4 18h7M15.5 15.5l4.5 2.5-4.5 2.5z',
  order: 60,
  component: Runs,
  progress: () => queue.running && fractionDone(queue.running),
} satisfies Screen;
