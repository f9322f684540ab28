/** Windows adds to a process's CPU time 64 times a second. */
const TICK = 1 / 64;

/**
 * CPU time from a reading that moves in ticks. Alone, it would give a short trial no time at all, or a whole
 * tick. So the wall clock times an interval, and the reading only shows when the process was not running.
 * A wait is taken off in whole ticks, which is how Windows gives out turns; any other is off by under a tick.
 */
export class CoarseClock {
  /** The CPU time since the reading last moved, as far as it is known. */
  private unread = 0;

  /** The CPU seconds in an interval in which the reading rose by `used`, and `passed` went by. */
  secondsIn(used: number, passed: number): number {
    const hasWaited = passed > used + TICK;
    const waited = hasWaited ? TICK * Math.floor((this.unread + passed - used) / TICK) : 0;
    const own = waited < passed ? passed - waited : passed % TICK;
    this.unread = Math.min(TICK, Math.max(0, this.unread + own - used));
    return own;
  }
}
