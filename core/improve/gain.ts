import { significant } from '../digits';
import type { TimingResult } from '../jobs/timing';
import { bootstrap, columnMeans, estimateOf } from '../statistics/bootstrap';
import { boundOfRatio, reciprocal, type Estimate } from '../statistics/estimate';
import { counted } from '../collections/inspect';

/** A collection, and then its rival, on one disorder. */
export type TimedPair = Pick<TimingResult, 'timings' | 'undercut'>;

/** How a pair is timed for a gain that is to be reported. */
export const FAIR_TIMING = { events: 12, settleShare: 1 / 4 };

/** What some disorders say about a collection against its rival. */
export interface Gain {
  /** `unknown` if too few disorders were timed well enough to say anything. */
  readonly call: 'faster' | 'slower' | 'close' | 'unknown';
  /** The rival's time over the collection's: the geometric mean over the disorders. */
  readonly speedup?: Estimate;
  readonly disorders: number;
  /** How many of the disorders are in the mean. */
  readonly judged: number;
  /** On how many of those the target proved to lie above the ground state. */
  readonly undercut: number;
}

/** A disorder with fewer events, on both sides together, was too hard for the time. */
const FEWEST_EVENTS = 5;
export const FEWEST_DISORDERS = 4;
/** A side with no event on this share of the disorders was cut short so often that its time is only a bound. */
const BOUND_SHARE = 0.1;
/** Two copies of one method can differ by a few percent, through caches alone. Less than this is no win. */
const MARGIN = 1.05;
const RESAMPLING = { resamples: 4000, seed: 1 };

function speedupOf(pairs: readonly TimedPair[]): Estimate {
  const logs = pairs.map(({ timings: [own, rival] }) => [Math.log(rival.seconds / own.seconds)]);
  const resampling = bootstrap(logs.length, RESAMPLING, (weights) =>
    columnMeans(logs, weights).map(Math.exp),
  );
  let step = resampling.next();
  while (!step.done) step = resampling.next();
  const isBound = (side: number): boolean =>
    pairs.filter(({ timings }) => timings[side].events < 1).length >= BOUND_SHARE * pairs.length;
  const bound = boundOfRatio(isBound(1), isBound(0));
  return { ...estimateOf(step.value[0]), ...(bound && { bound }) };
}

function callOf({ low, high, bound }: Estimate): Gain['call'] {
  if ((low ?? 0) > MARGIN && (!bound || bound === 'lower')) return 'faster';
  if ((high ?? Infinity) < 1 / MARGIN && (!bound || bound === 'upper')) return 'slower';
  return 'close';
}

/** The rule treats both sides alike, so leaving out the other disorders favours neither. */
export function canBeJudged({ timings: [own, rival] }: TimedPair): boolean {
  return own.events + rival.events >= FEWEST_EVENTS && own.seconds > 0 && rival.seconds > 0;
}

export function gainOf(pairs: readonly TimedPair[]): Gain {
  const judged = pairs.filter(canBeJudged);
  const counts = {
    disorders: pairs.length,
    judged: judged.length,
    undercut: judged.filter(({ undercut }) => undercut).length,
  };
  if (judged.length < FEWEST_DISORDERS) return { call: 'unknown', ...counts };
  const speedup = speedupOf(judged);
  return { call: callOf(speedup), speedup, ...counts };
}

export function ratioText(ratio: number): string {
  return ratio < 3 ? ratio.toFixed(2) : significant(ratio, 2);
}

/** `1.62× faster than tw1 (1.41 to 1.86)`. Of a bound, only the cautious end of the interval is known. */
function speedupText(speedup: Estimate, word: 'faster' | 'slower' | 'as fast', rival?: string): string {
  const { value, low, high, bound } = word === 'slower' ? reciprocal(speedup) : speedup;
  const claim = (ratio: number): string => `${ratioText(ratio)}× ${word}${rival ? ` than ${rival}` : ''}`;
  if (low === null || high === null || bound === 'unknown') return `roughly ${claim(value)}`;
  if (bound) return bound === 'lower' ? `at least ${claim(low)}` : `at most ${claim(high)}`;
  return `${claim(value)} (${ratioText(low)} to ${ratioText(high)})`;
}

/** The gain in a few words, to follow a subject or to stand alone. */
export function gainHeadline({ call, speedup }: Gain, rival: string): string {
  if (!speedup || call === 'unknown') return 'too hard to judge in the time';
  if (call !== 'close') return speedupText(speedup, call, rival);
  return `too close to call against ${rival}, at ${speedupText(speedup, 'as fast')}`;
}

/** How the gain is known. `aim` says what was timed, and `which` may say more of the disorders. */
export function gainBasis({ speedup, judged, disorders, undercut }: Gain, aim: string, which = ''): string {
  if (!speedup) {
    return `Only ${judged} of ${counted(disorders, 'disorder')} could be timed. Give it more time, or a smaller graph.`;
  }
  const sentences = [
    `That is the ${aim} on ${judged} disorders${which}, as a geometric mean with 95% confidence.`,
    speedup.bound && 'Many runs were cut short, so the ratio is not measured exactly.',
    undercut > 0 && `On ${undercut} of them the target was a low energy, and not the ground state.`,
    judged < disorders && `It leaves out ${disorders - judged} more, too hard to time.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** For a command's JSON. */
export function gainFields({ speedup, disorders, judged, undercut }: Gain): object {
  const ratioInterval = speedup ? [speedup.low, speedup.high] : null;
  return {
    ratio: speedup?.value ?? null,
    ratioInterval,
    ratioBound: speedup?.bound ?? null,
    disorders,
    judged,
    undercut,
  };
}
