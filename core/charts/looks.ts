import { ALGORITHMS } from '../methods/algorithms';
import { MARKERS, type Look } from '../look';

export interface ChartTheme {
  readonly background: string;
  readonly text: string;
  readonly axis: string;
  readonly grid: string;
  readonly font: string;
  readonly italicFont: string;
  readonly palette: readonly string[];
  /** In pixels. */
  readonly markerRadius: number;
  /** How much thicker its lines are than on paper. */
  readonly weight: number;
}

/**
 * The first nine are after Okabe and Ito's colours for colour-blind readers, with a violet and a brown for their
 * yellow. The rest, one for each further marker, are for charts so full that only the markers can be relied on.
 */
export const LIGHT_PALETTE = [
  ...['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#5d3a9b', '#8c6239', '#333333'],
  ...['#b2182b', '#7a9a01', '#882266', '#1b5e20', '#f4777f', '#14286e', '#00b5b8', '#9c8ade', '#7d8a96'],
  ...['#c837c8', '#5c5200'],
];
export const DARK_PALETTE = [
  ...['#4da3e0', '#f5803c', '#2fc79b', '#e39bc4', '#f0bb45', '#a5dbfa', '#a98ae6', '#c49a6c', '#d8d8d8'],
  ...['#f2545b', '#a9cc2f', '#d1609f', '#5cb85c', '#ffb3b0', '#7482f0', '#3ee0e3', '#d3c8ff', '#8f9ca8'],
  ...['#f07af0', '#e8e08a'],
];
const SAFE_COLOURS = 9;

/** The names under which the host registers the font of its figures. */
export const PAPER_FAMILIES = { upright: 'Figure Upright', italic: 'Figure Italic' } as const;

export const PAPER: ChartTheme = {
  background: '#ffffff',
  text: '#000000',
  axis: '#000000',
  grid: '#dddddd',
  font: `"${PAPER_FAMILIES.upright}", sans-serif`,
  italicFont: `"${PAPER_FAMILIES.italic}", sans-serif`,
  palette: LIGHT_PALETTE,
  markerRadius: 2.7,
  weight: 1,
};

/** Short enough to show on either side of a marker in a legend. */
export const DASHES: readonly (readonly number[])[] = [[], [4, 2.5], [1.2, 1.8], [4.5, 1.6, 1.2, 1.6]];

export function colourOf({ colour }: Look, theme: Pick<ChartTheme, 'palette' | 'axis'>): string {
  return colour === undefined ? theme.axis : theme.palette[colour % theme.palette.length];
}

/** The look of the nth of several things that are not methods, such as sizes. */
export function nthLook(index: number): Look {
  return { colour: index, marker: MARKERS[index % MARKERS.length] };
}

export const GUIDE: Look = { marker: 'circle', dash: 1 };

const USUAL_LOOKS = new Map(ALGORITHMS.flatMap(({ looks }) => Object.entries(looks)));
/** The first colours are kept for the paper's four methods. */
const KEPT_COLOURS = 4;
const PLAIN_MARKERS = 11;

/** A method's look follows from its name alone, so that it is the same in every chart of every run. */
export function methodLook(name: string): Look {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1_000_003, 7);
  const colour = KEPT_COLOURS + (hash % (SAFE_COLOURS - KEPT_COLOURS));
  return USUAL_LOOKS.get(name) ?? { colour, marker: MARKERS[hash % PLAIN_MARKERS] };
}
