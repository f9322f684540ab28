/*
 * Pegasus P_m. Qubit (u, w, k, z) is a segment of length 12 on track 12 w + k, which starts at 12 z plus its
 * shift. Segments that cross are coupled, as are neighbours on a track and on the tracks 2j and 2j + 1.
 * A cell is a square of 12 tracks each way. It holds three K4,4 on its rising diagonal, the three Chimera
 * layers of D-Wave's "nice" coordinates, and slot 12 u + k is the qubit of track k in one of them.
 */
import type { Frame } from './topology';
import type { Place } from './cells';
import { chipFamily, type Qubit } from './chip';
import type { Turn } from './family';

/** Where qubit k of a tile starts along its track, for vertical and for horizontal qubits. */
const SHIFTS = [
  [2, 2, 2, 2, 10, 10, 10, 10, 6, 6, 6, 6],
  [6, 6, 6, 6, 2, 2, 2, 2, 10, 10, 10, 10],
];

/** The z of the qubit on `track` that crosses the track `other` of the other direction. */
function crossingAt(u: number, track: number, other: number): number {
  return Math.floor((other - SHIFTS[u][track % 12]) / 12);
}

/** Qubits that cross nothing are left out, as they are on the chips. */
function couplers(m: number): [number, number][] {
  const qubit = (u: number, track: number, z: number): number => (12 * m * u + track) * (m - 1) + z;
  const list: [number, number][] = [];
  for (let x = 0; x < 12 * m; x++) {
    for (let y = 0; y < 12 * m; y++) {
      const [down, across] = [crossingAt(0, x, y), crossingAt(1, y, x)];
      if (Math.min(down, across) >= 0 && Math.max(down, across) < m - 1) {
        list.push([qubit(0, x, down), qubit(1, y, across)]);
      }
    }
  }
  const crossing = new Set(list.flat());
  for (const u of [0, 1]) {
    for (let track = 0; track < 12 * m; track++) {
      for (let z = 0; z < m - 1 && crossing.has(qubit(u, track, z)); z++) {
        if (z + 1 < m - 1) list.push([qubit(u, track, z), qubit(u, track, z + 1)]);
        if (track % 2 === 0) list.push([qubit(u, track, z), qubit(u, track + 1, z)]);
      }
    }
  }
  return list;
}

function areCoupled([u, track, z]: Qubit, [otherU, other, otherZ]: Qubit): boolean {
  if (u !== otherU) return crossingAt(u, track, other) === z && crossingAt(otherU, other, track) === otherZ;
  return track === other ? Math.abs(z - otherZ) === 1 : z === otherZ && (track ^ 1) === other;
}

/** Which K4,4 of its cell a slot is in, from the bottom left to the top right. */
function groupOf(slot: number): number {
  return slot < 12 ? slot >> 2 : 5 - (slot >> 2);
}

function placeOf([u, track, z]: Qubit): Place {
  const [w, k] = [Math.floor(track / 12), track % 12];
  const slot = 12 * u + k;
  const inFirst = groupOf(slot) === 0;
  return { cell: u === 0 ? [w, z + Number(!inFirst), 0] : [z + Number(inFirst), w, 0], slot };
}

/** The qubit of the nice coordinates (t, y, x, u, k). */
function niceQubit([t, y, x, u, k]: readonly number[]): Qubit | undefined {
  if (t > 2 || u > 1 || k > 3 || Math.min(t, y, x, u, k) < 0) return undefined;
  return u === 0 ? [0, 12 * x + 4 + 4 * t + k, y] : [1, 12 * y + 16 - 4 * t + k, x];
}

/** SpinGlassPEPS numbers the nice coordinates in the order y, x, t, u, k, with y and the vertical k reversed. */
function cellByCell(m: number, number: number): Qubit | undefined {
  const cell = Math.floor(number / 24);
  const [y, x] = [Math.floor(cell / (m - 1)), cell % (m - 1)];
  const u = (number >> 2) & 1;
  return niceQubit([Math.floor(number / 8) % 3, m - 2 - y, x, u, (u ? number : ~number) & 3]);
}

/**
 * The graph is the same when it is reflected in its rising diagonal, when each K4,4 moves `steps` up that
 * diagonal, and when the two tracks of every odd pair change places.
 */
function turnOf(reflected: boolean, steps: number, swapped: boolean): Turn {
  const slots = Array.from({ length: 24 }, (_, from): Place => {
    const slot = (reflected ? 23 - from : from) ^ Number(swapped);
    const group = groupOf(slot) + steps;
    const carry = Math.floor(group / 3);
    const first = slot < 12 ? 4 * (group % 3) : 20 - 4 * (group % 3);
    return { cell: [carry, 0 - carry, 0], slot: first + (slot & 3) };
  });
  return { axes: reflected ? [1, 0, 2] : [0, 1, 2], reversed: reflected, slots };
}

const GROUP_CENTRES = [0, 1, 2].map((group) => [(group + 0.5) / 3, (2.5 - group) / 3] as const);
/** A K4,4 is a cross, so that every track is a straight line. */
const ALONG_CROSS = [-0.145, -0.062, 0.062, 0.145];

export const PEGASUS = chipFamily({
  kind: 'pegasus',
  title: 'Pegasus',
  prefix: 'p',
  least: 2,
  most: 64,
  couplerBound: ([m]) => 180 * m * m,
  couplers,
  extent: (m) => [12 * m, m - 1],
  qubitCount: (m) => 8 * (3 * m - 1) * (m - 1),
  areCoupled,
  coordinatesOf: ([u, track, z]) => [u, Math.floor(track / 12), track % 12, z],
  qubitAt(coordinates) {
    if (coordinates.length === 5) return niceQubit(coordinates);
    const [u, w, k, z] = coordinates;
    return u < 2 && k < 12 ? [u, 12 * w + k, z] : undefined;
  },
  otherNumberings: [cellByCell],

  slots: 24,
  placeOf,
  cellsAlong: (m) => m,
  sizeWith: (cells) => cells,
  turns: [false, true].flatMap((swapped) =>
    [0, 1, 2].flatMap((steps) => [false, true].map((reflected) => turnOf(reflected, steps, swapped))),
  ),
  lines: ['+.+.+.+.+.+.............'],
  editor: { tile: [1, 1, 1], usual: 4, sample: 3, longest: 24, checked: [2, 3, 4, 6, 8] },
  geometry: {
    radius: 0.036,
    edgeWidth: 0.013,
    centre({ slot }) {
      const [[x, y], along] = [GROUP_CENTRES[groupOf(slot)], ALONG_CROSS[slot & 3]];
      return slot < 12 ? [x + along, y] : [x, y + along];
    },
    plates: { centres: GROUP_CENTRES, side: 0.42, rounding: 0.21 },
  },
});

export function pegasusFrame(m: number): Frame {
  return PEGASUS.frame([m], false);
}
