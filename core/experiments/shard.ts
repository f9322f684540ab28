import { InputError } from '../errors';

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const MAX_SHARDS = 10_000;

export function parseShard(text: string): Shard {
  const [index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count || count > MAX_SHARDS) {
    throw new InputError(
      `"${text}" is not a shard. Write I/N, with I from 1 to N (at most ${MAX_SHARDS}), as in 2/8.`,
    );
  }
  return { index, count };
}

/** The folder, under an experiment's results, in which a shard or the whole experiment is run. */
export function partName(shard?: Shard): string {
  return shard ? `shard-${shard.index}-of-${shard.count}` : 'whole';
}

export function shardOfPart(name: string): Shard | undefined {
  const match = /^shard-(\d+)-of-(\d+)$/.exec(name);
  return match ? { index: Number(match[1]), count: Number(match[2]) } : undefined;
}
