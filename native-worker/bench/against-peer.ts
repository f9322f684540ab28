import { durationText } from '../../core/digits';
import { parseMethod } from '../../core/methods/method';
import type { QuadraticInstance } from '../../core/model/instance';
import { ladderOf } from '../solvers/pt.solver';
import { range7 } from './instances';
import { median, printHeading, printRow, ratioText, secondsPerStep, timeToSolution } from './measure';
import type { Peer } from './peer';

/** The QUBO with the spectrum of a field-free Ising instance in halves, less a constant. */
function wholeQubo(instance: QuadraticInstance): QuadraticInstance {
  const linear = instance.linear.slice();
  instance.weights.forEach((weight, e) => {
    linear[instance.heads[e]] -= 2 * weight;
    linear[instance.tails[e]] -= 2 * weight;
  });
  return { ...instance, convention: 'qubo', linear, weights: instance.weights.map((weight) => 4 * weight) };
}

function printRatio(work: string, size: number, ours: number, theirs: number | undefined, error = 0): void {
  const compared = theirs === undefined ? ['', ''] : [durationText(theirs), ratioText(theirs / ours, error)];
  printRow([work, `C${size}`, durationText(ours), ...compared]);
}

export interface SearchEffort {
  readonly disorders: number;
  /** About how long the peer gets for each disorder and method. */
  readonly peerSeconds: number;
}

const OWN_HITS = 40;
const FEWEST_PEER_HITS = 3;
/** Only sets how many hits to ask of the peer. */
const EXPECTED_RATIO = 40;

/** Times to solution are averaged in logarithms, so that one hard disorder does not decide the ratio. */
async function compareSearch(size: number, width: number, effort: SearchEffort, peer?: Peer): Promise<void> {
  const method = parseMethod(`gs-tw${width}`);
  let [ours, theirs, variance] = [0, 0, 0];
  for (let seed = 1; seed <= effort.disorders; seed++) {
    const instance = wholeQubo(range7(size, seed));
    const hitsIn = (seconds: number, tts: number, fewest: number): number =>
      Math.max(fewest, Math.round(seconds / tts));
    const measure = (hits: number, target?: number): { tts: number; energy: number } => {
      const { tts, energy } = timeToSolution({ instance, method, seed: seed + hits, hits, target });
      return { tts: tts!, energy };
    };
    const first = measure(OWN_HITS / 4);
    const ownHits = hitsIn(effort.peerSeconds / 8, first.tts, OWN_HITS);
    const hits = hitsIn(effort.peerSeconds, EXPECTED_RATIO * first.tts, FEWEST_PEER_HITS);
    ours += Math.log(measure(ownHits, first.energy).tts) / effort.disorders;
    // Runs are close to exponential, so the logarithm of a mean of n has variance 1 / n, and is low by half that.
    const peerTime = await peer?.timeToSolution(instance, size, width, hits, first.energy);
    theirs += (Math.log(peerTime ?? NaN) + 0.5 / hits) / effort.disorders;
    variance += (1 / hits + 1 / ownHits) / effort.disorders ** 2;
  }
  printRatio(
    `GS-TW${width} time to solution`,
    size,
    Math.exp(ours),
    peer && Math.exp(theirs),
    Math.sqrt(variance),
  );
}

/** The two programs take turns, so that a change in the machine's speed touches both. */
const ROUNDS = 3;

export async function againstPeer(
  sizes: readonly number[],
  effort: SearchEffort,
  peer?: Peer,
): Promise<void> {
  printHeading('Range 7, one core', ['work', 'size', 'here', 'reference', 'ratio']);
  for (const size of sizes) {
    for (const width of [1, 0] as const) {
      const [instance, method] = [range7(size), parseMethod(`pt-tw${width}`)];
      const temperatures = ladderOf(instance, method).length;
      const [ours, theirs]: number[][] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        ours.push(secondsPerStep(instance, method));
        theirs.push((await peer?.temperingStep(size, width, temperatures)) ?? NaN);
      }
      printRatio(
        `PT-TW${width} step, ${temperatures} temperatures`,
        size,
        median(ours),
        median(theirs) || undefined,
      );
    }
    for (const width of [1, 2]) await compareSearch(size, width, effort, peer);
  }
}
