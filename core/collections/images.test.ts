import { expect, test } from 'vitest';
import { membersOf } from '../graph/vertex-set';
import { finish } from '../graph/work';
import { graphOf } from './board';
import { BUILT_IN_COLLECTIONS } from './built-in';
import { expandCollection } from './expand';
import { imagesOf } from './images';
import { chimera, cubic, square } from './testing/boards';
import { comb } from './testing/comb';

const ALL = { shifts: true, reflections: true, transposition: true };
const images = (inside, board, use = ALL, limit = 1) =>
  finish(imagesOf(inside, board, graphOf(board), limit, use));
const only = (count, ...vertices) => Uint8Array.from({ length: count }, (_, v) => +vertices.includes(v));

test.each([4, 8, 12])(
  'the images of the comb on C%i are tw1: its trees, families, phases and order',
  (side) => {
    const board = chimera(side);
    const found = images(comb(board), board).images;
    expect(found.map(({ inside, turn, phase }) => [membersOf(inside), turn, phase])).toEqual(
      expandCollection(BUILT_IN_COLLECTIONS[1], board).subgraphs.map((s) => [s.vertices, s.family, s.phase]),
    );
  },
);

test('a shift that joins parts into something too wide is left out, and counted', () => {
  // Columns 0, 2 and 4 of five are full. Four of the five cyclic shifts put two of them side by side.
  const found = images(comb(chimera(5)), chimera(5));
  expect([found.images.length, found.tooWide]).toEqual([10, 40]);
});

test('each symmetry can be had alone, and gives no duplicates', () => {
  const none = { shifts: false, reflections: false, transposition: false };
  const corner = (use) => images(only(18, 0), chimera(3), { ...none, ...use }).images;
  const vertices = (use) => corner(use).map(({ inside }) => inside.indexOf(1));
  expect(vertices({ reflections: true })).toEqual([0, 4, 12, 16]);
  expect(vertices({ transposition: true })).toEqual([0, 1]);
  expect(vertices({ shifts: true })).toEqual([0, 2, 4, 6, 8, 10, 12, 14, 16]);
  expect(new Set(corner({ shifts: true }).map(({ phase }) => phase)).size).toBe(9);
});

test('only a board with equal sides is transposed', () => {
  expect(images(only(6, 0, 1, 2), square(2, 3)).images).toHaveLength(2);
  expect(images(only(27, 0, 1, 2), cubic(3)).images).toHaveLength(27);
});

test('a drawing with too many images is refused', () => {
  expect(() => images(only(512, 0, 1, 2, 5), chimera(16))).toThrow(/Leave out the shifts/);
});
