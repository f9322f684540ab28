import type { Collection } from '../collections/collection';
import { gainBasis, gainHeadline, type Gain } from './gain';
import { Z_95 } from '../statistics/normal';
import type { Estimate } from '../statistics/estimate';
import type { Candidate, Contest } from './contest';
import { aimText, type Goal } from './goal';

/** What fresh disorders say of the one candidate that the search chose. */
export interface Confirmation extends Gain {
  /** The candidate's number. It is 0 if the start itself led, and then nothing was timed. */
  readonly finalist: number;
}

export interface LeaderboardRow extends Pick<Candidate, 'number' | 'collection' | 'change' | 'disorders'> {
  /** Over the start, on the disorders of the search. It flatters the leaders. */
  readonly speedup: Estimate;
}

/** A search for a better collection, as the user sees it. */
export interface Leaderboard {
  readonly goal: Goal;
  readonly stage: 'searching' | 'confirming' | 'paused' | 'done';
  /** Of the time that was last given to it. */
  readonly fraction: number;
  readonly secondsLeft: number;
  /** In all its sittings. */
  readonly seconds: number;
  readonly tried: number;
  /** Best first. The start is always among them. */
  readonly rows: readonly LeaderboardRow[];
  readonly confirmation?: Confirmation;
}

const MOST_ROWS = 8;

export function isUnderWay({ stage }: Pick<Leaderboard, 'stage'>): boolean {
  return stage === 'searching' || stage === 'confirming';
}

export function timeLeftText({ secondsLeft }: Leaderboard): string {
  const minutes = Math.ceil(secondsLeft / 60);
  if (minutes <= 1) return `${Math.max(1, Math.ceil(secondsLeft))} s left`;
  return `${minutes > 60 ? `${Math.floor(minutes / 60)} h ${minutes % 60}` : minutes} min left`;
}

/** A candidate as a collection of its own, to be saved or opened. */
function named({ number, collection }: Candidate, goal: Goal): Collection {
  if (number === 0) return collection;
  const name = `${goal.start.name.replace(/ improved( \d+)?$/, '')} improved ${number}`;
  const description = `Found by Improve from "${goal.start.name}", for ${aimText(goal)}.`;
  return { ...collection, name, description, widthLimit: goal.width };
}

export function rowsOf(contest: Contest, goal: Goal): LeaderboardRow[] {
  const { start } = contest;
  const best = contest.ranking().slice(0, MOST_ROWS);
  return (best.includes(start) ? best : best.with(-1, start)).map((candidate) => {
    const { number, change, disorders } = candidate;
    const rating = contest.ratingOf(candidate);
    const reach = Math.exp(Z_95 * Math.sqrt(1 / rating.precision + 1 / contest.ratingOf(start).precision));
    const value = Math.exp(-rating.value);
    const isKnown = candidate !== start && Number.isFinite(reach);
    const speedup = { value, low: isKnown ? value / reach : null, high: isKnown ? value * reach : null };
    return { number, change, disorders, speedup, collection: named(candidate, goal) };
  });
}

/** The finalist if it proved faster, and otherwise the start. */
export function winnerOf({ goal, rows, confirmation }: Leaderboard): Collection {
  const finalist = rows.find(({ number }) => number === confirmation?.finalist);
  return finalist && confirmation?.call === 'faster' ? finalist.collection : goal.start;
}

/** The outcome in a few words, and then how it is known. */
export function confirmationText(confirmation: Confirmation, goal: Goal): [headline: string, basis: string] {
  const { finalist, call } = confirmation;
  const start = `"${goal.start.name}"`;
  if (finalist === 0) return [`No better than ${start}`, 'No candidate got ahead of it in the search.'];
  const told = `Candidate ${finalist} is ${gainHeadline(confirmation, start)}`;
  const basis = gainBasis(confirmation, aimText(goal), ' that the search never saw');
  if (call === 'faster' || call === 'unknown') return [told, basis];
  return [`No better than ${start}`, `${told}. ${basis}`];
}
