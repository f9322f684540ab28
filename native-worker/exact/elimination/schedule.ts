import type { BucketTree } from './buckets';

/** Fill a bucket's table at an address, or choose its variable's state from its children's tables. */
export type Operation =
  | { readonly kind: 'fill'; readonly bucket: number; readonly address: number }
  | { readonly kind: 'choose'; readonly bucket: number };

export interface TableSchedule {
  readonly operations: readonly Operation[];
  /** The end of the highest table. */
  readonly bytes: number;
}

/** With room for the kernels to write one entry too many. */
export function planeBytes(entries: number): number {
  return 16 * (Math.floor(entries / 2) + 1);
}

/** Hands out addresses, first fit. */
class Arena {
  peak = 0;
  private readonly holes = [{ start: 0, end: Infinity }];

  take(bytes: number): number {
    const at = this.holes.findIndex(({ start, end }) => end - start >= bytes);
    const hole = this.holes[at];
    const address = hole.start;
    hole.start += bytes;
    if (hole.start === hole.end) this.holes.splice(at, 1);
    this.peak = Math.max(this.peak, address + bytes);
    return address;
  }

  release(start: number, bytes: number): void {
    const at = this.holes.findIndex((hole) => hole.start > start);
    const [before, after] = [this.holes[at - 1], this.holes[at]];
    const joinsBefore = at > 0 && before.end === start;
    const joinsAfter = after.start === start + bytes;
    const merged = { start: joinsBefore ? before.start : start, end: joinsAfter ? after.end : start + bytes };
    this.holes.splice(at - Number(joinsBefore), Number(joinsBefore) + Number(joinsAfter), merged);
  }
}

class Scheduler {
  readonly operations: Operation[] = [];
  readonly arena = new Arena();
  private readonly addresses = new Map<number, number>();
  /** The tables that stay after their parent is filled, to be read again on the way back. */
  private readonly kept = new Set<number>();

  constructor(
    private readonly tree: BucketTree,
    private readonly planes: number,
    private spareBytes: number,
  ) {}

  /** Fills the table of `top`, and whatever it needs that is not there. */
  fill(top: number): void {
    const { buckets } = this.tree;
    const missing: number[] = [];
    for (const stack = [top]; stack.length > 0;) {
      const bucket = stack.pop() as number;
      if (this.addresses.has(bucket)) continue;
      missing.push(bucket);
      for (const child of buckets[bucket].children) stack.push(child);
    }
    this.keepSome(missing.reverse(), top);
    for (const bucket of missing) {
      const address = this.arena.take(this.bytesOf(bucket));
      this.addresses.set(bucket, address);
      this.operations.push({ kind: 'fill', bucket, address });
      for (const child of buckets[bucket].children) if (!this.kept.has(child)) this.release(child);
    }
  }

  /** Chooses every state from the root down. Gives up once that takes more than `most` operations. */
  chooseAll(most: number): boolean {
    const { buckets } = this.tree;
    for (const stack = [buckets.length - 1]; stack.length > 0 && this.operations.length <= most;) {
      const bucket = stack.pop() as number;
      const { children } = buckets[bucket];
      for (const child of children) this.fill(child);
      this.operations.push({ kind: 'choose', bucket });
      for (const child of children) {
        this.release(child);
        stack.push(child);
      }
    }
    return this.operations.length <= most;
  }

  private bytesOf(bucket: number): number {
    return this.planes * planeBytes(this.tree.buckets[bucket].entries);
  }

  private release(bucket: number): void {
    this.arena.release(this.addresses.get(bucket) as number, this.bytesOf(bucket));
    this.addresses.delete(bucket);
    if (this.kept.delete(bucket)) this.spareBytes += this.bytesOf(bucket);
  }

  /**
   * Keeps all the tables if they fit. If not, spends half the spare memory on checkpoints, evenly spaced down
   * the line of heaviest children, and leaves the rest for the stretches between them.
   */
  private keepSome(missing: readonly number[], top: number): void {
    const keep = (bucket: number): void => {
      this.kept.add(bucket);
      this.spareBytes -= this.bytesOf(bucket);
    };
    const total = missing.reduce((sum, bucket) => sum + this.bytesOf(bucket), 0);
    if (total <= this.spareBytes) return missing.forEach(keep);
    const line = new Set<number>();
    for (let at = top; at !== undefined && !this.addresses.has(at); at = this.tree.buckets[at].children[0]) {
      if (at !== top) line.add(at);
    }
    const budget = this.spareBytes / 2;
    let since = 0;
    for (const bucket of missing) {
      const bytes = this.bytesOf(bucket);
      since += bytes;
      const due = since >= total / (budget / Math.max(bytes, this.bytesOf(top)) + 1);
      if (!due || !line.has(bucket) || bytes > this.spareBytes) continue;
      keep(bucket);
      since = 0;
    }
  }
}

/** One pass up to the root, in which a table goes as soon as its parent is filled. */
export function summingSchedule(tree: BucketTree, planes: number): TableSchedule {
  const scheduler = new Scheduler(tree, planes, 0);
  scheduler.fill(tree.buckets.length - 1);
  return { operations: scheduler.operations, bytes: scheduler.arena.peak };
}

/** More checkpoints than this save little time. */
const AMPLE_TABLES = 10;
const AMPLE_BYTES = 2 ** 28;
/** Recomputation beyond this is for want of memory, and is refused as such. */
const MOST_PASSES = 30;

/**
 * Choosing states needs the tables in the reverse of the order that makes them. Those that `mostBytes` has no
 * room for are made again from checkpoints. If it is too little, this is a schedule that needs more.
 */
export function choosingSchedule(tree: BucketTree, planes: number, mostBytes: number): TableSchedule {
  const attempt = (spareBytes: number): TableSchedule | undefined => {
    const scheduler = new Scheduler(tree, planes, spareBytes);
    if (!scheduler.chooseAll(MOST_PASSES * tree.buckets.length)) return undefined;
    return { operations: scheduler.operations, bytes: scheduler.arena.peak };
  };
  const table = planes * planeBytes(tree.largest);
  let spare = Math.max(AMPLE_BYTES, AMPLE_TABLES * table);
  let schedule = attempt(spare);
  while (!schedule) schedule = attempt((spare *= 2));
  while (schedule.bytes > mostBytes && spare >= table) {
    const leaner = attempt((spare = Math.min(0.8 * spare, spare - table)));
    if (!leaner) break;
    if (leaner.bytes < schedule.bytes) schedule = leaner;
  }
  return schedule;
}
