import { ChimeraOp, STRIDE_BITS } from '../kernels/assembly/codes';
import { edgeOf, ONES, type ScratchRows, type CodeSection } from './chimera-code';

/** A table whose lanes are the states of the vertex being summed out, with rows for those of `axes`, the first fastest. */
export interface WideTable {
  readonly row: number;
  readonly axes: readonly number[];
}

const NO_FACTOR: WideTable = { row: ONES, axes: [] };

/** How many rows apart a factor has the states of each of an instruction's axes. */
function stridesOf(factor: WideTable, axes: readonly number[]): number {
  let strides = 0;
  for (let i = 0; i < axes.length; i++) {
    const place = factor.axes.indexOf(axes[i]);
    if (place >= 0) strides |= 1 << (4 * place + STRIDE_BITS * i);
  }
  return strides;
}

function unionOf(a: WideTable, b: WideTable): number[] {
  const axes = a.axes.slice();
  for (const axis of b.axes) if (!axes.includes(axis)) axes.push(axis);
  return axes;
}

/** Writes the instructions that sum out vertices with more than one neighbour left. */
export class WidePlanner {
  constructor(
    private readonly section: CodeSection,
    private readonly rows: ScratchRows,
  ) {}

  /**
   * Sums a vertex out of `factors` and of its edges to `later` vertices. Returns its message, over `scope`, and the
   * operands of its DrawWide.
   */
  add(
    vertex: number,
    factors: WideTable[],
    later: readonly number[],
    scope: readonly number[],
  ): [WideTable, number[]] {
    // A chain edge to a vertex that nothing else here involves is four one-spin steps, not a product.
    const isStep = (other: number): boolean =>
      other !== (vertex ^ 1) && !factors.some(({ axes }) => axes.includes(other));
    const stepTo = later.find(isStep) ?? vertex;
    for (const other of later) if (other !== stepTo) factors.push(this.edgeFactor(vertex, other));
    while (factors.length > 2) this.multiplyCheapestPair(factors);
    const [left, right = NO_FACTOR] = factors;
    const axes = scope.filter((other) => other !== stepTo);
    const leftStrides = stridesOf(left, axes);
    const rightStrides = stridesOf(right, axes);
    const blocks = 1 << (4 * (axes.length - 1));
    const rows = stepTo === vertex ? blocks : 16 * blocks;
    const out = this.rows.take(rows);
    const { section } = this;
    let outAxes = scope.slice(1);
    if (stepTo === vertex)
      section.add(ChimeraOp.Sum, left.row, leftStrides, right.row, rightStrides, blocks, out);
    else {
      section.add(
        ChimeraOp.Step,
        left.row,
        leftStrides,
        right.row,
        rightStrides,
        blocks,
        out,
        edgeOf(vertex, stepTo),
      );
      // The message's lanes must be the vertex that is summed out next.
      if (stepTo !== scope[0]) {
        section.add(ChimeraOp.Transpose, out, blocks);
        outAxes = axes.with(0, stepTo);
      }
    }
    section.add(ChimeraOp.Normalise, out, rows);
    // An axis that is not there has no stride, so any vertex can stand for it.
    const [first, second = first, third = first] = axes;
    return [
      { row: out, axes: outAxes },
      [left.row, leftStrides, right.row, rightStrides, vertex, stepTo, first, second, third],
    ];
  }

  private edgeFactor(vertex: number, other: number): WideTable {
    const row = this.rows.take(16);
    if (other === (vertex ^ 1)) this.section.add(ChimeraOp.ExpandCell, vertex, row);
    else this.section.add(ChimeraOp.ExpandChain, edgeOf(vertex, other), row);
    return { row, axes: [other] };
  }

  private multiplyCheapestPair(factors: WideTable[]): void {
    let best = { i: 0, j: 1, axes: unionOf(factors[0], factors[1]) };
    for (let j = 2; j < factors.length; j++) {
      for (let i = 0; i < j; i++) {
        const axes = unionOf(factors[i], factors[j]);
        if (axes.length < best.axes.length) best = { i, j, axes };
      }
    }
    const { i, j, axes } = best;
    const [right] = factors.splice(j, 1);
    const left = factors[i];
    const blocks = 1 << (4 * (axes.length - 1));
    const row = this.rows.take(16 * blocks);
    this.section.add(
      ChimeraOp.Product,
      left.row,
      stridesOf(left, axes),
      right.row,
      stridesOf(right, axes),
      blocks,
      row,
    );
    factors[i] = { row, axes };
  }
}
