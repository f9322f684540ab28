import { bigVertexCount, nextInChain, previousInChain, type ChimeraShape } from '../../core/topology/chimera';
import { ChimeraOp, ROW_UNIT, TableRow } from '../kernels/assembly/codes';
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

type Instruction = readonly [op: ChimeraOp, ...operands: number[]];

/** A chain edge is kept with its earlier end. */
function chainRow(a: number, b: number): number {
  return ROW_UNIT * Math.min(a, b);
}

function operands(factor: Factor, axes: readonly number[]): number[] {
  const stride = (axis: number): number => (factor.axes.includes(axis) ? 16 ** factor.axes.indexOf(axis) : 0);
  return [factor.row, ...AXES.map((i) => ROW_UNIT * stride(axes[i]))];
}

/** Neighbouring instructions with the same op make one run, which the kernels do in a tight loop. */
function encode(instructions: readonly Instruction[]): number[] {
  const code: number[] = [];
  let head = -1;
  for (const [op, ...rest] of instructions) {
    if (code[head] !== op) head = code.push(op, 0) - 2;
    code.push(...rest);
    code[head + 1] += 4 * rest.length;
  }
  return code;
}

function unionOf(a: Factor, b: Factor): number[] {
  return [...new Set([...a.axes, ...b.axes])];
}

/** With both chain neighbours held and nothing arriving, a vertex's four spins are independent. */
function isLeaf({ vertex, children, later }: Bucket): boolean {
  return children.length === 0 && later.every((other) => other === (vertex ^ 1));
}

class ChimeraPlanner {
  /** All that is looked up by the held states comes first, so that the misses in the cache overlap. */
  private readonly lookUps: Instruction[] = [];
  private readonly up: Instruction[] = [];
  private readonly down: Instruction[] = [];
  private readonly leaves: number[] = [];
  private readonly messages = new Map<Bucket, Factor>();
  /** By sender, the messages over cell edges. The partner's belief starts from one, in place of a look-up. */
  private readonly overCell = new Map<number, number>();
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
    const single = arriving.filter(({ axes }) => axes.length === 0).map(({ row }) => row);
    const wide = arriving.filter(({ axes }) => axes.length > 0);
    const { vertex, later, scope } = bucket;
    if (scope.length === 0) this.down.push([ChimeraOp.Draw, vertex, this.belief(bucket, single)]);
    else if (wide.length > 0 || later.length > 1) this.addWide(bucket, this.belief(bucket, single), wide);
    else if (later[0] === (vertex ^ 1)) this.addOverCell(bucket, single);
    else this.addAlongChain(bucket, single);
  }

  finish(): Plan {
    const { leaves } = this;
    // The heat bath takes four at a time. Drawing a vertex twice does no harm.
    while (leaves.length % 4 !== 0) leaves.push(leaves[leaves.length - 1]);
    const code = encode([
      ...this.lookUps.sort(([a], [b]) => a - b),
      ...this.up,
      ...this.down.reverse(),
      ...leaves.map((vertex): Instruction => [ChimeraOp.HeatBath, vertex, ...this.chainNeighbours(vertex)]),
      [ChimeraOp.End],
    ]);
    return { code: Int32Array.from([this.down.length].concat(code)), scratch: this.rows };
  }

  private tableRow(vertex: number, row: TableRow): number {
    return ROW_UNIT * (bigVertexCount(this.shape) + vertex * TableRow.Count + row);
  }

  private chainNeighbours(vertex: number): number[] {
    return [previousInChain(this.shape, vertex), nextInChain(this.shape, vertex)].map((other) =>
      other < 0 ? this.none : other,
    );
  }

  private allocate(rows: number): number {
    this.rows += rows;
    return ROW_UNIT * (this.rows - rows);
  }

  /** The vertex's fields come with its cell edge, in whichever form that takes. */
  private lookUp({ vertex, held, children }: Bucket, out: number): Instruction {
    const partner = vertex ^ 1;
    if (children.some((child) => child.vertex === partner && isLeaf(child))) {
      return [ChimeraOp.Leaf, this.tableRow(partner, TableRow.Leaf), ...this.chainNeighbours(partner), out];
    }
    return held.includes(partner)
      ? [ChimeraOp.Select, this.tableRow(vertex, TableRow.Cell), partner, out]
      : [ChimeraOp.Select, this.tableRow(vertex, TableRow.Field), this.none, out];
  }

  /** Multiplies all that depends on the vertex alone into one row. The row after it is left free. */
  private belief(bucket: Bucket, messages: readonly number[]): number {
    const { vertex, held, later } = bucket;
    const partner = vertex ^ 1;
    const fromPartner = this.overCell.get(partner);
    const out = fromPartner ?? this.allocate(2);
    const hasCellEdge = !later.includes(partner);
    if (hasCellEdge && fromPartner === undefined) this.lookUps.push(this.lookUp(bucket, out));
    const rows = hasCellEdge ? [out, ...messages] : messages;
    let row = rows[0] ?? ONES.row;
    for (const message of rows.slice(1)) {
      this.up.push([ChimeraOp.Join, row, message, out]);
      row = out;
    }
    for (const other of held.filter((neighbour) => neighbour !== partner)) {
      this.up.push([ChimeraOp.Held, chainRow(vertex, other), other, row, out]);
      row = out;
    }
    return row;
  }

  private addAlongChain(bucket: Bucket, [first = ONES.row, ...others]: readonly number[]): void {
    const { vertex, later } = bucket;
    const belief = this.belief(bucket, others);
    const chain = chainRow(vertex, later[0]);
    this.up.push([ChimeraOp.Send, first, belief, chain]);
    this.messages.set(bucket, { row: belief + ROW_UNIT, axes: [] });
    this.down.push([ChimeraOp.DrawChain, vertex, belief, chain, later[0]]);
  }

  private addOverCell(bucket: Bucket, messages: readonly number[]): void {
    const belief = this.belief(bucket, messages);
    const { vertex } = bucket;
    const out = this.allocate(2);
    const tables = [this.tableRow(vertex, TableRow.Field), this.tableRow(vertex ^ 1, TableRow.Cell)];
    this.up.push([ChimeraOp.SendCell, belief, ...tables, out]);
    this.overCell.set(vertex, out);
    this.down.push([ChimeraOp.DrawCell, vertex, belief, this.tableRow(vertex, TableRow.Cell)]);
  }

  /** Emits an operation over two factors, whose loops follow `axes`, and returns its first row. */
  private combine(
    op: ChimeraOp,
    [a, b]: readonly Factor[],
    axes: readonly number[],
    ...chain: number[]
  ): number {
    const blocks = 16 ** (axes.length - 1);
    const out = this.allocate(op === ChimeraOp.Sum ? blocks : 16 * blocks);
    this.up.push([op, out, blocks, ...operands(a, axes), ...operands(b, axes), ...chain]);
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
    if (other === (vertex ^ 1)) return { row: ~this.tableRow(vertex, TableRow.Cell), axes: [other] };
    const row = this.allocate(16);
    this.up.push([ChimeraOp.Expand, chainRow(vertex, other), row]);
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
    const out =
      stepTo === undefined
        ? this.combine(ChimeraOp.Sum, factors, axes)
        : this.combine(ChimeraOp.Step, factors, axes, chain);
    let outAxes = scope.slice(1);
    // The message's lanes must be the vertex that is summed out next.
    if (stepTo !== undefined && stepTo !== scope[0]) {
      this.up.push([ChimeraOp.Transpose, out, rows / 16]);
      outAxes = [stepTo, ...axes.slice(1)];
    }
    this.up.push([ChimeraOp.Normalise, out, ROW_UNIT * rows]);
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
