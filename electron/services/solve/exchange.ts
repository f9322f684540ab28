import type { SharedState } from '../../../core/jobs/solve';

const FIRST_ROUND_MS = 300;
/** Each round comes this many times later than the last, so that workers have time to differ again. */
const GROWTH = 1.3;

interface Member {
  tell?: (shared: SharedState) => void;
  best?: SharedState;
  /** The energies of the states that it has had, since hearing one again only costs diversity. */
  readonly had: Set<number>;
}

/**
 * Hands best states from worker to worker. In a round each hears from one other, a different one each time.
 * It need not be the better: recombination gains most from two good states that were found apart.
 */
export class Exchange {
  private readonly members: Member[];
  private rounds = 0;
  private began?: number;

  constructor(
    workers: number,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.members = Array.from({ length: workers }, () => ({ had: new Set() }));
  }

  join(worker: number, tell: (shared: SharedState) => void): void {
    this.members[worker].tell = tell;
  }

  report(worker: number, best: SharedState): void {
    this.members[worker].best = best;
    this.began ??= this.now();
    if (this.now() - this.began >= FIRST_ROUND_MS * GROWTH ** this.rounds) this.round();
  }

  private round(): void {
    const { members } = this;
    const distance = 1 + (this.rounds++ % (members.length - 1));
    members.forEach(({ tell, had }, i) => {
      const { best } = members[(i + distance) % members.length];
      if (!tell || !best || had.has(best.energy)) return;
      had.add(best.energy);
      tell(best);
    });
  }
}
