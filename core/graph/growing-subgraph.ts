import type { Graph } from './graph';

/** A node of a tree decomposition. */
interface Bag {
  readonly vertices: number[];
  parent: Bag | undefined;
  /** The number of the last climb that passed through it. */
  climb: number;
  /** The number of the last search for a subtree that took it. */
  subtree: number;
}

/** `too far` may still fit with a longer reach. */
export type Admission = 'added' | 'too wide' | 'too far';
type Refusal = Exclude<Admission, 'added'>;

/**
 * An induced subgraph that keeps a tree decomposition within a width as it grows. A vertex is tried in about
 * the time of a walk between its neighbours. Up to width 1 it refuses only what no decomposition could take.
 */
export class GrowingSubgraph {
  private readonly bags: Bag[] = [];
  /** The highest bag that holds each vertex. */
  private readonly tops: (Bag | undefined)[];
  /** A union-find forest of the subgraph's components. A root holds minus the size of its component. */
  private readonly leaders: Int32Array;
  /** The neighbours that each vertex outside has inside, as linked lists of pairs: a vertex, and the next pair. */
  private readonly firstLinks: Int32Array;
  private readonly links: number[] = [];
  private searches = 0;

  constructor(
    private readonly graph: Graph,
    private readonly width: number,
  ) {
    this.tops = new Array<Bag | undefined>(graph.length).fill(undefined);
    this.leaders = new Int32Array(graph.length).fill(-1);
    this.firstLinks = this.leaders.slice();
  }

  has(vertex: number): boolean {
    return this.tops[vertex] !== undefined;
  }

  /** Adds the vertex if the width allows, and no more than `reach` bags of any component must take it in. */
  tryAdd(vertex: number, reach: number): Admission {
    if (this.isPlainlyTooWide(vertex)) return 'too wide';
    const groups = this.neighboursByComponent(vertex);
    const subtrees: Bag[][] = [];
    for (const neighbours of groups) {
      const bags = this.connect(neighbours, reach);
      if (typeof bags === 'string') return bags;
      if (bags.length === 1 && neighbours.length > this.width) return 'too wide';
      subtrees.push(bags);
    }
    const own = this.newBag([vertex]);
    let root = vertex;
    groups.forEach((neighbours, i) => {
      const bags = subtrees[i];
      const joint = bags.length === 1 ? this.newBag([...neighbours, vertex], bags[0]) : bags[0];
      if (bags.length > 1) for (const bag of bags) bag.vertices.push(vertex);
      // The largest component keeps its root, so a bag is turned over only when its component doubles.
      if (i === 0) own.parent = joint;
      else this.hang(joint, own);
      root = this.unite(this.component(neighbours[0]), root);
    });
    this.tops[vertex] = own.parent ?? own;
    for (const other of this.graph[vertex]) {
      if (!this.has(other)) this.firstLinks[other] = this.links.push(vertex, this.firstLinks[other]) - 2;
    }
    return 'added';
  }

  /** An elimination order of the decomposition's width: each vertex goes with the top bag that holds it. */
  order(): number[] {
    const children = new Map<Bag | undefined, Bag[]>();
    for (const bag of this.bags) {
      if (!children.get(bag.parent)?.push(bag)) children.set(bag.parent, [bag]);
    }
    const topDown = children.get(undefined) ?? [];
    const order: number[] = [];
    for (const bag of topDown) {
      for (const vertex of bag.vertices) if (this.tops[vertex] === bag) order.push(vertex);
      for (const child of children.get(bag) ?? []) topDown.push(child);
    }
    return order.reverse();
  }

  private newBag(vertices: number[], parent?: Bag): Bag {
    const bag = { vertices, parent, climb: 0, subtree: 0 };
    this.bags.push(bag);
    return bag;
  }

  private component(vertex: number): number {
    while (this.leaders[vertex] >= 0) vertex = this.leaders[vertex];
    return vertex;
  }

  private unite(a: number, b: number): number {
    const { leaders } = this;
    const larger = leaders[a] < leaders[b] ? a : b;
    const smaller = a + b - larger;
    leaders[larger] += leaders[smaller];
    return (leaders[smaller] = larger);
  }

  /**
   * The commonest refusals on a dense graph, without a search: the top bag of the latest neighbour is full, and
   * the vertex is joined to all of it, or to another of its component whose top bag is full too and does not hold that neighbour.
   */
  private isPlainlyTooWide(vertex: number): boolean {
    const { links, tops, width } = this;
    const first = this.firstLinks[vertex];
    const latest = first < 0 ? undefined : tops[links[first]]!.vertices;
    if (!latest || latest.length <= width) return false;
    let shared = 0;
    for (let at = first; at >= 0; at = links[at + 1]) {
      const other = links[at];
      const top = tops[other]!.vertices;
      if (latest.includes(other)) shared++;
      else if (
        top.length > width &&
        !top.includes(links[first]) &&
        this.component(other) === this.component(links[first])
      )
        return true;
    }
    return shared > width;
  }

  /** The largest component comes first. */
  private neighboursByComponent(vertex: number): number[][] {
    const { links, leaders } = this;
    const roots: number[] = [];
    const groups: number[][] = [];
    let largest = 0;
    for (let at = this.firstLinks[vertex]; at >= 0; at = links[at + 1]) {
      const root = this.component(links[at]);
      const known = roots.indexOf(root);
      if (known >= 0) groups[known].push(links[at]);
      else {
        roots.push(root);
        groups.push([links[at]]);
        if (leaders[root] < leaders[roots[largest]]) largest = roots.length - 1;
      }
    }
    if (largest > 0) [groups[0], groups[largest]] = [groups[largest], groups[0]];
    return groups;
  }

  /** Makes a bag the root of its tree, and a child of `parent`. */
  private hang(bag: Bag, parent: Bag): void {
    const path: Bag[] = [];
    for (let at: Bag | undefined = bag; at; at = at.parent) path.push(at);
    for (let i = path.length - 1; i >= 0; i--) {
      path[i].parent = i > 0 ? path[i - 1] : parent;
      for (const vertex of path[i].vertices) this.tops[vertex] = path[i];
    }
  }

  /**
   * The fewest connected bags that hold all of `wanted`, the top one first. If they are several, each has room
   * for one more vertex. The subtree takes in one wanted vertex after another. While it is a single bag, any
   * bag that holds the vertices so far would do as well, and it is the highest of those.
   */
  private connect(wanted: readonly number[], reach: number): Bag[] | Refusal {
    const subtree = ++this.searches;
    let bags = [this.tops[wanted[0]]!];
    for (let count = 1; count < wanted.length; count++) {
      const isSingle = bags.length === 1;
      const isReached = (bag: Bag): boolean =>
        isSingle ? wanted.every((v, i) => i >= count || bag.vertices.includes(v)) : bag.subtree === subtree;
      const path = this.path(bags[0], isReached, wanted[count], reach);
      if (typeof path === 'string') return path;
      if (isSingle) bags = path;
      else {
        const fresh = path.filter((bag) => bag.subtree !== subtree);
        bags = path[0] === fresh[0] ? [...fresh, ...bags] : [...bags, ...fresh];
      }
      if (bags.length > reach) return 'too far';
      if (bags.length > 1) for (const bag of path) bag.subtree = subtree;
    }
    return bags;
  }

  /**
   * The bags between a subtree, given by its top and a test, and the nearest bag that holds `vertex`: the
   * highest first. It climbs from both by turns, so that its time is that of the path, however deep it lies.
   */
  private path(top: Bag, isReached: (bag: Bag) => boolean, vertex: number, reach: number): Bag[] | Refusal {
    const other = this.tops[vertex]!;
    if (top.vertices.includes(vertex)) return [top];
    if (isReached(other)) return [other];
    const climb = ++this.searches;
    const heads: (Bag | undefined)[] = [top, other];
    const trails: Bag[][] = [[], []];
    for (let side = 0; heads[0] || heads[1]; side ^= 1) {
      const bag = heads[side];
      if (!bag) continue;
      const isFull = bag.vertices.length > this.width;
      heads[side] = isFull ? undefined : bag.parent;
      if (isFull) continue;
      const trail = trails[side];
      if (trail.push(bag) > reach) return 'too far';
      if (side === 0 ? bag.vertices.includes(vertex) : isReached(bag)) return trail.reverse();
      if (bag.climb === climb) {
        const opposite = trails[side ^ 1];
        return trail.reverse().concat(opposite.slice(0, opposite.indexOf(bag)));
      }
      bag.climb = climb;
    }
    return 'too wide';
  }
}
