import { ChimeraOp, OP_BITS, ROW_UNIT } from '../kernels/assembly/codes';

/** A stretch of a plan. Neighbouring instructions with the same op make one run, which the kernels do in a tight loop. */
export class CodeSection {
  private words = new Int32Array(64);
  private length = 0;
  private op = ChimeraOp.End;
  private head = 0;

  /** The operands are the fields of the op's class in kernels/assembly/chimera, in their order. */
  add(op: ChimeraOp, ...operands: number[]): void {
    if (this.length + operands.length >= this.words.length) {
      const { words } = this;
      this.words = new Int32Array(2 * words.length);
      this.words.set(words);
    }
    const { words } = this;
    if (op !== this.op) words[(this.head = this.length++)] = this.op = op;
    for (let i = 0; i < operands.length; i++) words[this.length++] = operands[i];
    words[this.head] += (4 * operands.length) << OP_BITS;
  }

  /** Empties the section. The words hold until it is added to again. */
  take(): Int32Array {
    const words = this.words.subarray(0, this.length);
    this.length = 0;
    this.op = ChimeraOp.End;
    return words;
  }
}

/** Empties the sections into one plan. */
export function codeOf(header: readonly number[], sections: readonly CodeSection[]): Int32Array {
  const lists = [header, ...sections.map((section) => section.take()), [ChimeraOp.End]];
  const code = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let at = 0;
  for (const list of lists) {
    code.set(list, at);
    at += list.length;
  }
  return code;
}

/** The first scratch row is all ones. */
export const ONES = 0;

/** Hands out a plan's scratch rows. */
export class ScratchRows {
  count = 1;

  clear(): void {
    this.count = 1;
  }

  take(rows: number): number {
    this.count += rows;
    return ROW_UNIT * (this.count - rows);
  }
}

/** A chain edge is named by its earlier end. */
export function edgeOf(a: number, b: number): number {
  return Math.min(a, b);
}
