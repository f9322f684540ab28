// Prepares the anneals of assembly/anneal.ts: their temperatures and, on spins, their lanes and rounded weights.
import { Random } from '../../core/random';
import type { MemorySpan } from '../kernels/kernel-memory';
import { LEVELS, NOISE_VALUES, SPIN_BYTES, THRESHOLD_SPAN } from './assembly/layout';
import type { Landscape } from './landscape';
import type { Links } from './links';
import type { RecombinationModule } from './module';

type Weights = NonNullable<Landscape['weights']>;

/** An anneal's temperatures, as shares of the typical field on a spin in a local minimum. */
const HOT = 0.55;
const COLD = 0.22;
/** The last levels cool faster, each by this factor, so that loosely held spins settle too. */
const TAIL_LEVELS = 4;
const TAIL_FACTOR = 0.8;
/** Rounding may disturb a field by this share of the cold temperature. */
const MOST_NOISE = 0.3;

/** The widths of a lane, and the greatest field that each holds. */
const LANES = [
  { bytes: 1, most: 127, List: Int8Array },
  { bytes: 2, most: 32767, List: Int16Array },
  { bytes: 4, most: 2 ** 100, List: Float32Array },
] as const;

interface Temperatures {
  readonly hot: number;
  readonly cold: number;
}

type Lane = (typeof LANES)[number];

/**
 * A glass freezes at a fixed share of the fields that its spins feel in a local minimum. Where those differ
 * widely, the range is stretched to take in all but the greatest and the least.
 */
function temperatureRange(kernels: RecombinationModule, count: number): Temperatures {
  const address = kernels.allocate(8 * count);
  kernels.call.seed(0);
  kernels.call.measureFields(address);
  const all = kernels.doubles(address, count).toSorted();
  const sizes = all.filter((size) => size > 1e-12 * all[count - 1]);
  if (sizes.length === 0) return { hot: 1, cold: 1 };
  const at = (share: number): number => sizes[Math.floor(share * sizes.length)];
  const middle = all.subarray(Math.floor(0.1 * count), Math.ceil(0.9 * count));
  const typical = middle.reduce((sum, size) => sum + size, 0) / middle.length || at(0.5);
  return {
    hot: HOT * Math.max(typical, at(0.85) / 2),
    cold: COLD * Math.min(typical, 2.5 * at(0.25)),
  };
}

/** The greatest that a spin's field can be, once every weight is converted. */
function greatestField(
  { first }: Links,
  { fields, couplings }: Weights,
  convert: (weight: number) => number,
): number {
  let greatest = 0;
  for (let i = 0; i < fields.length; i++) {
    let sum = Math.abs(convert(fields[i]));
    for (let link = first[i]; link < first[i + 1]; link++) sum += Math.abs(convert(couplings[link]));
    greatest = Math.max(greatest, sum);
  }
  return greatest;
}

/** Rounds halves away from 0, so that both signs are treated alike. */
function rounded(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

/** The narrowest lanes in which no field overflows, and rounding disturbs a field much less than the coldest heat does. */
function chooseLanes(links: Links, weights: Weights, cold: number): { lane: Lane; scale: number } {
  const greatest = greatestField(links, weights, (weight) => weight) || 1;
  const whole = weights.fields.every(Number.isInteger) && weights.couplings.every(Number.isInteger);
  // Each term's rounding error is uniform on +-1/2, with variance 1/12.
  const noise = Math.sqrt((weights.couplings.length / (weights.fields.length || 1) + 1) / 12);
  for (const lane of LANES.slice(0, 2)) {
    if (whole && greatest <= lane.most) return { lane, scale: Math.floor(lane.most / greatest) };
    for (let scale = lane.most / greatest; noise / scale < MOST_NOISE * cold; scale *= 0.95) {
      if (greatestField(links, weights, (weight) => rounded(weight * scale)) <= lane.most)
        return { lane, scale };
    }
  }
  return { lane: LANES[2], scale: 1 };
}

/** An anneal's temperatures, which fall by equal factors, and then to 0. */
function levelsOf({ hot, cold }: Temperatures): Float64Array {
  const coldLevel = LEVELS - 2 - TAIL_LEVELS;
  return Float64Array.from({ length: LEVELS }, (_, level) => {
    const tail = Math.max(0, level - coldLevel);
    return level < LEVELS - 1 ? hot * (cold / hot) ** ((level - tail) / coldLevel) * TAIL_FACTOR ** tail : 0;
  });
}

/** -ln(u) at evenly spread u, in a fixed random order. */
function exponentials(length: number): Float64Array {
  return new Random(0).shuffle(new Float64Array(length).map((_, i) => -Math.log((i + 0.5) / length)));
}

/** For each level, values of -T ln(u) / 2. */
function thresholdsOf({ bytes, most, List }: Lane, temperatures: Float64Array): ArrayBufferView {
  const length = (THRESHOLD_SPAN + SPIN_BYTES) / bytes;
  const variates = exponentials(length);
  const thresholds = new List(LEVELS * length);
  temperatures.forEach((temperature, level) => {
    for (let i = 0; i < length; i++) {
      const threshold = (temperature * variates[i]) / 2;
      // A whole number is below x if it is below the ceiling of x.
      thresholds[level * length + i] = bytes < 4 ? Math.min(most, Math.ceil(threshold)) : threshold;
    }
  });
  return thresholds;
}

/** Returns the memory that holds the anneals under way. */
export function loadAnneals(kernels: RecombinationModule, { links, weights, kept }: Landscape): MemorySpan {
  const range = temperatureRange(kernels, kept.length);
  if (weights) return loadLanes(kernels, links, weights, range);
  const state = kernels.allocate(kept.length);
  const gumbels = exponentials(NOISE_VALUES).map((variate) => -Math.log(variate));
  kernels.call.setTableAnneal(state, kernels.place(levelsOf(range)), kernels.place(gumbels));
  return [state, kept.length];
}

function loadLanes(
  kernels: RecombinationModule,
  links: Links,
  weights: Weights,
  { hot, cold }: Temperatures,
): MemorySpan {
  const { fields, couplings } = weights;
  const { lane, scale } = chooseLanes(links, weights, cold);
  const convert = (weight: number): number => (lane.bytes < 4 ? rounded(weight * scale) : weight);
  const masks = kernels.allocate(SPIN_BYTES * fields.length);
  const rows = kernels.allocate(8 * couplings.length);
  const bases = kernels.allocate(4 * fields.length);
  const { buffer } = kernels.call.memory;
  const addresses = new Uint32Array(buffer, rows, 2 * couplings.length);
  // Sums wrap round, so only the field that they end in must fit into a lane.
  const copies = 4 / lane.bytes;
  const rowLanes = new lane.List(buffer, rows, 2 * copies * couplings.length);
  const baseLanes = new lane.List(buffer, bases, copies * fields.length);
  for (let i = 0; i < fields.length; i++) {
    let base = convert(fields[i]);
    for (let link = links.first[i]; link < links.first[i + 1]; link++) {
      const weight = convert(couplings[link]);
      addresses[2 * link] = masks + SPIN_BYTES * links.neighbours[link];
      for (let copy = 0; copy < copies; copy++) rowLanes[(2 * link + 1) * copies + copy] = 2 * weight;
      base -= weight;
    }
    baseLanes.fill(base, i * copies, (i + 1) * copies);
  }
  kernels.call.setLanes(
    lane.bytes,
    masks,
    rows,
    bases,
    kernels.place(thresholdsOf(lane, levelsOf({ hot: hot * scale, cold: cold * scale }))),
  );
  return [masks, SPIN_BYTES * fields.length];
}
