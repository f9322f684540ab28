import { theme, token } from '../../app/theme.svelte';
import { screenPalette, type Palette } from './palette';

const current = $derived(screenPalette(token, theme.dark));

/** The picture's colours in the present theme. It is reactive. */
export function palette(): Palette {
  return current;
}
