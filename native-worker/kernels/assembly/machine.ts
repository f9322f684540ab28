// What the methods see of an instance and its collection, whichever kernels serve it.
// A state is one byte a vertex: four spins on Chimera, one variable elsewhere.
import { chimeraEnergy } from './chimera/energy';
import { hasSweep, sweep } from './chimera/sweep';
import { chimeraUpdate, prepareChimera } from './chimera/update';
import { NumberFormat } from './codes';
import { generalEnergy, generalUpdate } from './general/update';
import { planSubgraph } from './host';
import { fillWords, Random, words } from './random';
import { Temperature } from './temperature';
import { Integers, setBeta } from './vector-math';

export let onChimera: bool = false;
export let vertexCount: i32 = 0;
/** A multiple of 16, with zeros after the vertices. */
export let stateBytes: usize = 0;
/** Each vertex's number of states, as u16. */
let stateCounts: usize = 0;
/** A state with the bits set that belong to the instance's variables. */
export let liveBits: usize = 0;

export function setVertices(chimera: bool, count: i32, bytes: usize, counts: usize, live: usize): void {
  onChimera = chimera;
  vertexCount = count;
  stateBytes = bytes;
  stateCounts = counts;
  liveBits = live;
}

export let planCount: i32 = 0;
export let plans: usize = 0;
/** For each subgraph, the chance that it or an earlier one is chosen. 0 for a collection that is swept. */
export let cumulativeChances: usize = 0;

export function setPlans(count: i32, addresses: usize, chances: usize): void {
  planCount = count;
  plans = addresses;
  cumulativeChances = chances;
}

/** If not 0: for each vertex, how many updates have changed it (f64), and room for a state. */
export let changes: usize = 0;
let stateBefore: usize = 0;

export function countChanges(counts: usize, spareState: usize): void {
  changes = counts;
  stateBefore = spareState;
}

export function prepareTemperature(at: Temperature, beta: f64, format: NumberFormat, withRows: bool): void {
  at.beta = beta;
  at.format = format;
  if (onChimera) prepareChimera(at, withRows);
}

export function copyState(to: usize, from: usize): void {
  for (let i: usize = 0; i < stateBytes; i += 16) v128.store(to + i, v128.load(from + i));
}

/** Replaces the state on one subgraph by a draw from its Gibbs distribution given the rest. */
export function update(subgraph: i32, state: usize, at: Temperature): void {
  if (changes) copyState(stateBefore, state);
  let plan = load<usize>(plans + 4 * subgraph);
  if (!plan) store<usize>(plans + 4 * subgraph, (plan = planSubgraph(subgraph)));
  if (onChimera) chimeraUpdate(plan, state, at);
  else {
    setBeta(at.beta);
    generalUpdate(plan, state, at.format >= NumberFormat.MinI16);
  }
  for (let i = 0; changes && i < vertexCount; i++) {
    const changed = (load<u8>(state + i) ^ load<u8>(stateBefore + i)) & load<u8>(liveBits + i);
    store<f64>(changes + 8 * i, load<f64>(changes + 8 * i) + <f64>(changed !== 0));
  }
}

export function randomSubgraph(): i32 {
  const u = Random.uniform();
  // With equal weights the first guess is right.
  let i = <i32>(u * planCount);
  while (i > 0 && u < load<f64>(cumulativeChances + 8 * (i - 1))) i--;
  while (i < planCount - 1 && u >= load<f64>(cumulativeChances + 8 * i)) i++;
  return i;
}

export function energy(state: usize): f64 {
  return onChimera ? chimeraEnergy(state) : generalEnergy(state);
}

/**
 * The collection's Monte Carlo step: one random subgraph, or all of them in order. Returns the new energy
 * if it is `wanted` or costs nothing, and otherwise Infinity.
 */
export function monteCarloStep(state: usize, at: Temperature, wanted: bool): f64 {
  if (hasSweep() && !changes) return sweep(state, liveBits, at);
  if (cumulativeChances) update(randomSubgraph(), state, at);
  else for (let i = 0; i < planCount; i++) update(i, state, at);
  return wanted ? energy(state) : Infinity;
}

/** A cell's word gives its eight spins, and in 23 of its other bits whether they are taken. */
function perturbCells(state: usize, chance: f64): void {
  const cells = vertexCount >> 1;
  fillWords(cells + 8);
  const bound = i32x4.splat(<i32>(chance * 8388608));
  for (let i: usize = 0; i < <usize>vertexCount; i += 16) {
    const a = v128.load(words + 2 * i);
    const b = v128.load(words + 2 * i, 16);
    const chosen = i16x8.narrow_i32x4_s(
      i32x4.lt_s(i32x4.shr_u(a, 9), bound),
      i32x4.lt_s(i32x4.shr_u(b, 9), bound),
    );
    const bytes = i16x8.narrow_i32x4_u(v128.and(a, i32x4.splat(255)), v128.and(b, i32x4.splat(255)));
    const fresh = v128.or(bytes, i16x8.shl(bytes, 4));
    v128.store(
      state + i,
      v128.and(v128.bitselect(fresh, v128.load(state + i), chosen), v128.load(liveBits + i)),
    );
  }
}

/** Draws each cell (each variable, off Chimera) afresh with the given chance. */
export function perturb(state: usize, chance: f64): void {
  if (onChimera) return perturbCells(state, chance);
  const bound = <u64>(chance * 4294967296.0);
  for (let i = 0; i < vertexCount; i++) {
    const bits = Random.bits();
    if (bits >> 32 < bound)
      store<u8>(state + i, <u32>((<u64>(<u32>bits) * load<u16>(stateCounts + 2 * i)) >> 32));
  }
}

/** How many of the instance's variables differ between two states. */
export function distance(a: usize, b: usize): i32 {
  let counts = i32x4.splat(0);
  for (let i: usize = 0; i < stateBytes; i += 16) {
    const bits = v128.and(v128.xor(v128.load(a + i), v128.load(b + i)), v128.load(liveBits + i));
    const each = onChimera ? i8x16.popcnt(bits) : i8x16.min_u(bits, i8x16.splat(1));
    counts = i32x4.add(counts, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(each)));
  }
  return Integers.total(counts);
}
