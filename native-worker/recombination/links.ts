/** A graph in the form of assembly/model.ts, with the edge that each link belongs to. */
export interface Links {
  readonly first: Int32Array;
  readonly later: Int32Array;
  readonly neighbours: Int32Array;
  readonly edges: Int32Array;
}

/** Edge e joins heads[e] < tails[e]. */
export function linksOf(count: number, heads: Int32Array, tails: Int32Array): Links {
  const first = new Int32Array(count + 1);
  for (let e = 0; e < heads.length; e++) {
    first[heads[e] + 1]++;
    first[tails[e] + 1]++;
  }
  for (let i = 0; i < count; i++) first[i + 1] += first[i];
  const [neighbours, edges] = [new Int32Array(first[count]), new Int32Array(first[count])];
  const next = first.slice(0, count);
  const add = (from: Int32Array, to: Int32Array): void => {
    for (let e = 0; e < from.length; e++) {
      const link = next[from[e]]++;
      neighbours[link] = to[e];
      edges[link] = e;
    }
  };
  add(tails, heads);
  const later = next.slice();
  add(heads, tails);
  return { first, later, neighbours, edges };
}

/** The couplings by link. */
export function byLink({ edges }: Links, couplings: Float64Array): Float64Array {
  const list = new Float64Array(edges.length);
  for (let link = 0; link < edges.length; link++) list[link] = couplings[edges[link]];
  return list;
}
