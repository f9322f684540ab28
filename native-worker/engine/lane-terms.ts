import type { QuadraticInstance } from '../../core/model/instance';
import { ROW_BYTES } from '../kernels/assembly/lanes/codes';
import type { Kernels } from '../kernels/kernels';
import { quantumFor, type LaneWeights } from './lane-weights';
import { greatest } from './units';

/** Four weights of this many bits add up exactly in f64. */
const REAL_BITS = 50;

/** Loads the terms of assembly/lanes/energy.ts. A term costs |J| if it is frustrated, and otherwise nothing. */
export function loadTerms(
  kernels: Kernels,
  { heads, tails }: QuadraticInstance,
  { given, energies }: LaneWeights,
): void {
  const { fields, couplings } = given;
  const quantum = energies.whole ? 1 : quantumFor(Math.max(greatest(fields), greatest(couplings)), REAL_BITS);
  const most = 4 * Math.ceil((fields.length + couplings.length) / 4);
  const endsAt = kernels.allocate(8 * most);
  const [ends, weights] = [
    new Int32Array(kernels.call.memory.buffer, endsAt, 2 * most),
    new Float64Array(most),
  ];
  let [count, total] = [0, 0];
  const add = (head: number, tail: number, weight: number): void => {
    if (weight === 0) return;
    ends[2 * count] = ROW_BYTES * head;
    ends[2 * count + 1] = ROW_BYTES * tail;
    total += Math.abs((weights[count++] = Math.round(weight / quantum)));
  };
  for (let e = 0; e < couplings.length; e++) add(heads[e], tails[e], couplings[e]);
  fields.forEach((field, spin) => add(spin, fields.length, -field));

  const quartets = Math.ceil(count / 4);
  let dearest = 0;
  for (let first = 0; first < count; first += 4) {
    let sum = 0;
    for (let term = first; term < first + 4; term++) sum += Math.abs(weights[term]);
    dearest = Math.max(dearest, sum);
  }
  let bytes = 1;
  while (256 ** bytes <= dearest) bytes++;
  const tablesAt = kernels.allocate(16 * quartets * bytes);
  const tables = kernels.bytes(tablesAt, 16 * quartets * bytes);
  const costs = new Float64Array(16);
  for (let quartet = 0; quartet < quartets; quartet++) {
    // Between like spins the positive weights are frustrated. Unlike spins take a weight off that.
    costs[0] = 0;
    for (let term = 0; term < 4; term++) costs[0] += Math.max(0, weights[4 * quartet + term]);
    for (let unlike = 1; unlike < 16; unlike++) {
      const term = 31 - Math.clz32(unlike);
      costs[unlike] = costs[unlike - (1 << term)] - weights[4 * quartet + term];
    }
    for (let byte = 0, scale = 1; byte < bytes; byte++, scale /= 256) {
      for (let unlike = 0; unlike < 16; unlike++)
        tables[16 * (byte * quartets + quartet) + unlike] = costs[unlike] * scale;
    }
  }
  kernels.call.setTerms(endsAt, quartets, tablesAt, bytes, -quantum * total, 2 * quantum);
}
