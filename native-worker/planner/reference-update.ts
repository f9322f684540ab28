// Section 2 of the paper, written to be read. The kernels do the same sums fast, and are tested against it.

/** H(S) = sum of h_i(S_i) + sum of J_ij(S_i, S_j). A vertex may be one spin, a big vertex or a Potts variable. */
export interface PairModel {
  readonly stateCounts: readonly number[];
  readonly neighbours: readonly (readonly number[])[];
  h(i: number, state: number): number;
  J(i: number, j: number, stateOfI: number, stateOfJ: number): number;
}

type Spins = number[];

/** One of the paper's U: a connected part of the subgraph that has been summed over. */
interface Part {
  /** The vertices of the subgraph that touch U and are still to come. In a tree there is one. */
  readonly boundary: readonly number[];
  /** The vertex that joined last, and for each setting of the boundary, the chance of each of its states. */
  readonly vertex: number;
  readonly chances: Map<string, number[]>;
  /** ln Z_U, for each setting of the boundary. Logarithms hold any beta. */
  readonly logZ: Map<string, number>;
}

const settingOf = (vertices: readonly number[], S: Spins): string => vertices.map((i) => S[i]).join();

/** Gives `vertices` each of their settings in S, one after another. */
function forEachSetting(model: PairModel, vertices: readonly number[], S: Spins, visit: () => void): void {
  if (vertices.length === 0) return visit();
  const [first, ...rest] = vertices;
  for (S[first] = 0; S[first] < model.stateCounts[first]; S[first]++) forEachSetting(model, rest, S, visit);
}

/** P_T( . | the spins outside T): the Gibbs distribution on an induced subgraph T, given the rest of the graph. */
export class ReferenceUpdate {
  private readonly parts: Part[] = [];

  /** Works from the leaves inwards. `T` lists the subgraph's vertices in the order in which they are summed. */
  constructor(
    model: PairModel,
    T: readonly number[],
    private readonly start: ArrayLike<number>,
    beta: number,
  ) {
    const S = Array.from(start);
    T.forEach((vertex, turn) => {
      const summed = T.slice(0, turn);
      // The vertex fuses the parts that end on it, and brings its edges to every vertex that is not yet summed.
      const fused = this.parts.filter((U) => U.boundary[0] === vertex);
      const others = model.neighbours[vertex].filter((j) => !summed.includes(j));
      const touches = (j: number): boolean => others.includes(j) || fused.some((U) => U.boundary.includes(j));
      const boundary = T.slice(turn + 1).filter(touches);
      const part: Part = { vertex, boundary, chances: new Map(), logZ: new Map() };
      forEachSetting(model, boundary, S, () => {
        // Z_U'(boundary) = sum over the vertex's states of exp(-beta deltaH) times the fused parts' Z_U.
        const logTerms: number[] = [];
        forEachSetting(model, [vertex], S, () => {
          let deltaH = model.h(vertex, S[vertex]);
          for (const j of others) deltaH += model.J(vertex, j, S[vertex], S[j]);
          logTerms.push(
            fused.reduce((sum, U) => sum + U.logZ.get(settingOf(U.boundary, S))!, -beta * deltaH),
          );
        });
        const largest = Math.max(...logTerms);
        const terms = logTerms.map((term) => Math.exp(term - largest));
        const total = terms.reduce((a, b) => a + b);
        const chances = terms.map((term) => term / total);
        part.logZ.set(settingOf(boundary, S), largest + Math.log(total));
        part.chances.set(settingOf(boundary, S), chances);
      });
      this.parts.push(part);
    });
  }

  /** ln Z_T given the rest. Each connected piece of T has become a part with no boundary. */
  get logZ(): number {
    return this.parts.reduce((sum, U) => sum + (U.logZ.get('') ?? 0), 0);
  }

  /** The Monte Carlo step. The last vertex has no boundary, and each one before it finds its own already drawn. */
  draw(uniform: () => number): Spins {
    const S = Array.from(this.start);
    for (const { vertex, boundary, chances } of this.parts.toReversed()) {
      const row = chances.get(settingOf(boundary, S))!;
      let left = uniform();
      for (S[vertex] = 0; S[vertex] < row.length - 1 && left >= row[S[vertex]];) left -= row[S[vertex]++];
    }
    return S;
  }

  /** For each vertex of T: the chance of each of its states, once `draw` has set the later vertices as in `state`. */
  chancesAlong(state: ArrayLike<number>): { vertex: number; chances: number[] }[] {
    const S = Array.from(state);
    return this.parts.map(({ vertex, boundary, chances }) => ({
      vertex,
      chances: chances.get(settingOf(boundary, S))!,
    }));
  }
}
