import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { formatCollection } from '../collections/file';
import type { Timing } from '../jobs/timing';
import type { Random } from '../random';
import { ratingSchema, refit, roundSchema, type Rating, type TimedRound } from './ratings';
import type { Variation } from './variation';

const candidateSchema = z.strictObject({
  /** The start has the number 0. */
  number: z.int().min(0),
  collection: collectionSchema,
  change: z.string(),
  /** How many disorders it has been timed on. */
  disorders: z.int().min(0),
});

export const contestSchema = z
  .strictObject({
    /** Those that are still in the running, the start first. */
    candidates: z.array(candidateSchema).min(1),
    /** The latest. */
    rounds: z.array(roundSchema),
    /** Of the candidates, and of all others in those rounds. */
    ratings: z.record(z.string(), ratingSchema),
    /** How many candidates there have been, besides the start. */
    tried: z.int().min(0),
  })
  .refine(
    ({ candidates, rounds, ratings }) =>
      candidates[0].number === 0 &&
      [...ratedNumbers(candidates, rounds)].every((number) => number in ratings),
    'a candidate has no rating',
  );

export type Candidate = z.infer<typeof candidateSchema>;
export type ContestState = z.infer<typeof contestSchema>;

/** How much the logarithm of a ratio of times differs from one disorder to the next, as a variance. */
const DISORDER_VARIANCE = 0.05;
/** How many standard errors make a rating hopeful, or cautious. */
const DEVIATIONS = 1.5;
/** So many are kept for their cautious ratings, and so many for their hopeful ones. */
const KEPT = 24;
const MOST_ROUNDS = 1000;
const FITTING_PASSES = 6;

function ratedNumbers(candidates: readonly Candidate[], rounds: readonly TimedRound[]): Set<number> {
  const numbers = new Set(candidates.map(({ number }) => number));
  for (const round of rounds) for (const [number] of round) numbers.add(number);
  return numbers;
}

/** The candidates of a search. Their ratings only steer it: they flatter the leaders, who were chosen for them. */
export class Contest {
  constructor(readonly state: ContestState) {}

  static startingFrom(collection: Collection): Contest {
    const candidates = [{ number: 0, collection, change: '', disorders: 0 }];
    return new Contest({ candidates, rounds: [], ratings: { 0: { value: 0, precision: 0 } }, tried: 0 });
  }

  get start(): Candidate {
    return this.state.candidates[0];
  }

  ratingOf({ number }: Candidate): Rating {
    return this.state.ratings[number];
  }

  /** Best first, by what can be said for each with some confidence. */
  ranking(): Candidate[] {
    return this.sortedBy(DEVIATIONS);
  }

  /** The leader, and those with the best chance of being better. They get the next disorder. */
  contenders(count: number): Candidate[] {
    return [...new Set([this.ranking()[0], ...this.sortedBy(-DEVIATIONS)])].slice(0, count);
  }

  /** Each place in the ranking is drawn about two thirds as often as the one above. */
  parent(random: Random): Collection {
    const ranking = this.ranking();
    return ranking[Math.floor(-2.5 * Math.log(1 - random.uniform())) % ranking.length].collection;
  }

  /** The variations that are not candidates already, numbered. They join the contest with their first timing. */
  newcomers(variations: readonly Variation[]): Candidate[] {
    const known = new Set(this.state.candidates.map(({ collection }) => formatCollection(collection)));
    const fresh: Candidate[] = [];
    for (const variation of variations) {
      const text = formatCollection(variation.collection);
      if (!known.has(text)) fresh.push({ ...variation, number: ++this.state.tried, disorders: 0 });
      known.add(text);
    }
    return fresh;
  }

  /** Takes in how the candidates did on one disorder. The first of them is the leader. */
  record(timed: readonly Candidate[], timings: readonly Timing[]): void {
    const { state } = this;
    const { ratings } = state;
    if (timings.some(({ seconds }) => !(seconds > 0)) || timings.every(({ events }) => events === 0)) return;
    const round = timed.map((candidate, i): TimedRound[number] => {
      const { seconds, events } = timings[i];
      const value = (ratings[timed[0].number]?.value ?? 0) + Math.log(seconds / timings[0].seconds);
      ratings[candidate.number] ??= { value, precision: 0, against: timed[0].number };
      if (!state.candidates.includes(candidate)) state.candidates.push(candidate);
      candidate.disorders++;
      return [candidate.number, Math.log(seconds), 1 / (1 / Math.max(1, events) + DISORDER_VARIANCE)];
    });
    state.rounds = [...state.rounds, round].slice(-MOST_ROUNDS);
    for (let pass = 0; pass < FITTING_PASSES; pass++) refit(ratings, state.rounds);

    const kept = new Set([this.start, ...this.contenders(KEPT), ...this.ranking().slice(0, KEPT)]);
    state.candidates = state.candidates.filter((candidate) => kept.has(candidate));
    const rated = ratedNumbers(state.candidates, state.rounds);
    for (const number of Object.keys(ratings)) if (!rated.has(Number(number))) delete ratings[number];
  }

  /** By the rating plus so many standard errors. */
  private sortedBy(deviations: number): Candidate[] {
    const limit = (candidate: Candidate): number => {
      const { value, precision } = this.ratingOf(candidate);
      return value + deviations / Math.sqrt(Math.max(1, precision));
    };
    return this.state.candidates.toSorted((a, b) => limit(a) - limit(b));
  }
}
