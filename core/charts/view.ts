import { significant } from '../digits';
import type { GroupFacts } from '../experiments/groups';
import type { FitRange } from '../experiments/summary/fits';
import type { Measure, Summary } from '../experiments/summary/summary';
import type { CROSSING_OBSERVABLES } from '../experiments/summary/thermal';
import type { Estimate } from '../statistics/estimate';
import type { ChartSpec, Point, Series } from './chart';
import type { Look } from '../look';
import { methodLook, nthLook } from './looks';
import { methodLabel } from '../methods/algorithms';
import { literal } from './markup';

/** Which part of the results a chart shows. */
export interface Choices extends FitRange {
  readonly measure: Measure;
  readonly statistic: 'mean' | 'median';
  readonly group: string;
  /** A group, on which the methods are compared, or ALL_SIZES for the sizes under one method. */
  readonly sizes: string;
  readonly ensemble: string;
  readonly method: string;
  readonly versus: string;
  /** Its place in the ladder. */
  readonly temperature: number;
  /** What is collapsed, and the exponents that are set. Those that are not are fitted. */
  readonly collapsed: (typeof CROSSING_OBSERVABLES)[number];
  readonly tc?: number;
  readonly nu?: number;
}

export const ALL_SIZES = '';

/** What a chart is made from: one run and any that are laid over it. */
export interface View extends Choices {
  readonly runs: readonly Summary[];
}

export type Chart = Omit<ChartSpec, 'id'>;
export type SeriesIdentity = Pick<Series, 'name' | 'printed' | 'heading' | 'look'>;

/** A series' name and look in the run at `layer`. Runs that are laid over the first are dashed. */
function layered({ runs }: View, layer: number, name: string, printed: string, look: Look): SeriesIdentity {
  const run = runs[layer].name;
  const own = { printed, look: { ...look, dash: layer } };
  return runs.length > 1 ? { ...own, name: `${name} · ${run}`, heading: literal(run) } : { ...own, name };
}

export function printedMethod(method: string): string {
  return literal(methodLabel(method));
}

export function ofMethod(view: View, layer: number, method: string): SeriesIdentity {
  return layered(view, layer, methodLabel(method), printedMethod(method), methodLook(method));
}

export function groupsIn({ runs }: View): GroupFacts[] {
  return runs.flatMap(({ groups }) => groups);
}

/** The printed name of the ensemble that all the groups belong to, if they do, and if it has one. */
export function sharedEnsemble(groups: readonly GroupFacts[]): string | undefined {
  const [first] = groups;
  return first?.title && groups.every(({ title }) => title === first.title)
    ? literal(first.title).replace('±J', () => '$\\pm J$')
    : undefined;
}

const SIZE_LETTERS: Readonly<Partial<Record<string, string>>> = { chimera: 'C', pegasus: 'P', zephyr: 'Z' };

/** `$L = 4$` or `$C_{8}$`. Files go by their own names. */
export function printedSize({ title, family, size, label }: GroupFacts): string {
  if (!title) return literal(label);
  const sides = String(size).replaceAll('x', ' \\times ');
  if (family && SIZE_LETTERS[family]) return `$${SIZE_LETTERS[family]}_{${sides}}$`;
  return typeof size === 'number' ? `$L = ${size}$` : `$${sides}$`;
}

export function ofGroup(view: View, layer: number, group: GroupFacts): SeriesIdentity {
  const groups = groupsIn(view);
  const place = [...new Set(groups.map(({ name }) => name))].indexOf(group.name);
  const printed = listed(printedSize(group), !sharedEnsemble(groups) && sharedEnsemble([group]));
  return layered(view, layer, group.label, printed, nthLook(place));
}

/** For the times of a kind that notes its ladders: how cold they reach, if they agree on that. */
export function printedColdest({ runs }: View): string | undefined {
  const coldest = new Set(
    runs.flatMap(({ curves }) => curves.map(({ betas }) => significant(1 / betas[betas.length - 1]))),
  );
  const [only] = coldest;
  return coldest.size === 1 && Number(only) < Infinity ? `$T \\geq ${only}$` : undefined;
}

/** The parts that are there, as a chart's conditions list them. */
export function listed(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** The view's one group, by its label and as conditions. */
export function chosenGroup(view: View, name: string): { label: string; conditions: string } {
  const group = groupsIn(view).find((each) => each.name === name);
  return {
    label: group?.label ?? name,
    conditions: group ? listed(sharedEnsemble([group]), printedSize(group)) : '',
  };
}

/** A bar that is open at one end runs off the frame there. */
export function pointAt(x: number, { value, low, high, bound }: Estimate): Point {
  const interval =
    bound || (low === null && high === null) ? {} : { low: low ?? -Infinity, high: high ?? Infinity };
  return { x, y: value, ...interval, bound };
}

export const INTERVALS = 'Bars are 95% intervals.';
