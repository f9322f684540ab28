import type { Frame } from '../model/disorder';
import { frameOfCouplers } from './labelled-frame';

const TRACKS_PER_LINE = 4;

/**
 * Zephyr Z_m with D-Wave's numbers. Qubit (u, w, k, j, z) lies on track k of line w, and spans the two
 * crossing lines from p = 2 z + j. Qubits that cross are coupled, as are those of one track whose p differ
 * by 1 (odd couplers) or 2 (external ones). Stored experiments depend on the order of the edges.
 */
export function zephyrFrame(m: number): Frame {
  const lines = 2 * m + 1;
  const qubit = (u: number, w: number, k: number, p: number): number =>
    (((u * lines + w) * TRACKS_PER_LINE + k) * 2 + (p & 1)) * m + (p >> 1);
  const exists = (p: number): boolean => p >= 0 && p < 2 * m;
  const couplers: [number, number][] = [];
  for (let w = 0; w < lines; w++) {
    for (let k = 0; k < TRACKS_PER_LINE; k++) {
      for (let p = 0; exists(p); p++) {
        for (const next of [p + 1, p + 2].filter(exists)) {
          for (const u of [0, 1]) couplers.push([qubit(u, w, k, p), qubit(u, w, k, next)]);
        }
        for (const line of [p, p + 1]) {
          for (const start of [w - 1, w].filter(exists)) {
            for (let track = 0; track < TRACKS_PER_LINE; track++) {
              couplers.push([qubit(0, w, k, p), qubit(1, line, track, start)]);
            }
          }
        }
      }
    }
  }
  return frameOfCouplers(couplers);
}
