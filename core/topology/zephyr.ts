/*
 * Zephyr Z_m. Qubit (u, w, k, j, z) lies on track k of line w, and spans the two crossing lines from
 * p = 2 z + j. Qubits that cross are coupled, as are those of one track whose p differ by 1 (odd couplers)
 * or 2 (external ones). A cell is a crossing of two lines, a K8,8. Its slots 4 u + k are the qubits that
 * run from it down and to the right, so Z_m has 2 m + 1 cells along a side.
 */
import { mirrored, triple, type Place } from './cells';
import { chipFamily, type Qubit } from './chip';
import type { Turn } from './family';

const TRACKS_PER_LINE = 4;

function numberInTrack(m: number, p: number): number {
  return (p & 1) * m + (p >> 1);
}

function couplers(m: number): [number, number][] {
  const lines = 2 * m + 1;
  const qubit = (u: number, w: number, k: number, p: number): number =>
    ((u * lines + w) * TRACKS_PER_LINE + k) * 2 * m + numberInTrack(m, p);
  const exists = (p: number): boolean => p >= 0 && p < 2 * m;
  const list: [number, number][] = [];
  for (let w = 0; w < lines; w++) {
    for (let k = 0; k < TRACKS_PER_LINE; k++) {
      for (let p = 0; exists(p); p++) {
        for (const next of [p + 1, p + 2].filter(exists)) {
          for (const u of [0, 1]) list.push([qubit(u, w, k, p), qubit(u, w, k, next)]);
        }
        for (const line of [p, p + 1]) {
          for (const start of [w - 1, w].filter(exists)) {
            for (let track = 0; track < TRACKS_PER_LINE; track++) {
              list.push([qubit(0, w, k, p), qubit(1, line, track, start)]);
            }
          }
        }
      }
    }
  }
  return list;
}

function areCoupled([u, track, p]: Qubit, [otherU, other, otherP]: Qubit): boolean {
  if (u === otherU) return track === other && [1, 2].includes(Math.abs(p - otherP));
  const spans = (from: number, crossed: number): boolean => [0, 1].includes((crossed >> 2) - from);
  return spans(p, other) && spans(otherP, track);
}

/** The graph is the same when it is transposed, and when the tracks of every line move round by `steps`. */
function turnOf(transposed: boolean, steps: number): Turn {
  const slots = Array.from({ length: 8 }, (_, slot): Place => ({
    cell: [0, 0, 0],
    slot: ((slot & 4) ^ (transposed ? 4 : 0)) + ((slot + steps) & 3),
  }));
  return { axes: transposed ? [1, 0, 2] : [0, 1, 2], slots };
}

export const ZEPHYR = chipFamily({
  kind: 'zephyr',
  title: 'Zephyr',
  prefix: 'z',
  least: 1,
  most: 48,
  couplerBound: ([m]) => 320 * m * m,
  couplers,
  extent: (m) => [TRACKS_PER_LINE * (2 * m + 1), 2 * m],
  qubitCount: (m) => 16 * m * (2 * m + 1),
  inTrack: { numberOf: numberInTrack, alongOf: (m, number) => 2 * (number % m) + Math.floor(number / m) },
  areCoupled,
  coordinatesOf: ([u, track, p]) => [u, track >> 2, track & 3, p & 1, p >> 1],
  qubitAt: ([u, w, k, j, z]) =>
    z >= 0 && u < 2 && k < TRACKS_PER_LINE && j < 2 ? [u, TRACKS_PER_LINE * w + k, 2 * z + j] : undefined,

  slots: 8,
  placeOf: ([u, track, p]) => ({
    cell: u === 0 ? [track >> 2, p, 0] : [p, track >> 2, 0],
    slot: 4 * u + (track & 3),
  }),
  cellsAlong: (m) => 2 * m + 1,
  sizeWith: (cells) => cells >> 1,
  turns: [0, 1, 2, 3].flatMap((steps) => [false, true].map((transposed) => turnOf(transposed, steps))),
  mirror(place, axis, size) {
    // A qubit that runs along the axis belongs to the cell at its start, which becomes its end.
    const runsAlong = axis === (place.slot < 4 ? 1 : 0);
    return mirrored(
      place,
      axis,
      triple((a) => size[a] - Number(runsAlong)),
    );
  },
  lines: ['++++....', '........'],
  editor: { tile: [2, 2, 1], usual: 2, sample: 2, longest: 16, checked: [1, 2, 3, 4, 6] },
  geometry: {
    radius: 0.055,
    edgeWidth: 0.02,
    centre({ cell: [x, y], slot }) {
      // The two j of a track lie a little apart, so that an external coupler passes by the qubit between.
      const across = 0.5 + 0.17 * ((slot & 3) - 1.5) + ((slot < 4 ? y : x) & 1 ? 0.04 : -0.04);
      return slot < 4 ? [across, 1] : [1, across];
    },
    overhang: 0.1,
    plates: { centres: [[0.5, 0.5]], side: 0.82, rounding: 0.2 },
  },
});
