export interface Palette {
  readonly paper: string;
  readonly plate: string;
  readonly band: string;
  /** Edges and vertices outside the subgraph. */
  readonly faint: string;
  readonly outline: string;
  readonly held: string;
  readonly text: string;
  readonly ink: string;
  readonly warning: string;
  readonly danger: string;
  readonly halo: string;
  /** From least to most. Lightness runs one way, so that it survives greyscale. */
  readonly ramp: readonly string[];
}

const SHADES = 16;

function rampThrough(...stops: readonly string[]): string[] {
  const channel = (stop: string, i: number): number => parseInt(stop.slice(1 + 2 * i, 3 + 2 * i), 16);
  return Array.from({ length: SHADES }, (_, shade) => {
    const at = (shade / (SHADES - 1)) * (stops.length - 1);
    const [from, to, mix] = [stops[Math.floor(at)], stops[Math.ceil(at)], at % 1];
    const mixed = [0, 1, 2].map((i) => Math.round((1 - mix) * channel(from, i) + mix * channel(to, i)));
    return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
  });
}

const LIGHT_RAMP = rampThrough('#eed986', '#9ccf9f', '#4db0b8', '#2f7cc0', '#27389b');
const DARK_RAMP = rampThrough('#343c7a', '#3a68c0', '#3fa6c4', '#8fd9ae', '#f6efa6');

export function screenPalette(token: (name: string) => string, dark: boolean): Palette {
  return {
    paper: token('surface'),
    plate: token('surface-panel'),
    band: token('accent-soft'),
    faint: token('border'),
    outline: token('border-strong'),
    held: token('accent'),
    text: token('text-muted'),
    ink: token('text'),
    warning: token('warning'),
    danger: token('danger'),
    halo: token('danger-soft'),
    ramp: dark ? DARK_RAMP : LIGHT_RAMP,
  };
}

/** Figures are for white paper, whatever the theme. */
export const COLOUR_PRINT: Palette = {
  paper: '#ffffff',
  plate: '#f4f5f7',
  band: '#e5edfc',
  faint: '#c4c9d2',
  outline: '#9aa2b0',
  held: '#1d48a6',
  text: '#30343c',
  ink: '#000000',
  warning: '#b06d00',
  danger: '#b92d2a',
  halo: '#fdeceb',
  ramp: LIGHT_RAMP,
};

export const GREY_PRINT: Palette = {
  paper: '#ffffff',
  plate: '#f4f4f4',
  band: '#e6e6e6',
  faint: '#c4c4c4',
  outline: '#9c9c9c',
  held: '#000000',
  text: '#000000',
  ink: '#000000',
  warning: '#666666',
  danger: '#000000',
  halo: '#e6e6e6',
  ramp: rampThrough('#d0d0d0', '#000000'),
};
