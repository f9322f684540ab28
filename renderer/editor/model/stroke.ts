import { AXES, type Place } from '../../../core/collections/board';
import type { Design } from '../../../core/collections/collection';
import { groupsToAdd, type Sketch } from '../../../core/collections/sketch';
import { eliminate } from '../../../core/graph/elimination';
import type { Graph } from '../../../core/graph/graph';
import { membersOf } from '../../../core/graph/vertex-set';
import { WidthGuard } from '../../../core/graph/width-guard';
import type { Work } from '../../../core/graph/work';

export type Tool = 'brush' | 'rectangle' | 'row' | 'column' | 'pan';

export interface Pen {
  readonly tool: Tool;
  /** Which slots a rectangle, row or column takes from each cell, if not all. */
  readonly takes?: (slot: number) => boolean;
  readonly erasing: boolean;
  /** With the lock on, the width that a stroke may not pass. */
  readonly lock?: number;
}

/** The vertices of the box of cells with these two at its corners, stretched by the row and column tools. */
export function shapeBetween(
  places: readonly Place[],
  { tool, takes }: Pen,
  from: number,
  to: number,
): number[] {
  if (tool === 'brush' || tool === 'pan') return [to];
  const [a, b] = [places[from].cell, places[to].cell];
  const bounded = AXES.filter(
    (axis) => !(tool === 'row' && axis === 0) && !(tool === 'column' && axis === 1),
  );
  return [...places.keys()].filter((vertex) => {
    const place = places[vertex];
    const within = bounded.every((axis) => (place.cell[axis] - a[axis]) * (place.cell[axis] - b[axis]) <= 0);
    return within && (takes?.(place.slot) ?? true);
  });
}

export interface Painted {
  /** Missing if the stroke changes nothing. */
  readonly design?: Design;
  /** How many vertices the lock kept out. */
  readonly refused: number;
}

/** One press, drag and release, of the pointer or the keys. It erases if it starts on what is all drawn. */
export class Stroke {
  private vertices: Set<number>;
  private readonly paints: boolean;
  /** A brush only ever adds, so what the lock refused once need not be tried again. */
  private readonly refusedBefore = new Set<number>();

  constructor(
    private readonly sketch: Sketch,
    private readonly places: readonly Place[],
    private readonly graph: Graph,
    private readonly pen: Pen,
    private readonly anchor: number,
  ) {
    const first = shapeBetween(places, pen, anchor, anchor);
    this.vertices = new Set(first);
    this.paints = !pen.erasing && first.some((vertex) => !sketch.inside[vertex]);
  }

  /** Moves on, over the vertices `passed`, to near `end`. Returns whether that made a difference. */
  reach(passed: readonly number[], end: number): boolean {
    const before = this.vertices;
    const brush = this.pen.tool === 'brush';
    this.vertices = new Set(
      brush ? [...before, ...passed] : shapeBetween(this.places, this.pen, this.anchor, end),
    );
    return this.vertices.size !== before.size || [...before].some((vertex) => !this.vertices.has(vertex));
  }

  /** The outcome so far: the preview while the stroke lasts, and the edit when it ends. */
  *outcome(): Work<Painted> {
    const { sketch, graph, paints, refusedBefore } = this;
    let changed = [...this.vertices].filter((vertex) => sketch.inside[vertex] !== Number(paints));
    let refused = 0;
    if (paints && this.pen.lock !== undefined) {
      const held = membersOf(sketch.inside);
      const guard = new WidthGuard(graph, held, Math.max(this.pen.lock, eliminate(graph, held).width));
      const untried = changed.filter((vertex) => !refusedBefore.has(vertex));
      const admitted = yield* guard.admit(groupsToAdd(sketch, untried));
      const keptOut = changed.filter((vertex) => !guard.inside[vertex]);
      if (this.pen.tool === 'brush') for (const vertex of keptOut) refusedBefore.add(vertex);
      [changed, refused] = [admitted.map(([vertex]) => vertex), keptOut.length];
    }
    return { design: changed.length > 0 ? sketch.painted(changed, paints) : undefined, refused };
  }
}
