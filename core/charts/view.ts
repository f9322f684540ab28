import type { Measure, Summary } from '../experiments/summary/summary';
import type { Estimate } from '../statistics/estimate';
import type { Look, Point } from './chart';
import { methodLabel, methodLook } from './looks';

/** Which part of the results a chart shows. */
export interface Choices {
  readonly measure: Measure;
  readonly statistic: 'mean' | 'median';
  readonly group: string;
  readonly method: string;
  readonly versus: string;
  /** Its place in the ladder. */
  readonly temperature: number;
}

/** What a chart is made from: one run and any that are laid over it. */
export interface View extends Choices {
  readonly runs: readonly Summary[];
}

/** A series' name and look in the run at `layer`. Runs that are laid over the first are dashed and hollow. */
export function layered(
  { runs }: View,
  layer: number,
  name: string,
  look: Look,
): { name: string; look: Look } {
  return { name: runs.length > 1 ? `${name} · ${runs[layer].name}` : name, look: { ...look, dash: layer } };
}

export function ofMethod(view: View, layer: number, method: string): { name: string; look: Look } {
  return layered(view, layer, methodLabel(method), methodLook(method));
}

export function pointAt(x: number, { value, low, high, bound }: Estimate): Point {
  const interval = low === null || high === null ? {} : { low, high };
  return { x, y: value, ...interval, bound };
}

export const INTERVALS = 'Bars are 95% intervals.';
