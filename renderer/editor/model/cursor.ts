import { placeOn, sizeOf, triple, vertexAt, type Board, type Triple } from '../../../core/collections/board';

const STEPS: Readonly<Record<string, Triple>> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowUp: [0, -1, 0],
  ArrowDown: [0, 1, 0],
  PageUp: [0, 0, -1],
  PageDown: [0, 0, 1],
  Home: [-Infinity, 0, 0],
  End: [Infinity, 0, 0],
};

/** Where a key takes the cursor, which stops at the edges. Nothing, if it is not one of the cursor's keys. */
export function cursorAfter(board: Board, vertex: number, key: string): number | undefined {
  const { cell, slot } = placeOn(board, vertex);
  const orientation = board.kind === 'chimera' ? ['h', 'v'].indexOf(key.toLowerCase()) : -1;
  if (orientation >= 0) return vertexAt(board, { cell, slot: orientation });
  if (!Object.hasOwn(STEPS, key)) return undefined;
  const moved = triple((axis) =>
    Math.max(0, Math.min(sizeOf(board)[axis] - 1, cell[axis] + STEPS[key][axis])),
  );
  return vertexAt(board, { cell: moved, slot });
}
