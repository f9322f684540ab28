import type { Graph } from './graph';

/** A node of a tree decomposition. */
interface Bag {
  readonly vertices: number[];
  parent?: Bag;
}

/** Makes a bag the root of its tree. */
function reroot(bag: Bag): void {
  let below: Bag | undefined;
  for (let at: Bag | undefined = bag; at;) {
    const above: Bag | undefined = at.parent;
    at.parent = below;
    below = at;
    at = above;
  }
}

/** The fewest connected bags that hold all of `wanted`, given bags that hold one each. The top one is first. */
function connect(homes: readonly Bag[], wanted: readonly number[]): Bag[] {
  reroot(homes[0]);
  const children = new Map<Bag, Bag[]>([[homes[0], []]]);
  homes.forEach((home, i) => {
    let at = home;
    while (at.parent?.vertices.includes(wanted[i])) at = at.parent;
    for (let below: Bag[] = []; ; below = [at], at = at.parent!) {
      const known = children.get(at);
      children.set(at, [...(known ?? []), ...below]);
      if (known) break;
    }
  });
  let top = homes[0];
  for (let [next, second] = children.get(top)!; next && !second; [next, second] = children.get(top)!) {
    if (wanted.some((vertex) => top.vertices.includes(vertex) && !next.vertices.includes(vertex))) break;
    children.delete(top);
    top = next;
  }
  return [top, ...[...children.keys()].filter((bag) => bag !== top)];
}

/**
 * An induced subgraph that keeps a tree decomposition as it grows, so that a vertex is tried in about the
 * time of a walk between its neighbours. Up to width 1 it refuses only what no decomposition could take.
 */
export class GrowingSubgraph {
  private readonly home: (Bag | undefined)[] = [];
  private readonly bags: Bag[] = [];
  /** A union-find forest of the subgraph's components. */
  private readonly leader: Int32Array;

  constructor(private readonly graph: Graph) {
    this.leader = Int32Array.from(graph, (_, vertex) => vertex);
  }

  has(vertex: number): boolean {
    return this.home[vertex] !== undefined;
  }

  private component(vertex: number): number {
    const { leader } = this;
    while (leader[vertex] !== vertex) vertex = leader[vertex] = leader[leader[vertex]];
    return vertex;
  }

  /** Adds the vertex if the width stays within `width`, and no more than `reach` bags must take it in. */
  tryAdd(vertex: number, width: number, reach = Infinity): boolean {
    const groups = new Map<number, number[]>();
    for (const other of this.graph[vertex].filter((neighbour) => this.has(neighbour))) {
      groups.set(this.component(other), [...(groups.get(this.component(other)) ?? []), other]);
    }
    const joins: [neighbours: number[], bags: Bag[]][] = [];
    for (const neighbours of groups.values()) {
      const homes = neighbours.map((other) => this.home[other]!);
      const bags = neighbours.length === 1 ? homes : connect(homes, neighbours);
      const fits =
        bags.length === 1 ? neighbours.length <= width : bags.every((bag) => bag.vertices.length <= width);
      if (!fits || bags.length > reach) return false;
      joins.push([neighbours, bags]);
    }
    const own: Bag = { vertices: [vertex] };
    for (const [neighbours, bags] of joins) {
      reroot(bags[0]);
      if (bags.length === 1) {
        bags[0].parent = { vertices: [...neighbours, vertex], parent: own };
        this.bags.push(bags[0].parent);
      } else {
        for (const bag of bags) bag.vertices.push(vertex);
        bags[0].parent = own;
      }
      this.leader[this.component(neighbours[0])] = vertex;
    }
    this.bags.push(own);
    this.home[vertex] = own;
    return true;
  }

  /** An elimination order of the decomposition's width: each vertex goes with the top bag that holds it. */
  order(): number[] {
    const children = new Map<Bag | undefined, Bag[]>();
    for (const bag of this.bags) {
      if (!children.get(bag.parent)?.push(bag)) children.set(bag.parent, [bag]);
    }
    const topDown = [...(children.get(undefined) ?? [])];
    for (const bag of topDown) for (const child of children.get(bag) ?? []) topDown.push(child);
    return [...new Set(topDown.flatMap((bag) => bag.vertices))].reverse();
  }
}
