// What Pegasus and Zephyr share: qubits are segments on vertical and horizontal tracks, with D-Wave's numbers.
import { graphOfEdges } from '../graph/graph';
import type { Place } from './cells';
import { WIDEST_IN_SPINS, type FamilyTraits } from './family';
import type { ChipTopology, LabelledGraph, Frame } from './topology';

/** A qubit of the endless graph: vertical (u = 0) or horizontal, on a track, and so far along it. */
export type Qubit = readonly [u: number, track: number, along: number];

type OwnTraits = 'title' | 'prefix' | 'least' | 'most' | 'slots' | 'turns' | 'mirror' | 'geometry' | 'editor';

export interface Chip extends Pick<FamilyTraits, OwnTraits | 'lines' | 'couplerBound'> {
  readonly kind: ChipTopology['kind'];
  /** Every coupler of the chip of size m, in D-Wave's numbers. */
  couplers(m: number): [number, number][];
  /** How many tracks of each direction the chip has, and how many qubits on each. */
  extent(m: number): readonly [tracks: number, length: number];
  qubitCount(m: number): number;
  /** The number of a qubit among those of its track. By default, how far along it is. */
  readonly inTrack?: {
    numberOf(m: number, along: number): number;
    alongOf(m: number, number: number): number;
  };
  areCoupled(a: Qubit, b: Qubit): boolean;
  placeOf(qubit: Qubit): Place;
  /** The cells along a side of the chip of size m, and the size that has so many. */
  cellsAlong(m: number): number;
  sizeWith(cells: number): number;
  /** D-Wave's coordinates. */
  coordinatesOf(qubit: Qubit): number[];
  /** The qubit that a label such as (0, 1, 4, 2) names, if any. */
  qubitAt(coordinates: readonly number[]): Qubit | undefined;
  /** Numberings in use besides D-Wave's, each as the qubit of a number on the chip of size m. */
  readonly otherNumberings?: readonly ((m: number, number: number) => Qubit | undefined)[];
}

function qubitOf(chip: Chip, m: number, number: number): Qubit | undefined {
  const [tracks, length] = chip.extent(m);
  if (number < 0 || number >= 2 * tracks * length) return undefined;
  const [track, rest] = [Math.floor(number / length), number % length];
  return [Math.floor(track / tracks), track % tracks, chip.inTrack?.alongOf(m, rest) ?? rest];
}

function numberOf(chip: Chip, m: number, [u, track, along]: Qubit): number {
  const [tracks, length] = chip.extent(m);
  return (u * tracks + track) * length + (chip.inTrack?.numberOf(m, along) ?? along);
}

function frameOf(chip: Chip, m: number): Frame & { topology: ChipTopology } {
  const couplers = chip.couplers(m);
  const sites = Int32Array.from(new Set(couplers.flat())).sort();
  const spins = new Int32Array(sites[sites.length - 1] + 1);
  sites.forEach((site, spin) => (spins[site] = spin));
  return {
    labels: Array.from(sites, String),
    heads: Int32Array.from(couplers, (pair) => spins[Math.min(...pair)]),
    tails: Int32Array.from(couplers, (pair) => spins[Math.max(...pair)]),
    topology: { kind: chip.kind, rows: m, columns: m, sites },
  };
}

/** The qubit of each spin under one reading of the labels. */
type QubitReading = (spin: number) => Qubit | undefined;

/** The qubits, if all exist and every edge is a coupler. A wrong reading fails within a few edges. */
function qubitsUnder(
  chip: Chip,
  { labels, heads, tails }: LabelledGraph,
  read: QubitReading,
): Qubit[] | undefined {
  const coupled = heads.every((head, e) => {
    const [a, b] = [read(head), read(tails[e])];
    return a && b && chip.areCoupled(a, b);
  });
  const qubits = coupled ? labels.map((_, spin) => read(spin)) : [undefined];
  return qubits.every((qubit) => qubit !== undefined) ? qubits : undefined;
}

/** Every way in which the labels might name qubits, the most usual first. */
function* readings(chip: Chip, labels: readonly string[]): Generator<QubitReading> {
  if (labels.every((label) => /^\d{1,9}$/.test(label))) {
    const numbers = labels.map(Number);
    const own = (m: number, number: number): Qubit | undefined => qubitOf(chip, m, number);
    for (const numbering of [own, ...(chip.otherNumberings ?? [])]) {
      for (const base of [0, 1]) {
        for (let m = chip.least; m <= chip.most; m++) yield (spin) => numbering(m, numbers[spin] - base);
      }
    }
  } else if (labels.every((label) => /^[[(]?\d{1,6}(, ?\d{1,6}){3,4}[\])]?$/.test(label))) {
    const qubits = labels.map((label) => chip.qubitAt((label.match(/\d+/g) ?? []).map(Number)));
    yield (spin) => qubits[spin];
  }
}

/** The smallest chip that holds the qubits, once they are moved up and left by whole unit cells. */
function cropped(chip: Chip, qubits: readonly Qubit[]): ChipTopology | undefined {
  const [tracksPerCell, lengthPerCell] = [0, 1].map((i) => chip.extent(3)[i] - chip.extent(2)[i]);
  // A vertical qubit's track counts along x and its length along y. A horizontal one has them exchanged.
  const start = [Infinity, Infinity];
  for (const [u, track, along] of qubits) {
    start[u] = Math.min(start[u], Math.floor(track / tracksPerCell));
    start[1 - u] = Math.min(start[1 - u], Math.floor(along / lengthPerCell));
  }
  const moved = qubits.map(([u, track, along]): Qubit => [
    u,
    track - tracksPerCell * start[u],
    along - lengthPerCell * start[1 - u],
  ]);
  let m = chip.least;
  for (const [, track, along] of moved) {
    while (m <= chip.most && (track >= chip.extent(m)[0] || along >= chip.extent(m)[1])) m++;
  }
  const sites = Int32Array.from(moved, (qubit) => numberOf(chip, m, qubit));
  if (m > chip.most || new Set(sites).size < sites.length) return undefined;
  return { kind: chip.kind, rows: m, columns: m, sites };
}

/** With fewer live qubits, or fewer couplers between the two directions, the labels may only happen to fit. */
const LEAST_OCCUPANCY = 1 / 16;
const FEWEST_CROSSINGS = 12;

/** Finds the chip from the edges: counted from 0 or 1, with dead qubits and couplers, anywhere in a larger one. */
function recognise(chip: Chip, graph: LabelledGraph): ChipTopology | undefined {
  const { labels, heads, tails } = graph;
  if (heads.length < FEWEST_CROSSINGS || labels.length > 2 * chip.qubitCount(chip.most)) return undefined;
  for (const read of readings(chip, labels)) {
    const qubits = qubitsUnder(chip, graph, read);
    if (!qubits) continue;
    const crossings = heads.filter((head, e) => qubits[head][0] !== qubits[tails[e]][0]).length;
    const topology = crossings >= FEWEST_CROSSINGS ? cropped(chip, qubits) : undefined;
    if (topology && labels.length >= LEAST_OCCUPANCY * chip.qubitCount(topology.rows)) return topology;
  }
  return undefined;
}

function fits(chip: Chip, graph: LabelledGraph, { rows, columns, sites }: ChipTopology): boolean {
  return (
    rows === columns &&
    rows >= chip.least &&
    sites.length === graph.labels.length &&
    new Set(sites).size === sites.length &&
    qubitsUnder(chip, graph, (spin) => qubitOf(chip, rows, sites[spin])) !== undefined
  );
}

/** The board's vertices are the chip's qubits, in the order of their numbers. Cells at its rim are not full. */
export function chipFamily(chip: Chip): FamilyTraits {
  const { kind, title, prefix, least, most, slots, turns, mirror, geometry, editor, lines, couplerBound } =
    chip;
  const nameOf = (m: number): string => `${prefix.toUpperCase()}${m}`;
  const placeOfSite = (m: number, site: number): Place => chip.placeOf(qubitOf(chip, m, site)!);
  let latest: ReturnType<typeof frameOf> | undefined;
  const whole = (m: number): ReturnType<typeof frameOf> =>
    (latest = latest?.topology.rows === m ? latest : frameOf(chip, m));
  return {
    ...{ title, prefix, least, most, slots, turns, mirror, geometry, editor, lines, couplerBound },
    noun: `${title} graph`,
    sides: 1,
    dimension: 2,
    canBePeriodic: false,
    frame: ([m]) => frameOf(chip, m),
    recognise: (graph) => recognise(chip, graph),
    fits: (graph, topology) => topology.kind === kind && fits(chip, graph, topology),
    describe: ({ rows }) => `${title} ${nameOf(rows)}`,
    placeOfSite: ({ rows }, site) => placeOfSite(rows, site),

    unit: 'spins',
    widest: WIDEST_IN_SPINS,
    orientationOf: (slot) => Number(2 * slot < slots),
    cellsOf: ({ rows }) => [chip.cellsAlong(rows), chip.cellsAlong(rows), 1],
    withCells(board, [cells]) {
      const m = Math.max(least, chip.sizeWith(cells));
      return { ...board, rows: m, columns: m, layers: 1 };
    },
    vertexCount: ({ rows }) => chip.qubitCount(rows),
    placesOf: ({ rows }) => Array.from(whole(rows).topology.sites, (site) => placeOfSite(rows, site)),
    graphOf({ rows }) {
      const { labels, heads, tails } = whole(rows);
      return graphOfEdges(labels.length, heads, tails);
    },
    boardName: ({ rows }) => nameOf(rows),
    vertexName({ rows }, vertex) {
      const site = whole(rows).topology.sites[vertex];
      return `qubit ${site} (${chip.coordinatesOf(qubitOf(chip, rows, site)!).join(', ')})`;
    },
  };
}
