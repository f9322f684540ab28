// The search. A population of fresh local minima is bred, and thinned whenever it stalls, until few are left. Its
// best state joins the champions, which are merged in their turn, and a costlier population starts afresh.
import { Random } from '../../kernels/assembly/random';
import { laneCount, readAnnealed, sweep } from './anneal';
import { descendInCollection } from './collection';
import { BEST, CHILD, FIRST_CHAMPION, FIRST_MEMBER, MOST_CHAMPIONS, NEWCOMER, Start } from './layout';
import { childHasTwin, chosen, merge, mergeFromBest } from './merge';
import { slack } from './model';
import { heldShare } from './order';
import { copy, energies, keepIfBest, measure, settle, stateAt, worstOf } from './states';
import { Effort } from './work';

/** A population has stalled after so many merges a member without a better state. */
const PATIENCE: f64 = 2.5;
/** The share that outlives a stall. */
const SURVIVORS: f64 = 0.6;
/** No more members than this are not worth thinning. */
const FEW: i32 = 8;
/** From one population to the next: the factors of the local search's effort, and of the number of members. */
const LEAST_GROWTH: f64 = 1.2;
const MOST_GROWTH: f64 = 4;
const SIZE_GROWTH: f64 = 1.15;
/** More parents make smaller blocks, but a wider graph. Their number drifts to where this share of blocks is held. */
const HELD_SHARE: f64 = 0.08;
const DRIFT: f64 = 0.1;

/** Each setting's first value, and the bounds within which it moves. */
@unmanaged
class Settings {
  parents: i32;
  leastParents: i32;
  mostParents: i32;
  population: i32;
  mostPopulation: i32;
  sweeps: i32;
  mostSweeps: i32;
  width: i32;
}

/** All that changes between steps, but for the states and the random stream. */
@unmanaged
class Progress {
  /** What this population is to have. Fractions carry over to the next. */
  population: f64;
  sweeps: f64;
  parents: f64;
  /** The lowest energy in this population. */
  record: f64;
  fillingEffort: f64;
  breedingEffort: f64;
  members: i32;
  isFull: bool;
  /** Of the local search under way. */
  swept: i32;
  /** How many lanes hold annealed states that are not yet members. */
  unread: i32;
  /** The member that the next merge improves. */
  turn: i32;
  /** Merges since the record fell. */
  idle: i32;
  champions: i32;
}

let settings = changetype<Settings>(0);
const now = changetype<Progress>(memory.data(offsetof<Progress>(), 8));

export function setSettings(address: Settings): void {
  settings = address;
}

function startPopulation(): void {
  now.record = Infinity;
  now.fillingEffort = now.breedingEffort = 0;
  now.members = now.swept = now.unread = now.turn = now.idle = 0;
  now.parents = settings.parents;
  now.isFull = false;
}

export function restart(): void {
  energies[BEST] = Infinity;
  now.population = settings.population;
  now.sweeps = settings.sweeps;
  now.champions = 0;
  startPopulation();
  Effort.collect();
}

function note(slot: i32): void {
  keepIfBest(slot);
  if (energies[slot] >= now.record - slack) return;
  now.record = energies[slot];
  now.idle = 0;
}

function admit(slot: i32): void {
  note(slot);
  copy(FIRST_MEMBER + now.members++, slot);
  // A population that may grow takes all the anneals that have been paid for.
  now.isFull =
    now.members >= <i32>now.population && (now.unread === 0 || now.members === settings.mostPopulation);
}

/** One sweep of all the lanes, or the reading of one. */
function fillByAnnealing(): void {
  if (now.unread > 0) {
    readAnnealed(--now.unread, stateAt(NEWCOMER));
    measure(NEWCOMER);
    return admit(NEWCOMER);
  }
  const left = <i32>now.sweeps - now.swept - 1;
  sweep(now.swept++, left);
  if (left === 0) {
    now.swept = 0;
    now.unread = laneCount();
  }
  // However soon the search is stopped, there is a state to report.
  if (energies[BEST] < Infinity) return;
  readAnnealed(0, stateAt(BEST));
  settle(BEST);
}

/** One descent. Each after a state's first starts from a perturbed copy, and is merged back into it. */
function fillByCollection(): void {
  const slot = FIRST_MEMBER + now.members;
  const isFirst = now.swept === 0;
  if (!isFirst) copy(NEWCOMER, slot);
  descendInCollection(NEWCOMER, isFirst ? Start.Random : Start.Perturbed);
  if (!isFirst) {
    chosen[0] = slot;
    chosen[1] = NEWCOMER;
    mergeFromBest(2, settings.width);
  }
  copy(slot, isFirst ? NEWCOMER : CHILD);
  keepIfBest(slot);
  if (++now.swept < <i32>now.sweeps) return;
  now.swept = 0;
  admit(slot);
}

function dismiss(slot: i32): void {
  copy(slot, FIRST_MEMBER + --now.members);
}

/**
 * Each member in turn takes what is good in some others, and its child takes its place. The others stay as they
 * are, so that a good state spreads slowly, and the population stays varied.
 */
function breed(): void {
  const count = min(now.members, <i32>now.parents);
  const member = FIRST_MEMBER + (now.turn++ % now.members);
  chosen[0] = member;
  for (let p = 1; p < count;) {
    chosen[p] = FIRST_MEMBER + Random.below(now.members);
    let earliest = 0;
    while (chosen[earliest] !== chosen[p]) earliest++;
    if (earliest === p) p++;
  }
  merge(count, settings.width);
  now.idle++;
  now.parents += heldShare() > HELD_SHARE ? -DRIFT : DRIFT;
  now.parents = max<f64>(settings.leastParents, min<f64>(settings.mostParents, now.parents));
  if (childHasTwin(count)) return dismiss(member);
  if (!laneCount() && energies[CHILD] < energies[member] - slack) descendInCollection(CHILD, Start.Given);
  note(CHILD);
  copy(member, CHILD);
}

function thin(): void {
  for (const left = <i32>(SURVIVORS * now.members); now.members > left;)
    dismiss(worstOf(FIRST_MEMBER, now.members));
  now.idle = 0;
}

/** Different populations are right in different places, so the best state takes what it can from each. */
function addChampion(slot: i32): void {
  keepIfBest(slot);
  chosen[0] = BEST;
  chosen[1] = slot;
  merge(2, settings.width);
  keepIfBest(CHILD);
  const isRoom = now.champions < MOST_CHAMPIONS;
  copy(isRoom ? FIRST_CHAMPION + now.champions++ : worstOf(FIRST_CHAMPION, MOST_CHAMPIONS), slot);
  for (let c = 0; c < now.champions; c++) chosen[c + 1] = FIRST_CHAMPION + c;
  merge(now.champions + 1, settings.width);
  keepIfBest(CHILD);
}

/** The next local searches are to cost about as much as this population's merges did, and in any case more than before. */
function renew(): void {
  while (now.members > 1) {
    const worst = worstOf(FIRST_MEMBER, now.members);
    chosen[0] = BEST;
    chosen[1] = worst;
    merge(2, settings.width);
    keepIfBest(CHILD);
    dismiss(worst);
  }
  addChampion(FIRST_MEMBER);
  const growth = max(LEAST_GROWTH, min(MOST_GROWTH, now.breedingEffort / (now.fillingEffort + 1)));
  now.sweeps = min(<f64>settings.mostSweeps, now.sweeps * growth);
  now.population = min(<f64>settings.mostPopulation, now.population * SIZE_GROWTH);
  startPopulation();
}

function act(): void {
  if (!now.isFull) return laneCount() ? fillByAnnealing() : fillByCollection();
  if (now.members > 1 && <f64>now.idle < PATIENCE * now.members) return breed();
  if (now.members > FEW) thin();
  else renew();
}

/** Works until the best energy is at most `target`, or for `limit` steps. Returns the steps: 1000 units of effort each. */
export function run(limit: f64, target: f64): f64 {
  let steps: f64 = 0;
  do {
    const wasFull = now.isFull;
    act();
    const effort = Effort.collect();
    if (!wasFull) now.fillingEffort += effort;
    else if (now.isFull) now.breedingEffort += effort;
    steps += Math.floor(effort / 1000) + 1;
  } while (steps < limit && energies[BEST] > target);
  return steps;
}

/** Takes in the state at NEWCOMER. Before the search has begun, such states make up its first population. */
export function adopt(): void {
  if (!laneCount()) descendInCollection(NEWCOMER, Start.Given);
  settle(NEWCOMER);
  addChampion(NEWCOMER);
  if (now.sweeps === settings.sweeps && now.fillingEffort === 0) {
    const worst = worstOf(FIRST_MEMBER, now.members);
    if (now.members < settings.mostPopulation) admit(NEWCOMER);
    else if (energies[NEWCOMER] < energies[worst]) copy(worst, NEWCOMER);
  }
  Effort.collect();
}

export function progressAt(): Progress {
  return now;
}

export function progressBytes(): i32 {
  return <i32>offsetof<Progress>();
}

/** One more than the members, for a local search under way. */
export function slotsInUse(): i32 {
  return FIRST_MEMBER + min(now.members + 1, settings.mostPopulation);
}

export function lanesInUse(): bool {
  return laneCount() > 0 && !now.isFull;
}
