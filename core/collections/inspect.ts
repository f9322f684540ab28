import { eliminate, type Elimination } from '../graph/elimination';
import type { Graph } from '../graph/graph';
import { share, type Work } from '../graph/work';
import { boardName, graphOf, traitsOf, vertexName, type Board } from './board';
import type { Collection, Design } from './collection';
import { coverageOf, type Coverage } from './cover';
import { designName, expandDesign, misfit, type Placed } from './expand';

export type Width = Pick<Elimination, 'width' | 'exact'>;

export interface DesignReport extends Width {
  readonly subgraphs: readonly (Placed & Width)[];
  /** Set if the design cannot be laid on the board at all. */
  readonly misfit?: string;
}

export interface Flaw {
  /** An error stops a run, and a warning does not. */
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The design at fault, if it is one design. */
  readonly entry?: number;
}

export interface CollectionReport {
  readonly designs: readonly DesignReport[];
  readonly coverage: Coverage;
  /** Errors first. */
  readonly problems: readonly Flaw[];
}

export function widthText({ width, exact }: Width): string {
  return exact ? String(width) : `at most ${width}`;
}

export function widest(widths: readonly Width[]): Width {
  const width = widths.reduce((most, other) => Math.max(most, other.width), 0);
  return { width, exact: width === 0 || widths.some((other) => other.width === width && other.exact) };
}

/** `1 edge`, `2 edges` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** Judges collections on one board. It remembers each design, so an edit costs only what it changed. */
export class Inspector {
  readonly graph: Graph;
  private readonly known = new WeakMap<object, DesignReport>();

  constructor(readonly board: Board) {
    this.graph = graphOf(board);
  }

  *inspect(collection: Collection): Work<CollectionReport> {
    const designs: DesignReport[] = [];
    const count = collection.subgraphs.length;
    for (const [entry, design] of collection.subgraphs.entries()) {
      designs.push(yield* share(this.inspectDesign(design), entry / count, (entry + 1) / count));
    }
    const coverage = coverageOf(
      this.graph,
      designs.flatMap(({ subgraphs }) => subgraphs),
    );
    const problems = [...this.designProblems(collection, designs), ...this.coverageProblems(coverage)];
    problems.sort((a, b) => a.severity.localeCompare(b.severity));
    return { designs, coverage, problems };
  }

  private *inspectDesign(design: Design): Work<DesignReport> {
    const shape = design.pattern ?? design;
    const known = this.known.get(shape);
    if (known) return known;
    const fault = misfit(design, this.board);
    const subgraphs: (Placed & Width)[] = [];
    for (const placed of fault ? [] : expandDesign(design, this.board)) {
      const { width, exact } = eliminate(this.graph, placed.vertices);
      subgraphs.push({ ...placed, width, exact });
      yield 0;
    }
    const report = { ...widest(subgraphs), subgraphs, misfit: fault };
    this.known.set(shape, report);
    return report;
  }

  private *designProblems(collection: Collection, designs: readonly DesignReport[]): Generator<Flaw> {
    const { widest: most, unit } = traitsOf(this.board.kind);
    for (const [entry, report] of designs.entries()) {
      const name = `"${designName(collection.subgraphs[entry], entry)}"`;
      const has = `${name} has treewidth ${widthText(report)} on ${boardName(this.board)}`;
      if (report.misfit) yield { severity: 'error', entry, message: `${name} ${report.misfit}` };
      else if (report.width > most) {
        const message = `${has}. The widest that runs is ${most}, in ${unit}.`;
        yield { severity: 'error', entry, message };
      } else if (report.width > (collection.widthLimit ?? Infinity)) {
        yield { severity: 'warning', entry, message: `${has}, over the limit of ${collection.widthLimit}.` };
      }
    }
  }

  private *coverageProblems({ vertices, uncoveredVertices, uncoveredEdges }: Coverage): Generator<Flaw> {
    if (uncoveredVertices > 0) {
      const { unit } = traitsOf(this.board.kind);
      const one = unit === 'spins' ? 'spin' : 'big vertex';
      const some = counted(uncoveredVertices, `${one} is`, `${unit} are`);
      const first = vertexName(this.board, vertices.indexOf(0));
      const which = uncoveredVertices > 1 ? `the first is ${first}` : first;
      yield { severity: 'error', message: `${some} in no subgraph and would never move: ${which}.` };
    } else if (uncoveredEdges > 0) {
      const some = counted(uncoveredEdges, 'edge is', 'edges are');
      yield { severity: 'warning', message: `${some} in no subgraph, which slows mixing.` };
    }
  }
}
