import { AXES, traitsOf, type GridAxis, type BoardKind, type Place } from '../../../core/collections/board';

/** Along which axis, which way, and whether all the way. */
const STEPS: Readonly<Record<string, readonly [GridAxis, sign: number, toEnd?: boolean]>> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [1, -1],
  ArrowDown: [1, 1],
  PageUp: [2, -1],
  PageDown: [2, 1],
  Home: [0, -1, true],
  End: [0, 1, true],
};

/** Where a key takes the cursor, which stops at the edges. Nothing, if it is not one of the cursor's keys. */
export function cursorAfter(
  kind: BoardKind,
  places: readonly Place[],
  vertex: number,
  key: string,
): number | undefined {
  const { cell, slot } = places[vertex];
  const inLine = (along?: GridAxis): number[] =>
    [...places.keys()].filter((other) =>
      AXES.every((axis) => axis === along || places[other].cell[axis] === cell[axis]),
    );
  const { orientationOf } = traitsOf(kind);
  const orientation = ['h', 'v'].indexOf(key.toLowerCase());
  if (orientationOf && orientation >= 0) {
    // Each press goes on to the cell's next vertex of that direction.
    const alike = inLine().filter((other) => orientationOf(places[other].slot) === orientation);
    return alike.find((other) => other > vertex) ?? alike.at(0) ?? vertex;
  }
  if (!Object.hasOwn(STEPS, key)) return undefined;
  const [axis, sign, toEnd] = STEPS[key];
  const distance = (other: number): number => sign * (places[other].cell[axis] - cell[axis]);
  const ahead = inLine(axis).filter((other) => distance(other) > 0);
  // A cell at the rim may lack the cursor's slot, and must be in reach all the same.
  const isOtherSlot = (other: number): number => Number(places[other].slot !== slot);
  ahead.sort((a, b) => (toEnd ? -1 : 1) * (distance(a) - distance(b)) || isOtherSlot(a) - isOtherSlot(b));
  return ahead.at(0) ?? vertex;
}
