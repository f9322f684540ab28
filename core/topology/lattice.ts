import type { Graph } from '../graph/graph';
import { AXES, cellAt, cellIndex, mirrored, sizeText, triple, volumeOf, type Triple } from './cells';
import { fullBox, WIDEST_IN_SPINS, type Board, type FamilyTraits } from './family';
import type { LabelledGraph, LatticeShape, Frame } from './topology';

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

function fitsLattice({ labels, heads, tails }: LabelledGraph, shape: LatticeShape): boolean {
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

function latticeGraph({ columns, rows, layers, periodic }: Board): Graph {
  const size: Triple = [columns, rows, layers];
  return Array.from({ length: volumeOf(size) }, (_, vertex) => {
    const cell = cellAt(size, vertex);
    const neighbours = new Set<number>();
    for (const axis of AXES) {
      for (const to of [cell[axis] - 1, cell[axis] + 1]) {
        if (!periodic && (to < 0 || to >= size[axis])) continue;
        neighbours.add(cellIndex(size, ...triple((a) => (a === axis ? to : cell[a]))));
      }
    }
    neighbours.delete(vertex);
    return [...neighbours];
  });
}

type LatticeTraits = Pick<FamilyTraits, 'title' | 'sides' | 'most' | 'turns' | 'editor' | 'lines'>;

function latticeFamily(kind: LatticeShape['kind'], own: LatticeTraits): FamilyTraits {
  const noun = `${kind} lattice`;
  return {
    ...own,
    noun,
    prefix: kind,
    dimension: kind === 'cubic' ? 3 : 2,
    least: 2,
    canBePeriodic: true,
    couplerBound: (sides) => sides.reduce((product, side) => product * side, sides.length),
    frame(sides, periodic) {
      const [columns, rows, layers = 1] = sides.toReversed();
      return latticeFrame({ kind, rows, columns, layers, periodic });
    },
    recognise: (graph) => [recogniseLattice(graph)].find((shape) => shape?.kind === kind),
    fits: (graph, topology) => topology.kind === kind && fitsLattice(graph, topology),
    describe(shape) {
      const { rows, columns, layers, periodic } = shape as LatticeShape;
      const sides = [layers, rows, columns].slice(-own.sides);
      return `${periodic ? 'periodic' : 'open'} ${noun}, ${sides.join(' x ')}`;
    },

    ...fullBox(1),
    unit: 'spins',
    widest: WIDEST_IN_SPINS,
    marks: '.+',
    graphOf: latticeGraph,
    boardName: ({ columns, rows, layers, periodic }) =>
      `${sizeText([columns, rows, layers])} ${periodic ? 'periodic ' : ''}${noun}`,
    vertexName: (_, __, { cell }) => `(${cell.slice(0, own.sides).join(', ')})`,
    mirror: mirrored,
    geometry: { radius: 0.2, edgeWidth: 0.1, centre: () => [0.5, 0.5] },
  };
}

export const SQUARE = latticeFamily('square', {
  title: 'Square lattice',
  sides: 2,
  most: 1000,
  turns: [{ axes: [0, 1, 2] }, { axes: [1, 0, 2] }],
  lines: ['+', '.'],
  editor: { tile: [2, 1, 1], usual: 16, sample: 7, longest: 128, checked: [3, 4, 6, 8, 15, 16, 24] },
});

export const CUBIC = latticeFamily('cubic', {
  title: 'Cubic lattice',
  sides: 3,
  most: 100,
  turns: [{ axes: [0, 1, 2] }, { axes: [1, 2, 0] }, { axes: [2, 0, 1] }],
  lines: ['+ .', '. +'],
  editor: { tile: [2, 1, 2], usual: 6, sample: 4, longest: 24, checked: [2, 3, 4, 5, 6, 8] },
});
