import { bigVertexCount, nextInChain, previousInChain, type ChimeraShape } from '../../core/topology/chimera';
import { ChimeraOp, TableRow } from '../kernels/assembly/codes';
import type { Bucket, Plan } from './buckets';

/**
 * A table whose lanes are the states of the vertex being summed out. Its rows are indexed by the states
 * of the `axes`, the first fastest. A negative `row` is the complement of a row of the temperature's tables.
 */
interface Factor {
  readonly row: number;
  readonly axes: readonly number[];
}

const ONES: Factor = { row: 0, axes: [] };
const AXES = [0, 1, 2];

function tableRow(vertex: number, row: TableRow): number {
  return vertex * TableRow.Count + row;
}

/** A chain edge is kept with its earlier end. */
function chainRow(a: number, b: number): number {
  return tableRow(Math.min(a, b), TableRow.Chain);
}

function operands(factor: Factor, axes: readonly number[]): number[] {
  const stride = (axis: number): number => (factor.axes.includes(axis) ? 16 ** factor.axes.indexOf(axis) : 0);
  return [factor.row, ...AXES.map((i) => stride(axes[i]))];
}

function unionOf(a: Factor, b: Factor): number[] {
  return [...new Set([...a.axes, ...b.axes])];
}

/** With both chain neighbours held and nothing arriving, a vertex's four spins are independent. */
function isLeaf({ vertex, children, later }: Bucket): boolean {
  return children.length === 0 && later.every((other) => other === (vertex ^ 1));
}

class ChimeraPlanner {
  private readonly up: number[] = [];
  private readonly down: number[][] = [];
  private readonly leaves: number[] = [];
  private readonly messages = new Map<Bucket, Factor>();
  private rows = 1;
  /** The vertex that stands for none. */
  private readonly none: number;

  constructor(private readonly shape: ChimeraShape) {
    this.none = bigVertexCount(shape);
  }

  add(bucket: Bucket): void {
    if (isLeaf(bucket)) {
      this.leaves.push(bucket.vertex);
      return;
    }
    const arriving = bucket.children.flatMap((child) => this.messages.get(child) ?? []);
    const single = arriving.filter(({ axes }) => axes.length === 0);
    const wide = arriving.filter(({ axes }) => axes.length > 0);
    const { vertex, later, scope } = bucket;
    const alongChain = wide.length === 0 && later.length === 1 && later[0] !== (vertex ^ 1);
    const belief = this.belief(bucket, single, alongChain);
    if (scope.length === 0) this.down.push([ChimeraOp.Draw, vertex, belief]);
    else if (alongChain) {
      this.messages.set(bucket, { row: belief + 1, axes: [] });
      this.down.push([ChimeraOp.DrawChain, vertex, belief, chainRow(vertex, later[0]), later[0]]);
    } else this.addWide(bucket, belief, wide);
  }

  finish(): Plan {
    const { leaves } = this;
    // The heat bath takes four at a time. Drawing a vertex twice does no harm.
    while (leaves.length % 4 !== 0) leaves.push(leaves[leaves.length - 1]);
    const sites = leaves.flatMap((vertex) => [vertex, ...this.chainNeighbours(vertex)]);
    const draws = this.down.reverse().flat();
    const code = [this.down.length].concat(
      this.up,
      draws,
      ChimeraOp.HeatBath,
      leaves.length,
      sites,
      ChimeraOp.End,
    );
    return { code: Int32Array.from(code), scratch: this.rows };
  }

  private chainNeighbours(vertex: number): number[] {
    return [previousInChain(this.shape, vertex), nextInChain(this.shape, vertex)].map((other) =>
      other < 0 ? this.none : other,
    );
  }

  private allocate(rows: number): number {
    this.rows += rows;
    return this.rows - rows;
  }

  /** Multiplies all that depends on the vertex alone into one row, and sends it along a chain if asked. */
  private belief(bucket: Bucket, messages: readonly Factor[], send: boolean): number {
    const { vertex, held, later, children } = bucket;
    const partner = vertex ^ 1;
    const out = this.allocate(send ? 2 : 1);
    let row = (messages[0] ?? ONES).row;
    for (const message of messages.slice(1)) {
      this.up.push(ChimeraOp.Join, row, message.row, out);
      row = out;
    }
    for (const other of held.filter((neighbour) => neighbour !== partner)) {
      this.up.push(ChimeraOp.Held, chainRow(vertex, other), other, row, out);
      row = out;
    }
    // The vertex's fields come with its cell edge, in whichever form that takes.
    if (later.includes(partner)) return row;
    const chain = send ? [chainRow(vertex, later[0])] : [];
    if (children.some((child) => child.vertex === partner && isLeaf(child))) {
      const leaf = [tableRow(partner, TableRow.Leaf), ...this.chainNeighbours(partner)];
      this.up.push(send ? ChimeraOp.LeafStep : ChimeraOp.Leaf, ...leaf, row, out, ...chain);
    } else {
      const local = held.includes(partner)
        ? [tableRow(vertex, TableRow.Cell), partner]
        : [tableRow(vertex, TableRow.Field), this.none];
      this.up.push(send ? ChimeraOp.TimesStep : ChimeraOp.Times, ...local, row, out, ...chain);
    }
    return out;
  }

  /** Emits an operation over two factors, whose loops follow `axes`, and returns its first row. */
  private combine(op: ChimeraOp, [a, b]: readonly Factor[], axes: readonly number[]): number {
    const blocks = 16 ** (axes.length - 1);
    const out = this.allocate(op === ChimeraOp.Sum ? blocks : 16 * blocks);
    this.up.push(op, out, blocks, ...operands(a, axes), ...operands(b, axes));
    return out;
  }

  /** Multiplies the cheapest pair, until two factors are left. */
  private reduceToTwo(all: readonly Factor[]): Factor[] {
    let factors = all.slice();
    while (factors.length > 2) {
      const pairs = factors.flatMap((a, i) => factors.slice(i + 1).map((b) => [a, b]));
      const pair = pairs.reduce((x, y) => (unionOf(y[0], y[1]).length < unionOf(x[0], x[1]).length ? y : x));
      const axes = unionOf(pair[0], pair[1]);
      const product = { row: this.combine(ChimeraOp.Product, pair, axes), axes };
      factors = [...factors.filter((factor) => !pair.includes(factor)), product];
    }
    return [factors[0], factors[1] ?? ONES];
  }

  private edgeFactor(vertex: number, other: number): Factor {
    if (other === (vertex ^ 1)) return { row: ~tableRow(vertex, TableRow.Cell), axes: [other] };
    const row = this.allocate(16);
    this.up.push(ChimeraOp.Expand, chainRow(vertex, other), row);
    return { row, axes: [other] };
  }

  private addWide(bucket: Bucket, belief: number, messages: readonly Factor[]): void {
    const { vertex, later, scope } = bucket;
    // A chain edge to a vertex that nothing else here involves is four one-spin steps, not a product.
    const stepTo = later.find(
      (other) => other !== (vertex ^ 1) && !messages.some(({ axes }) => axes.includes(other)),
    );
    const factors = this.reduceToTwo([
      ...(belief === ONES.row ? [] : [{ row: belief, axes: [] }]),
      ...messages,
      ...later.filter((other) => other !== stepTo).map((other) => this.edgeFactor(vertex, other)),
    ]);
    const axes = scope.filter((other) => other !== stepTo);
    const rows = 16 ** (scope.length - 1);
    const chain = stepTo === undefined ? -1 : chainRow(vertex, stepTo);
    const out = this.combine(stepTo === undefined ? ChimeraOp.Sum : ChimeraOp.Step, factors, axes);
    let outAxes = scope.slice(1);
    if (stepTo !== undefined) {
      this.up.push(chain);
      // The message's lanes must be the vertex that is summed out next.
      if (stepTo !== scope[0]) {
        this.up.push(ChimeraOp.Transpose, out, rows / 16);
        outAxes = [stepTo, ...axes.slice(1)];
      }
    }
    // In a tree, dividing by the belief's total gives the tighter range that number-format.ts relies on.
    const overCell = scope.length === 1 && messages.length === 0;
    this.up.push(ChimeraOp.Normalise, out, rows, overCell ? belief : out);
    this.messages.set(bucket, { row: out, axes: outAxes });
    this.down.push([
      ChimeraOp.DrawWide,
      vertex,
      chain,
      stepTo ?? this.none,
      ...factors.flatMap((factor) => operands(factor, axes)),
      ...AXES.map((i) => axes[i] ?? this.none),
    ]);
  }
}

/** Turns the buckets of a subgraph of big vertices, of width 3 at most, into instructions. */
export function planChimera(shape: ChimeraShape, buckets: readonly Bucket[]): Plan {
  const planner = new ChimeraPlanner(shape);
  for (const bucket of buckets) planner.add(bucket);
  return planner.finish();
}
