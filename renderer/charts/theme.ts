import { DARK_PALETTE, LIGHT_PALETTE, type ChartTheme } from '../../core/charts/looks';
import { theme, token } from '../app/theme.svelte';

/** The colours of a chart on the screen. It is reactive. */
export function screenTheme(): ChartTheme {
  return {
    background: token('surface'),
    text: token('text'),
    axis: token('text-muted'),
    grid: token('surface-sunken'),
    font: token('font'),
    italicFont: token('font'),
    palette: theme.dark ? DARK_PALETTE : LIGHT_PALETTE,
    markerRadius: 4,
    weight: 1.3,
  };
}
