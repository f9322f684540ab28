import { copyState } from '../machine';

/** The lowest energy met since the last restart (f64), and 16 bytes on, its state. */
let best: usize = 0;

export function setBest(address: usize): void {
  best = address;
}

export function forgetBest(): void {
  store<f64>(best, Infinity);
}

export function bestEnergy(): f64 {
  return load<f64>(best);
}

export function offer(state: usize, energy: f64): void {
  if (energy >= bestEnergy()) return;
  store<f64>(best, energy);
  copyState(best + 16, state);
}
