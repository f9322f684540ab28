import type { Frame } from '../model/disorder';
import type { LabelledGraph, LatticeShape } from './topology';

/** For each direction, how far apart neighbours are numbered and how many spins lie along it. */
function axesOf({ rows, columns, layers }: LatticeShape): [stride: number, side: number][] {
  return [
    [1, columns],
    [columns, rows],
    [columns * rows, layers],
  ];
}

/** A side of 2 does not wrap, because its two spins are neighbours already. */
function wraps(shape: LatticeShape, side: number): boolean {
  return shape.periodic && side > 2;
}

function spinCount({ rows, columns, layers }: LatticeShape): number {
  return rows * columns * layers;
}

function couplerCount(shape: LatticeShape): number {
  return axesOf(shape).reduce(
    (sum, [, side]) => sum + (spinCount(shape) / side) * (wraps(shape, side) ? side : side - 1),
    0,
  );
}

/** The whole lattice. Stored experiments depend on the order of its edges. */
export function latticeFrame(shape: LatticeShape): Frame {
  const [heads, tails] = [new Int32Array(couplerCount(shape)), new Int32Array(couplerCount(shape))];
  const axes = axesOf(shape);
  for (let i = 0, e = 0; i < spinCount(shape); i++) {
    for (const [stride, side] of axes) {
      const along = Math.floor(i / stride) % side;
      if (along + 1 < side) [heads[e], tails[e++]] = [i, i + stride];
      if (along === 0 && wraps(shape, side)) [heads[e], tails[e++]] = [i, i + (side - 1) * stride];
    }
  }
  return {
    labels: Array.from({ length: spinCount(shape) }, (_, i) => String(i)),
    heads,
    tails,
    topology: shape,
  };
}

export function fitsLattice({ labels, heads, tails }: LabelledGraph, shape: LatticeShape): boolean {
  if (labels.length !== spinCount(shape) || (shape.kind === 'square' && shape.layers !== 1)) return false;
  const axes = axesOf(shape);
  return heads.every((head, e) =>
    axes.some(([stride, side]) => {
      const [step, along] = [tails[e] - head, Math.floor(head / stride) % side];
      return (
        (step === stride && along + 1 < side) ||
        (step === (side - 1) * stride && along === 0 && wraps(shape, side))
      );
    }),
  );
}

/** A path fits a lattice too, so most of the lattice's couplers have to be there. */
const LEAST_SHARE_OF_COUPLERS = 0.7;

/** Finds a square or cubic lattice whose spins are all there, in order row by row and layer by layer. */
export function recogniseLattice(graph: LabelledGraph): LatticeShape | undefined {
  const size = graph.labels.length;
  // Three directions and their wraps make at most six distances, among them a row's length and a layer's.
  const steps = new Set<number>();
  if (graph.heads.some((head, e) => steps.add(graph.tails[e] - head).size > 6)) return undefined;
  const shapes: LatticeShape[] = [];
  for (const columns of steps) {
    for (const area of [size, ...steps]) {
      if (columns < 2 || area <= columns || area % columns !== 0 || size % area !== 0) continue;
      const sides = { rows: area / columns, columns, layers: size / area };
      for (const periodic of [false, true])
        shapes.push({ kind: area === size ? 'square' : 'cubic', ...sides, periodic });
    }
  }
  return shapes
    .filter((shape) => graph.heads.length >= LEAST_SHARE_OF_COUPLERS * couplerCount(shape))
    .sort((a, b) => couplerCount(a) - couplerCount(b))
    .find((shape) => fitsLattice(graph, shape));
}
