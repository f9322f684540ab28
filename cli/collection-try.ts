import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { boardName } from '../core/collections/board';
import { canBeJudged, FAIR_TIMING, gainBasis, gainFields, gainHeadline, gainOf } from '../core/improve/gain';
import { aimText, measureOf } from '../core/improve/goal';
import { freshSeed } from '../core/random';
import { timeAgainstRival } from '../electron/services/collections/try-it';
import { positiveNumber, wholeNumber } from './arguments';
import { collectionAndBoard, widthNamed, withTimingOptions, type TimingOptions } from './collection-board';
import { loadCollection } from './collection-file';
import { report, showProgress } from './output';
import { withWorkers } from './run-job';

interface TryOptions extends TimingOptions {
  readonly rival?: string;
  readonly disorders: number;
  readonly timeLimit: number;
}

async function tryCollection(nameOrFile: string, options: TryOptions): Promise<void> {
  const {
    method: algorithm,
    range,
    disorders,
    seed = freshSeed(),
    workers = availableParallelism(),
  } = options;
  const [collection, board] = await collectionAndBoard(nameOrFile, options);
  const rivalName = options.rival ?? `tw${collection.widthLimit ?? 1}`;
  const request = {
    collection,
    rival: widthNamed(rivalName) ?? loadCollection(rivalName),
    algorithm,
    board,
    seed,
  };
  const limits = { disorders, workers, seconds: options.timeLimit, wallSeconds: Infinity };
  const effort = { ...FAIR_TIMING, ...limits, range, measure: measureOf(request) };
  const onProgress = (fraction: number): void =>
    showProgress(`${Math.floor(100 * fraction)}% of the disorders`);
  const results = await withWorkers((pool, signal) =>
    timeAgainstRival(pool, request, effort, { signal, onProgress }),
  );
  const gain = gainOf(results);
  const ratios = results.filter(canBeJudged).map(({ timings: [own, rival] }) => rival.seconds / own.seconds);
  report(options, { call: gain.call, ...gainFields(gain), ratios, seed }, () => [
    `"${collection.name}" on ${boardName(board)}: ${gainHeadline(gain, rivalName)}.`,
    gainBasis(gain, aimText(request)),
  ]);
}

export function addTry(collection: Command): void {
  withTimingOptions(
    collection
      .command('try')
      .description('Time a collection against a rival, side by side on random disorders.')
      .argument('<name-or-file>', 'the collection')
      .option('--rival <name-or-file>', 'another collection (default: twW, for its width limit W)')
      .option('--disorders <n>', 'how many', wholeNumber(1, 1e5), 32)
      .option('--time-limit <seconds>', 'the most CPU time for one disorder', positiveNumber, 2),
  ).action(tryCollection);
}
