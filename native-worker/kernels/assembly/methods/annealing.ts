// Simulated annealing: from a random state, down a list of temperatures, again and again.
import { monteCarloStep, perturb } from '../machine';
import { Temperature } from '../temperature';
import { bestEnergy, forgetBest, offer } from './best';

let temperatures: usize = 0;
let temperatureCount: i32 = 0;
let sweeps: i32 = 0;
let state: usize = 0;
/** Holds the number of sweeps that the present anneal has had. */
let counter: usize = 0;

export function setAnnealing(
  records: usize,
  count: i32,
  length: i32,
  stateAt: usize,
  counterAt: usize,
): void {
  temperatures = records;
  temperatureCount = count;
  sweeps = length;
  state = stateAt;
  counter = counterAt;
}

export function restartAnnealing(): void {
  store<i32>(counter, 0);
  perturb(state, 1);
  forgetBest();
}

/** Where measuring costs a good part of a sweep, only one in this many is measured, and the last. */
const MEASURE_EVERY: i32 = 16;

/** Makes `limit` sweeps, or fewer if it gets to `target`. Returns their number. */
export function runAnnealing(limit: i32, target: f64): i32 {
  let done = 0;
  do {
    const sweep = load<i32>(counter);
    const level = <i32>((<i64>(sweep + 1) * temperatureCount - 1) / sweeps);
    const at = changetype<Temperature>(load<usize>(temperatures + 4 * level));
    const isLast = sweep + 1 === sweeps;
    offer(state, monteCarloStep(state, at, isLast || sweep % MEASURE_EVERY === 0));
    if (isLast) perturb(state, 1);
    store<i32>(counter, isLast ? 0 : sweep + 1);
  } while (++done < limit && bestEnergy() > target);
  return done;
}
