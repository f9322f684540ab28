import type { MemoryRange } from '../engine/lanes';
import { KernelSolver } from './kernel-solver';

/** A method that had one state in version 0.1, and may now run many. It still goes on from that version's snapshots. */
export abstract class SideBySideSolver extends KernelSolver {
  private readsOneState = false;

  override restore(snapshot: string): void {
    try {
      super.restore(snapshot);
    } catch {
      this.restoreOneState(snapshot);
    }
  }

  private restoreOneState(snapshot: string): void {
    this.readsOneState = true;
    try {
      super.restore(snapshot);
    } finally {
      this.readsOneState = false;
    }
    this.spread();
  }

  protected memory(): MemoryRange[] {
    return [...this.oneStateMemory(), ...(this.readsOneState ? [] : this.furtherMemory())];
  }

  protected abstract oneStateMemory(): MemoryRange[];
  protected abstract furtherMemory(): MemoryRange[];
  /** Fills the further memory from the one state's. */
  protected abstract spread(): void;
}
