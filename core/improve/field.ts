import { z } from 'zod';
import { collectionSchema, type Collection } from '../collections/collection';
import { formatCollection } from '../collections/file';
import type { Timing } from '../jobs/timing';
import type { Random } from '../random';
import type { Variation } from './variation';

const candidateSchema = z.strictObject({
  /** The start has the number 0. */
  number: z.int().min(0),
  collection: collectionSchema,
  change: z.string(),
  /** The logarithm of its time over the start's. */
  rating: z.number(),
  /** 1 over the variance of the rating. */
  precision: z.number().min(0),
  /** How many disorders it has been timed on. */
  disorders: z.int().min(0),
});

export const fieldSchema = z.strictObject({
  candidates: z.array(candidateSchema).min(1),
  /** For each of the latest disorders, the candidates that were timed on it. */
  rounds: z.array(z.array(z.tuple([z.int(), z.number(), z.number().positive()]))),
  /** How many candidates there have been, besides the start. */
  tried: z.int().min(0),
});

export type Candidate = z.infer<typeof candidateSchema>;
export type FieldState = z.infer<typeof fieldSchema>;
type Entry = [number: number, logTime: number, precision: number];

/** How much the logarithm of a ratio of times differs from one disorder to the next, as a variance. */
const DISORDER_VARIANCE = 0.05;
/** Most variations are a little worse than the leader: this much, and as surely as this precision says. */
const EXPECTED_LOSS = 0.2;
const PRIOR_PRECISION = 8;
/** How many standard errors make a rating hopeful, or cautious. */
const DEVIATIONS = 1.5;
const MOST_CANDIDATES = 48;
const MOST_ROUNDS = 1000;
const FITTING_PASSES = 4;

function cautiousRating({ rating, precision }: Candidate): number {
  return precision > 0 ? rating + (DEVIATIONS + 1) / Math.sqrt(precision) : Infinity;
}

/**
 * The candidates of a search, rated by the model log time = candidate's rating + disorder's hardness.
 * The ratings only steer the search. They flatter the leaders, who were chosen for them.
 */
export class Field {
  constructor(readonly state: FieldState) {}

  static startingFrom(collection: Collection): Field {
    const start = { number: 0, collection, change: '', rating: 0, precision: 0, disorders: 0 };
    return new Field({ candidates: [start], rounds: [], tried: 0 });
  }

  get start(): Candidate {
    return this.state.candidates[0];
  }

  /** Best first, by what can be said for each with some confidence. */
  ranking(): Candidate[] {
    return this.state.candidates.toSorted(
      (a, b) => cautiousRating(a) - cautiousRating(b) || a.number - b.number,
    );
  }

  /** The leader, and those with the best chance of being better. They get the next disorder. */
  contenders(count: number): Candidate[] {
    const [leader, ...others] = this.ranking();
    const hope = ({ rating, precision }: Candidate): number => {
      const total = precision + PRIOR_PRECISION;
      const loss = (precision * (rating - leader.rating) + PRIOR_PRECISION * EXPECTED_LOSS) / total;
      return loss - DEVIATIONS / Math.sqrt(total);
    };
    return [leader, ...others.sort((a, b) => hope(a) - hope(b))].slice(0, count);
  }

  /** Each place in the ranking is drawn about two thirds as often as the one above. */
  parent(random: Random): Collection {
    const ranking = this.ranking();
    return ranking[Math.floor(-2.5 * Math.log(1 - random.uniform())) % ranking.length].collection;
  }

  /** The variations that are not candidates already, numbered. They join the field with their first timing. */
  newcomers(variations: readonly Variation[]): Candidate[] {
    const known = new Set(this.state.candidates.map(({ collection }) => formatCollection(collection)));
    return variations
      .filter(({ collection }) => known.size < known.add(formatCollection(collection)).size)
      .map((variation) => ({
        ...variation,
        number: ++this.state.tried,
        rating: 0,
        precision: 0,
        disorders: 0,
      }));
  }

  /** Takes in how the candidates did on one disorder. */
  record(timed: readonly Candidate[], timings: readonly Timing[]): void {
    const { state } = this;
    if (
      timed.length < 2 ||
      timings.some(({ seconds }) => !(seconds > 0)) ||
      timings.every(({ events }) => events === 0)
    )
      return;
    const round = timed.map((candidate, i): Entry => {
      const { seconds, events } = timings[i];
      if (candidate.disorders++ === 0 && candidate !== this.start) {
        candidate.rating = timed[0].rating + Math.log(seconds / timings[0].seconds);
        state.candidates.push(candidate);
      }
      return [candidate.number, Math.log(seconds), 1 / (1 / Math.max(1, events) + DISORDER_VARIANCE)];
    });
    state.rounds = [...state.rounds, round].slice(-MOST_ROUNDS);
    for (let pass = 0; pass < FITTING_PASSES; pass++) this.refit();
    const kept = new Set([
      this.start,
      ...this.contenders(MOST_CANDIDATES / 2),
      ...this.ranking().slice(0, MOST_CANDIDATES / 2),
    ]);
    state.candidates = state.candidates.filter((candidate) => kept.has(candidate));
  }

  /** One pass of weighted least squares: the hardness of each disorder given the ratings, and then the reverse. */
  private refit(): void {
    const { candidates, rounds } = this.state;
    const sums = new Map(candidates.map(({ number, rating }) => [number, { rating, sum: 0, precision: 0 }]));
    for (const round of rounds) {
      const entries = round.filter(([number]) => sums.has(number));
      if (entries.length < 2) continue;
      let [excess, total] = [0, 0];
      for (const [number, logTime, precision] of entries) {
        excess += precision * (logTime - sums.get(number)!.rating);
        total += precision;
      }
      for (const [number, logTime, precision] of entries) {
        const own = sums.get(number)!;
        own.sum += precision * (logTime - excess / total);
        own.precision += precision;
      }
    }
    for (const candidate of candidates) {
      const { sum, precision, rating } = sums.get(candidate.number)!;
      Object.assign(candidate, { precision, rating: precision > 0 ? sum / precision : rating });
    }
    const origin = this.start.rating;
    for (const candidate of candidates) candidate.rating -= origin;
  }
}
