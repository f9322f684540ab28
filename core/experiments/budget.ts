import { z } from 'zod';

/** The most that one trial may take, in CPU time in the method, or in steps. What is absent has no limit. */
export const budgetSchema = z.strictObject({
  seconds: z.number().positive().optional(),
  steps: z.int().min(1).optional(),
});

export type Budget = z.infer<typeof budgetSchema>;

/** As an experiment gives it. */
export const givenBudget = budgetSchema.refine(
  ({ seconds, steps }) => seconds ?? steps,
  'give seconds, steps or both',
);

/** Whether one budget allows more seconds, or more steps, than another. */
export function allowsMore(budget: Budget = {}, than: Budget = {}): boolean {
  return (['seconds', 'steps'] as const).some((key) => (budget[key] ?? Infinity) > (than[key] ?? Infinity));
}

/**
 * One hard trial must not take the whole night. So it runs for a turn, and then waits until the other trials have
 * had theirs. A deadline is cut into this many turns, which makes them ten minutes long in a night of eight hours.
 */
const TURNS = 48;
const SHORTEST_TURN_SECONDS = 1;
export const NIGHT_SECONDS = 8 * 3600;

/** A method is put off on a group once so many trials, and all so far, have got nowhere. */
export const HOPELESS_TRIALS = 2;

/** The seconds of a turn. Without a deadline, it is that of a night. */
export function turnOf(deadlineSeconds: number): number {
  return Math.max(
    SHORTEST_TURN_SECONDS,
    (deadlineSeconds < Infinity ? deadlineSeconds : NIGHT_SECONDS) / TURNS,
  );
}
