import { MARKERS, type Look } from './chart';

export interface ChartTheme {
  readonly background: string;
  readonly text: string;
  readonly axis: string;
  readonly grid: string;
  readonly font: string;
  readonly palette: readonly string[];
}

/** After Okabe and Ito's colours for colour-blind readers, with a violet and a brown for their yellow. */
export const LIGHT_PALETTE = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#5d3a9b',
  '#8c6239',
  '#333333',
];
export const DARK_PALETTE = [
  '#4da3e0',
  '#f5803c',
  '#2fc79b',
  '#e39bc4',
  '#f0bb45',
  '#a5dbfa',
  '#a98ae6',
  '#c49a6c',
  '#d8d8d8',
];

export const PAPER: ChartTheme = {
  background: '#ffffff',
  text: '#000000',
  axis: '#333333',
  grid: '#e8e8e8',
  font: 'Arial, "Liberation Sans", Helvetica, "DejaVu Sans", sans-serif',
  palette: LIGHT_PALETTE,
};

export const DASHES: readonly (readonly number[])[] = [[], [6, 4], [2, 3], [8, 3, 2, 3]];

export function colourOf({ colour }: Look, theme: Pick<ChartTheme, 'palette' | 'axis'>): string {
  return colour === undefined ? theme.axis : theme.palette[colour % theme.palette.length];
}

/** The look of the nth of several things that are not methods, such as sizes. */
export function nthLook(index: number): Look {
  return { colour: index, marker: MARKERS[index % MARKERS.length] };
}

export const GUIDE: Look = { marker: 'circle', dash: 1 };

/** Methods that meet in a preset differ in both colour and marker. */
const USUAL_LOOKS = new Map<string, Look>([
  ['pt-tw1', { colour: 0, marker: 'circle' }],
  ['pt-tw0', { colour: 1, marker: 'rect' }],
  ['gs-tw1', { colour: 2, marker: 'triangle' }],
  ['gs-tw2', { colour: 3, marker: 'rectRot' }],
  ['pt-tw2', { colour: 4, marker: 'crossRot' }],
  ['pt-tw3', { colour: 7, marker: 'triangle' }],
  ['pt-tw4', { colour: 6, marker: 'rectRot' }],
  ['pt-tw6', { colour: 8, marker: 'star' }],
  ['pt-tw1+icm', { colour: 5, marker: 'cross' }],
  ['pt-tw0+icm', { colour: 6, marker: 'star' }],
  ['sa', { colour: 8, marker: 'crossRot' }],
]);
/** The first colours are kept for the paper's four methods. */
const KEPT_COLOURS = 4;

/** A method's look follows from its name alone, so that it is the same in every chart of every run. */
export function methodLook(name: string): Look {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1_000_003, 7);
  const colour = KEPT_COLOURS + (hash % (LIGHT_PALETTE.length - KEPT_COLOURS));
  return USUAL_LOOKS.get(name) ?? { colour, marker: MARKERS[hash % MARKERS.length] };
}

/** `pt-tw1` as the paper writes it. The name of a user's collection keeps its case. */
export function methodLabel(name: string): string {
  return name.replace(/^(gs|pt|sa)(-tw\d+)?(\+icm)?(:|$)/, (algorithm) =>
    algorithm.toUpperCase().replace(':', ': '),
  );
}
