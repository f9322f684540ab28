import { describe, expect, test } from 'vitest';
import { graphOf } from '../../../core/collections/board';
import { collectionSchema } from '../../../core/collections/collection';
import { imagesOf } from '../../../core/collections/images';
import { inferPattern } from '../../../core/collections/infer-pattern';
import { drawingOf } from '../../../core/collections/sketch';
import { chimera, collectionOf } from '../../../core/collections/testing/boards';
import { comb } from '../../../core/collections/testing/comb';
import { finish } from '../../../core/graph/work';
import { drawDisorder } from '../../../core/model/disorder';
import { chimeraFrame } from '../../../core/topology/chimera';
import { createSolver } from '../../../native-worker/solvers/create-solver';
import { paintable, withBand, withTileSize } from '../../../core/collections/pattern';
import * as edits from './edits';
import { History } from './history';

const draftOf = (designs: object[], board = chimera(1, 2)) => ({
  collection: collectionOf(designs),
  board,
  selected: 0,
});
const names = ({ collection }) => collection.subgraphs.map(({ name }) => name).join();

describe('a drawn comb', () => {
  const board = chimera(8);
  const drawn = draftOf([drawingOf(comb(board), board, 'comb')], board);
  const all = { shifts: true, reflections: true, transposition: true };
  const { images } = finish(imagesOf(comb(board), board, graphOf(board), 1, all));
  const expanded = edits.replaceByImages(drawn, images);
  const patterned = edits.replaceByPattern(expanded, inferPattern(comb(board), board));

  test('gets its images once, and a pattern takes the place of them all', () => {
    expect(expanded.collection.subgraphs).toHaveLength(32);
    expect(edits.replaceByImages(expanded, images)).toBe(expanded);
    expect(patterned.collection.subgraphs).toEqual([expect.objectContaining({ pattern: expect.anything() })]);
  });

  test.each(['gs', 'pt'])('runs under %s exactly as the built-in one does, bit for bit', (algorithm) => {
    const instance = drawDisorder(chimeraFrame(board), { range: 7 }, 1);
    const after = (collection) => {
      const solver = createSolver(instance, { algorithm, collection }, 5);
      solver.run(200);
      return solver.snapshot();
    };
    expect(after(collectionSchema.parse(expanded.collection))).toBe(after(1));
    expect(after(collectionSchema.parse(patterned.collection))).toBe(after(1));
    expect(after(2)).not.toBe(after(1));
  });
});

test('the selection follows a subgraph as it is duplicated, moved and deleted', () => {
  let draft = draftOf(['a', 'b'].map((name) => ({ name, cells: ['+.'], family: 0 })));
  draft = edits.duplicateSelected(draft);
  expect(draft.collection.subgraphs[1].family).toBeUndefined();
  draft = edits.move(draft, 1, 2);
  expect([names(draft), draft.selected]).toEqual(['a,b,a copy', 2]);
  draft = edits.replaceSelected(draft);
  expect([names(draft), draft.selected]).toEqual(['a,b', 1]);
});

test('a new size changes blank drawings alone, until the others are cropped', () => {
  const resized = edits.withBoard(draftOf([{ cells: ['+|'] }, { cells: ['..'] }]), chimera(2, 1));
  const cells = ({ collection }) => collection.subgraphs.map((design) => design.cells.join('/'));
  expect(cells(resized)).toEqual(['+|', './.']);
  expect(cells(edits.cropDrawings(resized))).toEqual(['+/.', './.']);
});

test('bands keep in step with the tile', () => {
  const pattern = withBand({ tile: ['+|'] }, 'chimera', 1, 2);
  expect(pattern).toEqual({ tile: ['+|'], rows: ['+|', '+|'] });
  expect(withTileSize(pattern, 'chimera', [3, 1, 1])).toEqual({ tile: ['+|+'], rows: ['+|+', '+|+'] });
  expect(paintable({ pattern: { tile: ['+|'], rows: ['+'] } }, 'chimera').pattern.rows).toEqual(['++']);
});

test('the history joins changes on one topic, and a new change ends the redoing', () => {
  const typed = new History('').record('draw').record('c', 'name').record('co', 'name');
  expect([typed.undo().present, typed.undo().undo().present]).toEqual(['draw', '']);
  expect(typed.undo().redo().present).toBe('co');
  expect(typed.undo().record('other').canRedo).toBe(false);
  expect(typed.amend('selected').record('x', 'name').undo().present).toBe('selected');
});
