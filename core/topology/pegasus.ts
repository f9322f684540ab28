import type { Frame } from '../model/disorder';
import { frameOfCouplers } from './labelled-frame';

/** Where qubit k of a tile starts along its track, for vertical and for horizontal qubits. */
const SHIFTS = [
  [2, 2, 2, 2, 10, 10, 10, 10, 6, 6, 6, 6],
  [6, 6, 6, 6, 2, 2, 2, 2, 10, 10, 10, 10],
];

/**
 * Pegasus P_m with D-Wave's numbers. Qubit (u, w, k, z) is a segment of length 12 on track 12 w + k, which
 * starts at 12 z plus its shift. Segments that cross are coupled, as are neighbours on a track and on the
 * tracks 2j and 2j + 1. Qubits that cross nothing are left out, as they are on the chips.
 * Stored experiments depend on the order of the edges.
 */
export function pegasusFrame(m: number): Frame {
  const qubit = (u: number, track: number, z: number): number => (12 * m * u + track) * (m - 1) + z;
  const couplers: [number, number][] = [];
  for (let x = 0; x < 12 * m; x++) {
    for (let y = 0; y < 12 * m; y++) {
      const down = Math.floor((y - SHIFTS[0][x % 12]) / 12);
      const across = Math.floor((x - SHIFTS[1][y % 12]) / 12);
      if (Math.min(down, across) >= 0 && Math.max(down, across) < m - 1) {
        couplers.push([qubit(0, x, down), qubit(1, y, across)]);
      }
    }
  }
  const crossing = new Set(couplers.flat());
  for (const u of [0, 1]) {
    for (let track = 0; track < 12 * m; track++) {
      for (let z = 0; z < m - 1 && crossing.has(qubit(u, track, z)); z++) {
        if (z + 1 < m - 1) couplers.push([qubit(u, track, z), qubit(u, track, z + 1)]);
        if (track % 2 === 0) couplers.push([qubit(u, track, z), qubit(u, track + 1, z)]);
      }
    }
  }
  return frameOfCouplers(couplers);
}
