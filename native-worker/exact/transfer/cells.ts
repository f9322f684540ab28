import type { Instance, State } from '../../../core/model/instance';
import type { IsingForm } from '../../../core/model/ising';
import {
  bigVertex,
  bigVertexCount,
  HORIZONTAL,
  previousInChain,
  VERTICAL,
  type ChimeraShape,
} from '../../../core/topology/chimera';
import type { ChimeraTopology } from '../../../core/topology/topology';

/**
 * Spins on Chimera's sites, flipped so that every coupler between cells is ferromagnetic. A cost is half an
 * energy, less a constant: field * x for a site in state x, and strength for a coupler whose ends differ.
 */
export interface Glass {
  readonly shape: ChimeraShape;
  readonly sites: Int32Array;
  /** 1 where state 1 is the spin -1. */
  readonly flipped: Uint8Array;
  readonly fields: Float64Array;
  /** Of the coupler to the next site in the chain, and never negative. */
  readonly links: Float64Array;
  /** At 4 * site + the place of its neighbour in the cell's other big vertex. */
  readonly inCell: Float64Array;
}

export function glassOf(instance: Instance, topology: ChimeraTopology, ising: IsingForm): Glass {
  const count = 4 * bigVertexCount(topology);
  const [fields, links, inCell] = [count, count, 4 * count].map((length) => new Float64Array(length));
  topology.sites.forEach((site, i) => (fields[site] = ising.fields[i]));
  ising.couplings.forEach((coupling, e) => {
    const [a, b] = [topology.sites[instance.heads[e]], topology.sites[instance.tails[e]]];
    if (a >> 3 === b >> 3) inCell[4 * a + (b & 3)] = inCell[4 * b + (a & 3)] = -coupling;
    else links[Math.min(a, b)] = -coupling;
  });
  const flipped = new Uint8Array(count);
  for (let site = 0; site < count; site++) {
    const previous = 4 * previousInChain(topology, site >> 2) + (site & 3);
    if (previous >= 0) flipped[site] = flipped[previous] ^ Number(links[previous] < 0);
  }
  const neighbour = (i: number): number => (((i >> 2) ^ 4) & ~3) + (i & 3);
  return {
    shape: { rows: topology.rows, columns: topology.columns },
    sites: topology.sites,
    flipped,
    fields: fields.map((field, site) => (flipped[site] ? -field : field)),
    links: links.map(Math.abs),
    inCell: inCell.map((strength, i) => (flipped[i >> 2] === flipped[neighbour(i)] ? strength : -strength)),
  };
}

/** The instance's state, from the glass's states by site. */
export function stateOf({ sites, flipped }: Glass, states: Uint8Array): State {
  return Uint8Array.from(sites, (site) => states[site] ^ flipped[site]);
}

/** The most that flipping one spin can change a cost by. */
export function largestFlip({ shape, fields, links, inCell }: Glass): number {
  return fields.reduce((most, field, site) => {
    const previous = 4 * previousInChain(shape, site >> 2) + (site & 3);
    const chain = links[site] + (previous >= 0 ? links[previous] : 0);
    const cell = inCell.subarray(4 * site, 4 * site + 4).reduce((sum, x) => sum + Math.abs(x), 0);
    return Math.max(most, Math.abs(field) + chain + cell);
  }, 0);
}

/** The first sites of a cell's big vertices, named as if the sweep went down the rows. */
export interface SweptCell {
  readonly vertical: number;
  readonly horizontal: number;
}

/** The top left `part` of the graph as rows of cells, turned if that makes the rows shorter. */
export function rowsOf(shape: ChimeraShape, part: ChimeraShape): SweptCell[][] {
  const turned = part.columns > part.rows;
  const cell = (along: number, down: number): SweptCell => {
    const [x, y] = turned ? [down, along] : [along, down];
    const [h, v] = [4 * bigVertex(shape, x, y, HORIZONTAL), 4 * bigVertex(shape, x, y, VERTICAL)];
    return turned ? { vertical: h, horizontal: v } : { vertical: v, horizontal: h };
  };
  return Array.from({ length: Math.max(part.rows, part.columns) }, (_, down) =>
    Array.from({ length: Math.min(part.rows, part.columns) }, (_, along) => cell(along, down)),
  );
}

export function withoutLastRow({ rows, columns }: ChimeraShape): ChimeraShape {
  return columns > rows ? { rows, columns: columns - 1 } : { rows: rows - 1, columns };
}

export const PLACES = [0, 1, 2, 3];

/** The cost with all horizontal spins in state 0, then what state 1 adds for each of them. */
export function cellCosts(
  { fields, inCell }: Glass,
  { vertical, horizontal }: SweptCell,
  state: number,
): number[] {
  const costs = [0, ...PLACES.map((k) => fields[horizontal + k])];
  for (const i of PLACES) {
    const x = (state >> i) & 1;
    costs[0] += x * fields[vertical + i];
    for (const k of PLACES) {
      const strength = inCell[4 * (vertical + i) + k];
      costs[0] += x * strength;
      costs[1 + k] += (1 - 2 * x) * strength;
    }
  }
  return costs;
}

/** A row as the kernels read it. */
export function encodeRow(glass: Glass, row: readonly SweptCell[]): number[] {
  return row.flatMap((cell) => [
    ...Array.from({ length: 16 }, (_, state) => cellCosts(glass, cell, state)).flat(),
    ...PLACES.map((k) => glass.links[cell.horizontal + k]),
  ]);
}

/** The strengths of the couplers below a row, by spin. */
export function linksBelow(glass: Glass, row: readonly SweptCell[]): number[] {
  return row.flatMap(({ vertical }) => PLACES.map((i) => glass.links[vertical + i]));
}

/**
 * Sets a row's vertical spins to the bits of `state` and its horizontal ones to their best reply, and turns
 * its couplers to the row above into fields there.
 */
export function fixLastRow(
  glass: Glass,
  rows: readonly SweptCell[][],
  state: number,
  states: Uint8Array,
): void {
  const [row, above] = [rows[rows.length - 1], rows.at(-2)];
  const costs = row.map((cell, c) => cellCosts(glass, cell, (state >>> (4 * c)) & 15));
  for (const k of PLACES) {
    const links = row.map(({ horizontal }) => glass.links[horizontal + k]);
    const gaps = costs.map((own) => own[1 + k]);
    for (let c = 1; c < row.length; c++) {
      gaps[c] += Math.max(-links[c - 1], Math.min(links[c - 1], gaps[c - 1]));
    }
    for (let c = row.length - 1; c >= 0; c--) {
      const pull = c + 1 < row.length ? links[c] * (1 - 2 * states[row[c + 1].horizontal + k]) : 0;
      states[row[c].horizontal + k] = Number(gaps[c] + pull < 0);
      const x = (states[row[c].vertical + k] = (state >>> (4 * c + k)) & 1);
      if (above) glass.fields[above[c].vertical + k] += (1 - 2 * x) * glass.links[above[c].vertical + k];
    }
  }
}
