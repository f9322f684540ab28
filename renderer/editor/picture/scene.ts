import type { BoardBox, BoardLabel, Segments } from './layout';

/** A picture as a list of shapes, back to front. The screen, the PNG and the SVG are all made from one. */
export type Scene = readonly Shape[];

export type Shape = Lines | Boxes | Texts;

/** Lines have round ends, so one of no length is a dot. */
export interface Lines {
  readonly kind: 'lines';
  readonly colour: string;
  readonly width: number;
  readonly segments: readonly Segments[];
  /** The width of the fine detail that they are there for, if so. A canvas leaves out what is too fine to see. */
  readonly detail?: number;
}

export interface Boxes {
  readonly kind: 'boxes';
  readonly colour: string;
  /** The width of a dashed outline, drawn in place of a fill. */
  readonly outline?: number;
  readonly rounding: number;
  readonly boxes: readonly BoardBox[];
}

/** Each text is centred on its point. */
export interface Texts {
  readonly kind: 'texts';
  readonly colour: string;
  readonly size: number;
  readonly labels: readonly BoardLabel[];
}

export const FONT = 'Helvetica, Arial, sans-serif';
/** From the middle of a digit down to its baseline, in ems. */
export const BASELINE = 0.35;
export const DASHES = [4, 3];

export function lines(colour: string, width: number, segments: readonly Segments[]): Lines {
  return { kind: 'lines', colour, width, segments };
}
