import { ChimeraOp, OP_BITS, ROW_UNIT } from '../kernels/assembly/codes';

/** A stretch of a plan. Neighbouring instructions with the same op make one run, which the kernels do in a tight loop. */
export class Section {
  readonly words: number[] = [];
  private op = ChimeraOp.End;
  private head = 0;

  /** The operands are the fields of the op's class in kernels/assembly/chimera, in their order. */
  add(op: ChimeraOp, ...operands: number[]): void {
    const { words } = this;
    if (op !== this.op) this.head = words.push((this.op = op)) - 1;
    for (let i = 0; i < operands.length; i++) words.push(operands[i]);
    words[this.head] += (4 * operands.length) << OP_BITS;
  }
}

export function codeOf(header: readonly number[], sections: readonly Section[]): Int32Array {
  const lists = [header, ...sections.map(({ words }) => words), [ChimeraOp.End]];
  const code = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  lists.reduce((at, list) => (code.set(list, at), at + list.length), 0);
  return code;
}

/** The first scratch row is all ones. */
export const ONES = 0;

/** Hands out a plan's scratch rows. */
export class ScratchRows {
  count = 1;

  take(rows: number): number {
    this.count += rows;
    return ROW_UNIT * (this.count - rows);
  }
}

/** A chain edge is named by its earlier end. */
export function edgeOf(a: number, b: number): number {
  return Math.min(a, b);
}
