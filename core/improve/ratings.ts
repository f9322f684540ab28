/*
 * The model: on a disorder, log time = the candidate's rating + the disorder's hardness + noise. Candidates
 * that were lucky are timed again and the others are not, so a plain fit would take their luck for easy
 * disorders, and mark down every veteran. A prior on the ratings, with the losers kept in the fit, prevents that.
 */
import { z } from 'zod';

export const ratingSchema = z.strictObject({
  /** The logarithm of the candidate's time over the start's. */
  value: z.number(),
  /** 1 over the variance of the value. */
  precision: z.number().min(0),
  /** The candidate that led when this one was first timed. */
  against: z.int().optional(),
});

/** For each candidate that was timed on one disorder: its number, its log time, and the precision of that. */
export const roundSchema = z.array(z.tuple([z.int(), z.number(), z.number().positive()]));

export type Rating = z.infer<typeof ratingSchema>;
export type TimedRound = z.infer<typeof roundSchema>;
/** By the candidates' numbers. The start has the number 0. */
export type Ratings = Record<string, Rating>;

/** Most variations are a little worse than the leader, and a few differ vastly: a Student's t distribution. */
const PRIOR = { loss: 0.25, scale: 0.3, freedom: 3 };

/** One pass of weighted least squares: the hardness of each disorder given the ratings, and then the reverse. */
export function refit(ratings: Ratings, rounds: readonly TimedRound[]): void {
  const sums = new Map(Object.values(ratings).map((rating) => [rating, { sum: 0, weight: 0 }]));
  for (const round of rounds) {
    let [excess, total] = [0, 0];
    for (const [number, logTime, precision] of round) {
      excess += precision * (logTime - ratings[number].value);
      total += precision;
    }
    for (const [number, logTime, precision] of round) {
      const own = sums.get(ratings[number])!;
      own.sum += precision * (logTime - excess / total);
      own.weight += precision;
    }
  }
  for (const [rating, own] of sums) rating.precision = own.weight;
  for (const [rating, own] of sums) {
    const leader = rating.against === undefined ? undefined : ratings[rating.against];
    if (!leader || rating.precision === 0) continue;
    const { loss, freedom, scale } = PRIOR;
    const pull = (freedom + 1) / (freedom * scale ** 2 + (rating.value - leader.value - loss) ** 2);
    // The prior is on a difference, so it pulls on both ratings.
    // Otherwise a leader and its variations would lift one another without end.
    const other = sums.get(leader)!;
    own.sum += pull * (leader.value + loss);
    other.sum += pull * (rating.value - loss);
    own.weight += pull;
    other.weight += pull;
    // The tails are heavy, so the prior narrows the rating less than it pulls.
    rating.precision += pull / 2;
  }
  // Half a step, because two ratings that pull on each other would swap places.
  for (const [rating, { sum, weight }] of sums)
    if (weight > 0) rating.value = (rating.value + sum / weight) / 2;
  const origin = ratings[0].value;
  for (const rating of sums.keys()) rating.value -= origin;
}
