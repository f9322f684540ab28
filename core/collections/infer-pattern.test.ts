import fc from 'fast-check';
import { expect, test } from 'vitest';
import { membersOf } from '../graph/vertex-set';
import { Random } from '../random';
import { traitsOf, volumeOf } from './board';
import { BUILT_IN_COLLECTIONS } from './built-in';
import { expandDesign } from './expand';
import { readGrid, writeGrid } from './grid';
import { inferPattern } from './infer-pattern';
import { sketchOf } from './sketch';
import { chimera, cubic, square } from './testing/boards';
import { comb } from './testing/comb';

test.each([1, 2, 3])('a drawn tw%i comb gives the built-in pattern, wherever its spine is', (width) => {
  for (const spine of [0, 3, 7]) {
    const { pattern } = BUILT_IN_COLLECTIONS[width].subgraphs[0];
    expect(inferPattern(comb(chimera(8), width, spine), chimera(8))).toEqual({
      ...pattern,
      rows: ['+'.repeat(width + 1)],
    });
  }
});

test('whatever a pattern draws, the inferred pattern draws too', () => {
  const boards = fc.constantFrom(chimera(8), chimera(7, 9), square(8), cubic(5));
  fc.assert(
    fc.property(boards, fc.nat(), (board, seed) => {
      const random = new Random(seed);
      const size = [1 + random.below(2), 1 + random.below(2), board.layers > 1 ? 2 : 1];
      const grid = (size) => {
        const inside = new Uint8Array(traitsOf(board.kind).slots * volumeOf(size)).map(() => random.below(2));
        return writeGrid({ size, inside: inside.with(0, 1) }, board.kind);
      };
      const band = [{}, { rows: grid(size.with(1, 1)) }, { columns: grid(size.with(0, 1)) }][random.below(3)];
      const design = { pattern: { tile: grid(size), ...band, transpose: true } };
      const { inside } = sketchOf(design, board, random.below(30));
      const placed = [...expandDesign({ pattern: inferPattern(inside, board) }, board)];
      expect(placed.map(({ vertices }) => vertices.join())).toContain(membersOf(inside).join());
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a pattern that is its own transpose is not transposed', () => {
  const { inside } = readGrid(['+.+.', '.+.+', '+.+.', '.+.+'], 'square');
  expect(inferPattern(inside, square(4))).toEqual({ tile: ['+.', '.+'], transpose: false });
});

test('a drawing that does not repeat has no pattern', () => {
  const random = new Random(1);
  const inside = new Uint8Array(128).map(() => random.below(2));
  expect(inferPattern(inside, chimera(8))).toBeUndefined();
});
