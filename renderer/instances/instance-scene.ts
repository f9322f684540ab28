import type { Instance, State } from '../../core/model/instance';
import type { BoardLayout, Segments } from '../editor/picture/layout';
import type { Palette } from '../editor/picture/palette';
import { lines, type Scene } from '../editor/picture/scene';
import { strengthsOf } from './couplers';

const STRENGTH_LEVELS = 4;
const CLEAR_DEGREE = 6;

/** A colour for couplers, and how strongly they stand out beside the others. */
export interface CouplerInk {
  readonly colour: string;
  readonly emphasis: number;
}

/** Each coupler in the first ink or, if it is `marked`, in the second and on top. Stronger is thicker. */
export function couplersScene(
  layout: BoardLayout,
  instance: Instance,
  inks: readonly [plain: CouplerInk, marked: CouplerInk],
  isMarked: (edge: number, strength: number) => boolean,
): Scene {
  const strengths = strengthsOf(instance);
  const strongest = strengths.reduce((most, strength) => Math.max(most, Math.abs(strength)), 0);
  // The couplers of a denser graph are finer, or they would hide its cells.
  const width =
    layout.edgeWidth * Math.min(1, (CLEAR_DEGREE * instance.labels.length) / (2 * strengths.length));
  const groups = inks.map(() => Array.from({ length: STRENGTH_LEVELS }, (): Segments[] => []));
  strengths.forEach((strength, e) => {
    if (strength === 0) return;
    const level = Math.ceil((STRENGTH_LEVELS * Math.abs(strength)) / strongest) - 1;
    groups[Number(isMarked(e, strength))][level].push(
      layout.segmentsOf(instance.heads[e], instance.tails[e]),
    );
  });
  return inks.flatMap(({ colour, emphasis }, ink) =>
    groups[ink].map((segments, level) =>
      lines(colour, (emphasis * width * (level + 2)) / (STRENGTH_LEVELS + 1), segments),
    ),
  );
}

/** A spin of two states is filled if it is up. With more states, each has one of `colours`. */
export function statesScene(
  { bodies, radius }: BoardLayout,
  state: State | undefined,
  colours: readonly string[],
  palette: Palette,
): Scene {
  const fills = state?.some((value) => value > 1) ? colours : [palette.paper, palette.ink];
  const filled = (fill: number): Segments[] =>
    bodies.filter((_, i) => (state?.[i] ?? 0) % fills.length === fill);
  return [
    lines(state ? palette.ink : palette.text, 2 * radius, bodies),
    ...fills.map((colour, fill) => lines(colour, 1.5 * radius, filled(fill))),
  ];
}
