import { durationText } from '../../core/digits';
import { parseMethod } from '../../core/methods/method';
import { range7 } from './instances';
import { printHeading, printRow, ratioText, timeToSolution } from './measure';

const [FAST, SLOW] = ['gr', 'pt-tw1+icm'];
const MOST_HITS = 100;

/** The target of a disorder is the best energy that recombination finds. Tempering gets `peerSeconds` to hit it. */
export function recombination({ disorders, peerSeconds }: { disorders: number; peerSeconds: number }): void {
  printHeading('Time to solution on Range 7 C16, with the hits in brackets', [
    'disorder',
    FAST,
    SLOW,
    'ratio',
  ]);
  let [logRatio, variance, isBound] = [0, 0, false];
  for (let seed = 1; seed <= disorders; seed++) {
    const common = { instance: range7(16, seed), seed, hits: MOST_HITS };
    const fast = timeToSolution({
      ...common,
      method: parseMethod(FAST),
      seconds: peerSeconds / 2,
      refund: true,
    });
    const slow = timeToSolution({
      ...common,
      method: parseMethod(SLOW),
      seconds: peerSeconds,
      target: fast.energy,
    });
    // Without a hit, the time that was spent stands in for the time to solution, and the ratio is marked.
    const [fastTime, slowTime] = [fast, slow].map(({ seconds, hits }) => seconds / Math.max(1, hits));
    const cells = [`${durationText(fastTime)} (${fast.hits})`, `${durationText(slowTime)} (${slow.hits})`];
    printRow([seed, ...cells, ratioText(slowTime / fastTime)]);
    logRatio += Math.log(slowTime / fastTime) / disorders;
    variance += (1 / Math.max(1, fast.hits) + 1 / Math.max(1, slow.hits)) / disorders ** 2;
    isBound ||= fast.hits === 0 || slow.hits === 0;
  }
  const mean = ratioText(Math.exp(logRatio), Math.sqrt(variance));
  printRow(['geometric mean', '', '', isBound ? `${mean}, with a run that had no hit` : mean]);
}
