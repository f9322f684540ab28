import type { Screen } from '../app/screens';
import Instances from './Instances.svelte';

export default {
  id: 'instances',
  title: 'Instances',
  icon: 'M4 7.5L12 3.5l8 4-8 4zM4 12l8 4 8-4M4 16.5l8 4 8-4',
  order: 20,
  component: Instances,
} satisfies Screen;
