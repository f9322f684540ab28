import type { Command } from 'commander';
import { shareText } from '../../core/experiments/run';
import { counted } from '../../core/text/place';
import { merge } from '../../electron/services/experiments/merge';
import { workspaceOption } from '../experiment-file';
import { notice, report } from '../output';

async function mergeShards(
  name: string,
  sources: string[],
  options: { workspace: string; json?: boolean },
): Promise<void> {
  const merged = await merge(options.workspace, name, sources);
  const { added, done, total, missingShards, unfinishedShards, processors } = merged;
  for (const text of merged.damage) notice(text);
  if (missingShards.length > 0) notice(`Missing shards: ${missingShards.join(', ')}.`);
  if (unfinishedShards.length > 0) notice(`Unfinished shards: ${unfinishedShards.join(', ')}.`);
  if (processors.length > 1) {
    notice(
      `Warning: the times come from different processors (${processors.join('; ')}). Compare step counts, or ratios.`,
    );
  }
  report(options, { name, complete: done === total, ...merged }, () => [
    `Added ${counted(added, 'record')}. "${name}" has ${shareText({ done, total })}.`,
    ...(done < total ? ['Merge the other shards, or let sgs run do the rest here.'] : []),
  ]);
}

export default function addMerge(program: Command): void {
  program
    .command('merge')
    .description("Gather an experiment's shards into one workspace, and say which are missing.")
    .argument('<name>', 'the experiment')
    .argument('[from...]', "other workspaces, or the experiment's folders in them")
    .addOption(workspaceOption())
    .option('--json', 'print JSON')
    .action(mergeShards);
}
