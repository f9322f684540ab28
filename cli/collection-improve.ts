import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { boardName } from '../core/collections/board';
import { formatCollection } from '../core/collections/file';
import { gainFields, ratioText } from '../core/improve/gain';
import { counted } from '../core/collections/inspect';
import { InputError } from '../core/errors';
import { aimText, widthFor } from '../core/improve/goal';
import { confirmationText, timeLeftText, winnerOf, type Leaderboard } from '../core/improve/leaderboard';
import { freshSeed } from '../core/random';
import { estimateText } from '../core/statistics/estimate';
import { Improver, keyOfGoal } from '../electron/services/collections/improver';
import { positiveNumber, wholeNumber } from './arguments';
import { collectionAndBoard, withTimingOptions, type TimingOptions } from './collection-board';
import { STANDARD_STREAM } from './instance-file';
import { notice, report, showProgress, table } from './output';
import { writeOutput } from './output-file';
import { withWorkers } from './run-job';

interface ImproveOptions extends TimingOptions {
  readonly time: number;
  readonly output: string;
  readonly width?: number;
}

function progressText(leaderboard: Leaderboard): string {
  const [{ stage, tried, rows }, left] = [leaderboard, timeLeftText(leaderboard)];
  if (stage === 'confirming') return `Timing the leader on fresh disorders, ${left}`;
  return `${counted(tried, 'candidate')}, the leader at ${ratioText(rows[0].speedup.value)}×, ${left}`;
}

function leaderboardLines({ rows }: Leaderboard): string[] {
  const lines = rows.map(({ number, change, disorders, speedup }) => [
    number === 0 ? 'the start' : `${number}: ${change}`,
    String(disorders),
    estimateText(speedup, ratioText),
  ]);
  return table([['candidate', 'disorders', 'speed in the search, which flatters'], ...lines]);
}

async function improve(nameOrFile: string, options: ImproveOptions): Promise<void> {
  const { output, method: algorithm, range, time, workers = availableParallelism() } = options;
  if (output === STANDARD_STREAM) throw new InputError('Give -o a file: the search is kept beside it.');
  const [start, board] = await collectionAndBoard(nameOrFile, options);
  const width = options.width ?? widthFor(start, board);
  const goal = { start, board, algorithm, width, range };
  const search = `${output.replace(/\.json$/i, '')}.search-${keyOfGoal(goal, options.seed)}`;
  const earlier = await Improver.load(search);
  const improver = earlier ?? Improver.begin(search, goal, options.seed ?? freshSeed());
  // Finds now, and not in the morning, a place that cannot be written to.
  if (!earlier) await writeOutput(search, (write) => write(improver.text()));
  notice(
    `${earlier ? 'Resuming the search' : 'Searching'} on ${boardName(board)} for less ${aimText(goal)}, within treewidth ${width}.`,
  );

  const onChange = (): void => showProgress(progressText(improver.leaderboard()));
  await withWorkers((pool, signal) => improver.run({ pool, workers, seconds: time, signal, onChange }));
  const leaderboard = improver.leaderboard();
  const { confirmation, tried, seconds } = leaderboard;
  if (!confirmation) {
    notice(
      `Paused after ${counted(tried, 'candidate')}, which are kept in ${search}. The same command goes on.`,
    );
    process.exitCode = 1;
    return;
  }
  const winner = winnerOf(leaderboard);
  await writeOutput(output, (write) => write(formatCollection(winner)));
  const { call, finalist } = confirmation;
  const speedup = finalist === 0 ? { value: 1, low: 1, high: 1 } : confirmation.speedup;
  const result = {
    improved: call === 'faster',
    ...gainFields({ ...confirmation, speedup }),
    ...{ candidates: tried, seconds },
    ...{ name: winner.name, file: output, search, seed: improver.seed },
  };
  const [headline, basis] = confirmationText(confirmation, goal);
  report(options, result, () => [
    ...leaderboardLines(leaderboard),
    '',
    `${headline}. ${basis}`,
    `Wrote ${result.improved ? `"${winner.name}"` : 'the start, unchanged,'} to ${output}. The same command searches further.`,
  ]);
}

export function addImprove(collection: Command): void {
  withTimingOptions(
    collection
      .command('improve')
      .description(
        'Search for a faster collection, and time the best on disorders that the search never saw.',
      )
      .argument('<name-or-file>', 'the collection to start from and to beat')
      .requiredOption('-o, --output <file>', 'gets the winner; the search is kept beside it, and resumes')
      .option('--time <seconds>', 'how long to work, by the clock', positiveNumber, 60)
      .option('--width <w>', "the greatest treewidth (default: the collection's limit)", wholeNumber(0)),
  ).action(improve);
}
