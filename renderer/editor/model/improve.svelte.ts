import { widthFor, type Goal } from '../../../core/improve/goal';
import { editor } from './editor.svelte';
import { collections } from './library.svelte';

export const DURATIONS = [
  { value: 15, label: 'for 15 seconds' },
  { value: 60, label: 'for a minute' },
  { value: 600, label: 'for ten minutes' },
  { value: 3600, label: 'for an hour' },
  { value: 36_000, label: 'for a night (10 h)' },
];

/** What the next search is asked for. The search itself is the host's. */
export const improving = $state({ algorithm: 'gs' as Goal['algorithm'], seconds: 60 });

export async function pursue(goal: Goal): Promise<void> {
  await collections.improve({ goal, seconds: improving.seconds });
  editor.dialog = 'leaderboard';
}

/** Starts from the collection in hand, on disorders like the paper's. */
export function improve(): Promise<void> {
  const { collection: start, board } = editor;
  return pursue({ start, board, algorithm: improving.algorithm, width: widthFor(start, board), range: 7 });
}
