import { traitsOf, type Board } from '../collections/board';
import { SHIPPED_COLLECTIONS } from '../collections/built-in';
import {
  kindOf,
  type Collection,
  type Design,
  type Pattern,
  type SearchSettings,
} from '../collections/collection';
import { formatCollection } from '../collections/file';
import { inferPattern } from '../collections/infer-pattern';
import { Inspector, type CollectionReport } from '../collections/inspect';
import { placementsOf } from '../collections/pattern';
import { sketchOf } from '../collections/sketch';
import { automaticCollection } from '../collections/starters';
import { finish } from '../graph/work';
import { algorithmOf } from '../methods/algorithms';
import type { Random } from '../random';
import { measureOf, type Goal } from './goal';
import { freshPattern, pick, rebanded, regrown, resized, restepped, type TileScope } from './tiles';

export interface VariationInput extends Pick<Goal, 'board' | 'algorithm' | 'width'> {
  readonly parents: readonly Collection[];
  readonly seed: number;
  /** Whether a variation must cover every edge. */
  readonly coversEdges: boolean;
}

export interface Variation {
  readonly collection: Collection;
  /** How it differs from its parent, in a few words. */
  readonly change: string;
}

interface VariationScope extends TileScope, Pick<VariationInput, 'algorithm' | 'parents'> {}

/** One kind of change. It gives nothing where it does not apply. */
interface Move {
  readonly change: string;
  /** Whether it is idle unless it brings new subgraphs. */
  readonly reshapes?: boolean;
  /** How often it is tried, beside the others. */
  readonly weight: number;
  apply(parent: Collection, scope: VariationScope): Partial<Collection> | undefined | false;
}

const MOST_TRIES = 30;
const MOST_MIXED = 4;
/** Each is planned on every worker, which takes longer than a short timing. */
const MOST_PLACEMENTS = 512;
/** The chance of one more move, after each. Some gains need two at once, such as a tile and its patience. */
const FURTHER_MOVE = 0.3;

const hasCells = ({ board }: VariationScope): boolean => traitsOf(board.kind).sides > 0;
/** Other searches only descend by the collection, and have no use for its other settings. */
const perturbs = (scope: VariationScope): boolean => algorithmOf(scope).settingsKey === 'search';
const samples = (scope: VariationScope): boolean => measureOf(scope) === 'autocorrelation';

/** A sampler that draws its subgraphs at random takes no notice of their order. */
function reordering(apply: Move['apply']): Move['apply'] {
  return (parent, scope) => (!samples(scope) || parent.schedule === 'sweep') && apply(parent, scope);
}

function changeDesign(
  change: (design: Design, scope: VariationScope) => Design | undefined | false,
): Move['apply'] {
  return ({ subgraphs }, scope) => {
    const entry = scope.random.below(subgraphs.length);
    const design = change(subgraphs[entry], scope);
    return design && { subgraphs: subgraphs.with(entry, design) };
  };
}

function changePattern(
  change: (pattern: Pattern, scope: VariationScope) => Pattern | undefined,
  holes?: number,
): Move['apply'] {
  return changeDesign(({ name, weight, pattern: before }, scope) => {
    const pattern = before && change(before, scope);
    const design = pattern && { name, weight, pattern };
    return design && holes !== undefined ? regrown(design, holes, scope) : design;
  });
}

function changeSetting(
  name: keyof SearchSettings,
  change: (value: number | undefined, random: Random) => number,
): Move['apply'] {
  return ({ search }, scope) =>
    (name === 'patience' ? !samples(scope) : perturbs(scope)) && {
      search: { ...search, [name]: change(search?.[name], scope.random) },
    };
}

/** A setting moves by a random factor of about exp(spread), and keeps two digits. */
function nudged(value: number, spread: number, random: Random): number {
  return Number((value * Math.exp(spread * random.gaussian())).toPrecision(2));
}

const MOVES: readonly Move[] = [
  {
    change: 'regrown in part',
    reshapes: true,
    weight: 8,
    // Where a pattern is to be had, a drawing is not worth refining: it fits one size only.
    apply: changeDesign(
      (design, scope) =>
        (design.pattern !== undefined || !hasCells(scope)) &&
        regrown(design, 1 + scope.random.below(4), scope),
    ),
  },
  { change: 'another period', reshapes: true, weight: 3, apply: changePattern(resized, 1) },
  { change: 'band added or removed', reshapes: true, weight: 1.5, apply: changePattern(rebanded, 0) },
  { change: 'shifts reordered', weight: 2, apply: reordering(changePattern(restepped)) },
  {
    change: 'turns switched',
    weight: 0.3,
    apply: changePattern((pattern) => ({ ...pattern, transpose: !pattern.transpose })),
  },
  {
    change: 'new tile',
    reshapes: true,
    weight: 4,
    apply: (_, scope) => hasCells(scope) && { subgraphs: [freshPattern(scope)] },
  },
  {
    change: 'made a pattern',
    weight: 1,
    apply({ subgraphs }, { board, random }) {
      const design = pick(subgraphs, random);
      const pattern = design.cells && !board.network && inferPattern(sketchOf(design, board).inside, board);
      return pattern && { subgraphs: [{ name: design.name, weight: 1, pattern }] };
    },
  },
  {
    change: 'taken from a shipped collection',
    weight: 1,
    apply(_, { board, random }) {
      const suited = SHIPPED_COLLECTIONS.filter((collection) => kindOf(collection) === board.kind);
      if (suited.length === 0) return undefined;
      const { subgraphs, schedule, order, search } = pick(suited, random);
      return { subgraphs, schedule, order, search };
    },
  },
  {
    // Every other move grows its subgraphs to the limit, but the cheapest updates of all may be the fastest.
    change: 'single vertices',
    weight: 1,
    apply(_, { board, random }) {
      const { subgraphs } = automaticCollection(board, 0);
      const pattern = !board.network && inferPattern(sketchOf(subgraphs[0], board).inside, board);
      const asPattern = pattern && random.below(2) === 0 && [{ name: '', weight: 1, pattern }];
      return { subgraphs: asPattern || subgraphs, schedule: 'sweep', order: undefined };
    },
  },
  {
    change: 'mixed',
    reshapes: true,
    weight: 2,
    apply({ subgraphs }, scope) {
      const { parents, random } = scope;
      if (hasCells(scope) && subgraphs.length >= MOST_MIXED) return undefined;
      const other = { ...pick(pick(parents, random).subgraphs, random), family: undefined, phase: undefined };
      const isNew = !subgraphs.some((design) => JSON.stringify(design) === JSON.stringify(other));
      return { subgraphs: [...subgraphs, isNew && hasCells(scope) ? other : regrown(other, 8, scope)] };
    },
  },
  {
    change: 'a subgraph dropped',
    weight: 2,
    apply: ({ subgraphs }, { random }) =>
      subgraphs.length > 1 && { subgraphs: subgraphs.toSpliced(random.below(subgraphs.length), 1) },
  },
  {
    change: 'reordered',
    weight: 1,
    apply: reordering(
      ({ subgraphs }, { random }) => subgraphs.length > 2 && { subgraphs: random.shuffle([...subgraphs]) },
    ),
  },
  {
    change: 'families alternated or not',
    weight: 1.5,
    apply: reordering(({ order }) => ({ order: order === 'alternating' ? undefined : 'alternating' })),
  },
  {
    change: 'another schedule',
    weight: 4,
    apply: ({ schedule }, scope) => samples(scope) && { schedule: schedule === 'sweep' ? 'random' : 'sweep' },
  },
  {
    change: 'reweighted',
    weight: 2,
    apply: (parent, scope) =>
      samples(scope) &&
      parent.schedule === 'random' &&
      parent.subgraphs.length > 1 &&
      changeDesign((design) => ({ ...design, weight: nudged(design.weight, 0.7, scope.random) }))(
        parent,
        scope,
      ),
  },
  {
    change: 'another perturbation',
    weight: 3,
    apply: changeSetting('perturbation', (value = 0.3, random) => Math.min(1, nudged(value, 0.3, random))),
  },
  {
    change: 'another threshold',
    weight: 2.5,
    apply: changeSetting('threshold', (value, random) => nudged(value || 0.4, 0.7, random)),
  },
  {
    change: 'another patience',
    weight: 2.5,
    apply: changeSetting('patience', (value = 3, random) =>
      Math.max(1, Math.round(nudged(value, 0.6, random))),
    ),
  },
];

function pickMove(random: Random): Move {
  let left = random.uniform() * MOVES.reduce((sum, { weight }) => sum + weight, 0);
  return MOVES.find(({ weight }) => (left -= weight) < 0) ?? MOVES[0];
}

function isPlannable({ pattern }: Design, board: Board): boolean {
  if (!pattern) return true;
  const placements = placementsOf(pattern, board);
  for (let count = 0; count <= MOST_PLACEMENTS; count++) if (placements.next().done) return true;
  return false;
}

function isWithinLimits({ designs, problems, coverage }: CollectionReport, input: VariationInput): boolean {
  return (
    problems.every(({ severity }) => severity !== 'error') &&
    designs.every(({ width, subgraphs }) => width <= input.width && subgraphs.length > 0) &&
    // Single vertices never cover an edge, and bring no warning for it.
    !(input.coversEdges && coverage.uncoveredEdges > 0 && designs.some(({ width }) => width > 0))
  );
}

function shapesOf({ designs }: CollectionReport): Set<string> {
  return new Set(designs.flatMap(({ subgraphs }) => subgraphs.map(({ vertices }) => vertices.join())));
}

/** A random variation that covers the board within the width limit, if one turns up soon enough. */
export function variationOf(
  parent: Collection,
  input: VariationInput,
  random: Random,
): Variation | undefined {
  const scope = { ...input, random };
  const inspector = new Inspector(input.board);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    let collection = parent;
    const made = new Set<Move>();
    for (let moves = 0; moves < MOST_TRIES && (made.size === 0 || random.uniform() < FURTHER_MOVE); moves++) {
      const move = pickMove(random);
      const changed = move.apply(collection, scope);
      if (!changed) continue;
      collection = { ...collection, ...changed };
      made.add(move);
    }
    if (
      formatCollection(collection) === formatCollection(parent) ||
      !collection.subgraphs.every((design) => isPlannable(design, input.board))
    )
      continue;
    const report = finish(inspector.inspect(collection));
    if (!isWithinLimits(report, input)) continue;
    if ([...made].some(({ reshapes }) => reshapes)) {
      const before = shapesOf(finish(inspector.inspect(parent)));
      if ([...shapesOf(report)].every((shape) => before.has(shape))) continue;
    }
    return { collection, change: [...made].map(({ change }) => change).join(', ') };
  }
  return undefined;
}
