import type { Decomposition } from '../../core/graph/decomposition';
import { bigVertexCount, nextInChain, previousInChain, type ChimeraShape } from '../../core/topology/chimera';
import { ChimeraOp, ROW_UNIT } from '../kernels/assembly/codes';
import { codeOf, edgeOf, ONES, ScratchRows, CodeSection } from './chimera-code';
import { drawsQuad, Role, rolesOf } from './chimera-roles';
import { WidePlanner, type WideTable } from './chimera-wide';

/** One subgraph's update, as instructions for the kernels. It serves every disorder and temperature. */
export interface ChimeraPlan {
  readonly code: Int32Array;
  readonly scratchRows: number;
}

/**
 * Rows go in three tiers, so that like instructions stand together: the comb's teeth, which are chains of
 * SendChain; the SendCell at the end of each; and all that comes after, such as the spine.
 */
enum Tier {
  Teeth,
  Ends,
  Rest,
}

/** Turns subgraphs of big vertices, of width 3 at most, into instructions. One planner serves a whole collection. */
export class ChimeraPlanner {
  // The sections, in the order in which they run.
  private readonly holds = new CodeSection();
  private readonly strands = new CodeSection();
  private readonly leaves = new CodeSection();
  private readonly cells = new CodeSection();
  private readonly ups = [new CodeSection(), new CodeSection(), new CodeSection()];
  private readonly downs = [new CodeSection(), new CodeSection(), new CodeSection()];
  /** A rung is drawn as a short strand, once its partners have been. */
  private readonly rungs = new CodeSection();
  private readonly hubDraws = new CodeSection();
  private readonly strandDraws = new CodeSection();
  private readonly heatBath = new CodeSection();

  private readonly rows = new ScratchRows();
  private readonly wide = new WidePlanner(this.ups[Tier.Rest], this.rows);
  /** Of the subgraph in hand. */
  private tree!: Decomposition;
  private roles!: Uint8Array;
  private readonly tiers: Uint8Array;
  /** By vertex: the first row of its message, and the one or two rows that it is drawn from. */
  private readonly messages: Int32Array;
  private readonly lefts: Int32Array;
  private readonly rights: Int32Array;
  /** By vertex, for those that send a table: its axes, and the operands of the draw. */
  private readonly axes: (readonly number[])[];
  private readonly wideDraws: number[][];
  /** The vertex that stands for none. */
  private readonly none: number;

  constructor(private readonly shape: ChimeraShape) {
    const count = (this.none = bigVertexCount(shape));
    this.tiers = new Uint8Array(count);
    this.messages = new Int32Array(count);
    this.lefts = new Int32Array(count);
    this.rights = new Int32Array(count);
    this.axes = new Array<number[]>(count);
    this.wideDraws = new Array<number[]>(count);
  }

  plan(tree: Decomposition): ChimeraPlan {
    const { order } = (this.tree = tree);
    this.roles = rolesOf(tree);
    this.tiers.fill(Tier.Teeth);
    this.rows.clear();
    for (const vertex of order) this.send(vertex);
    const lone: number[] = [];
    let quadDraws = 0;
    for (let turn = order.length - 1; turn >= 0; turn--) {
      const role: Role = this.roles[order[turn]];
      if (role === Role.Lone) lone.push(order[turn]);
      else this.draw(order[turn]);
      if (drawsQuad(role)) quadDraws++;
    }
    const rowDraws = order.length - lone.length - quadDraws;
    // The heat bath takes four at a time. Drawing a vertex twice does no harm.
    while (lone.length % 4 !== 0) lone.push(lone[0]);
    for (const vertex of lone)
      this.heatBath.add(ChimeraOp.HeatBath, vertex, this.previous(vertex), this.next(vertex));
    const up = [this.holds, this.strands, this.leaves, this.cells, ...this.ups];
    const down = [...this.downs.toReversed(), this.rungs, this.hubDraws, this.strandDraws, this.heatBath];
    return { code: codeOf([rowDraws, quadDraws], [...up, ...down]), scratchRows: this.rows.count };
  }

  private previous(vertex: number): number {
    const other = previousInChain(this.shape, vertex);
    return other < 0 ? this.none : other;
  }

  private next(vertex: number): number {
    const other = nextInChain(this.shape, vertex);
    return other < 0 ? this.none : other;
  }

  private send(vertex: number): void {
    const role: Role = this.roles[vertex];
    const parent = this.tree.parent(vertex);
    if (role === Role.Strand)
      this.sendStrand(this.strands, vertex, this.quadFrom(vertex, this.across(vertex, parent)));
    else if (role === Role.Hub) this.sendHub(vertex, parent);
    else if (role === Role.RungEnd) this.sendRung(this.tree.lastChild[vertex], vertex);
    else if (role === Role.Leaf) this.sendLeaf(vertex);
    else if (role !== Role.Lone && role !== Role.RungStart) this.sendRow(vertex, role, parent);
  }

  private sendLeaf(vertex: number): void {
    const outer = (this.lefts[vertex] = this.rows.take(3));
    this.rights[vertex] = ONES;
    this.messages[vertex] = outer + ROW_UNIT;
    this.leaves.add(ChimeraOp.SendLeaf, vertex, this.previous(vertex), this.next(vertex), outer);
  }

  /** The chain neighbour of a vertex on the far side from `other`. */
  private across(vertex: number, other: number): number {
    return other > vertex ? this.previous(vertex) : this.next(vertex);
  }

  /** The row of the quad that comes to a vertex from a chain neighbour, which is held, a strand or none. */
  private quadFrom(vertex: number, neighbour: number): number {
    if (neighbour === this.none) return ONES;
    if (this.tree.turns[neighbour] >= 0) return this.messages[neighbour];
    const out = this.rows.take(1);
    this.holds.add(ChimeraOp.HoldSpins, edgeOf(vertex, neighbour), neighbour, out);
    return out;
  }

  private sendStrand(section: CodeSection, vertex: number, arriving: number): void {
    const belief = (this.lefts[vertex] = this.rows.take(2));
    section.add(ChimeraOp.SendSpins, vertex, arriving, edgeOf(vertex, this.tree.parent(vertex)), belief);
    this.messages[vertex] = belief + ROW_UNIT;
  }

  private sendHub(vertex: number, parent: number): void {
    const left = (this.lefts[vertex] = this.quadFrom(vertex, this.previous(vertex)));
    const right = (this.rights[vertex] = this.quadFrom(vertex, this.next(vertex)));
    if (parent >= 0)
      this.cells.add(ChimeraOp.SendHub, vertex, left, right, (this.messages[vertex] = this.rows.take(2)));
  }

  private sendRung(start: number, end: number): void {
    const startOuter = this.quadFrom(start, this.across(start, end));
    const endOuter = this.quadFrom(end, this.across(end, start));
    const out = (this.messages[end] = this.rows.take(16));
    const startsLanes = this.tree.parent(end) === (start ^ 1);
    if (startsLanes) this.ups[Tier.Ends].add(ChimeraOp.SendRung, start, end, startOuter, endOuter, out);
    else this.ups[Tier.Ends].add(ChimeraOp.SendRung, end, start, endOuter, startOuter, out);
    this.axes[end] = [(startsLanes ? end : start) ^ 1];
    this.sendStrand(this.rungs, start, startOuter);
    this.lefts[end] = this.messages[start];
    this.rights[end] = endOuter;
  }

  private sendRow(vertex: number, role: Role, parent: number): void {
    const { tree, messages, tiers } = this;
    const partner = vertex ^ 1;
    let tier = role === Role.Chain ? Tier.Teeth : role === Role.Cell ? Tier.Ends : Tier.Rest;
    // A row from the cell is the vertex's own, with a free row after it, and its belief is gathered there.
    let own = -1;
    const arriving: number[] = [];
    const tables: WideTable[] = [];
    for (let child = tree.lastChild[vertex]; child >= 0; child = tree.earlierSibling[child]) {
      if (tiers[child] > Tier.Teeth) tier = Tier.Rest;
      if (tree.scopeSize(child) > 1) tables.push({ row: messages[child], axes: this.axes[child] });
      else if (child === partner && this.roles[child] !== Role.Wide) own = messages[child];
      else arriving.push(messages[child]);
    }
    if (tree.turns[partner] < 0) this.cells.add(ChimeraOp.HoldCell, vertex, (own = this.rows.take(2)));
    const section = this.ups[(tiers[vertex] = tier)];
    const last = role === Role.Chain || role === Role.Cell ? (arriving.pop() ?? ONES) : ONES;
    if (role === Role.Chain && own < 0)
      section.add(ChimeraOp.Join, arriving.pop() ?? ONES, ONES, (own = this.rows.take(2)));
    const belief = (this.lefts[vertex] = this.gather(section, vertex, own, arriving));
    this.rights[vertex] = last;
    if (role === Role.Chain) {
      section.add(ChimeraOp.SendChain, last, edgeOf(vertex, parent), belief);
      messages[vertex] = belief + ROW_UNIT;
    } else if (role === Role.Cell) {
      section.add(ChimeraOp.SendCell, vertex, belief, last, (messages[vertex] = this.rows.take(2)));
    } else if (role === Role.Wide) {
      if (belief !== ONES) tables.push({ row: belief, axes: [] });
      const later = tree.graph[vertex].filter((other) => tree.turns[other] > tree.turns[vertex]);
      const [message, draw] = this.wide.add(vertex, tables, later, tree.scope(vertex));
      messages[vertex] = message.row;
      this.axes[vertex] = message.axes;
      this.wideDraws[vertex] = draw;
    }
  }

  /** Multiplies arriving rows and the edges to held chain neighbours into one row: `own`, if that is not -1. */
  private gather(section: CodeSection, vertex: number, own: number, arriving: number[]): number {
    let row = own >= 0 ? own : (arriving.pop() ?? ONES);
    for (const message of arriving) {
      if (own < 0) own = this.rows.take(1);
      section.add(ChimeraOp.Join, row, message, (row = own));
    }
    for (const other of this.tree.graph[vertex]) {
      if (other === (vertex ^ 1) || this.tree.turns[other] >= 0) continue;
      if (own < 0) own = this.rows.take(1);
      section.add(ChimeraOp.HoldChain, edgeOf(vertex, other), other, row, (row = own));
    }
    return row;
  }

  private draw(vertex: number): void {
    const role: Role = this.roles[vertex];
    const rows = this.downs[this.tiers[vertex]];
    const parent = this.tree.parent(vertex);
    const edge = edgeOf(vertex, parent);
    const left = this.lefts[vertex];
    const right = this.rights[vertex];
    switch (role) {
      case Role.Strand:
      case Role.RungStart:
        return this.strandDraws.add(ChimeraOp.DrawSpins, vertex, parent, edge, left);
      case Role.Leaf:
      case Role.Hub:
      case Role.RungEnd:
        return this.hubDraws.add(ChimeraOp.DrawHub, vertex, left, right);
      case Role.Chain:
        return rows.add(ChimeraOp.DrawChain, vertex, parent, edge, left);
      case Role.Cell:
        return rows.add(ChimeraOp.DrawCell, vertex, left, right);
      case Role.Root:
        return rows.add(ChimeraOp.DrawRoot, vertex, left);
      case Role.Wide:
        return rows.add(ChimeraOp.DrawWide, ...this.wideDraws[vertex]);
    }
  }
}
