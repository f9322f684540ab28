import { expect, test } from 'vitest';
import { placesOf, graphOf } from '../../../core/collections/board';
import { sketchOf } from '../../../core/collections/sketch';
import { chimera, cubic, square } from '../../../core/collections/testing/boards';
import { finish } from '../../../core/graph/work';
import { Stroke } from './stroke';

function drag(design, board, pen, [first, ...rest]: number[], placement = 0) {
  const stroke = new Stroke(sketchOf(design, board, placement), placesOf(board), graphOf(board), pen, first);
  for (const vertex of rest) {
    stroke.reach([vertex], vertex);
    finish(stroke.outcome());
  }
  return finish(stroke.outcome());
}

test('a stroke paints, unless it starts on what is drawn or only erases', () => {
  const cells = (pen, path) =>
    drag({ cells: ['+.+'] }, square(1, 3), { tool: 'brush', ...pen }, path).design?.cells;
  expect(cells({}, [1, 2])).toEqual(['+++']);
  expect(cells({}, [0, 1])).toEqual(['..+']);
  expect(cells({ erasing: true }, [1, 2])).toEqual(['+..']);
  expect(cells({ erasing: true }, [1])).toBeUndefined();
});

test('a rectangle shrinks back, spans layers, and takes one slot if asked', () => {
  const blank = { cells: ['...', '...'] };
  expect(
    drag(blank, chimera(2, 3), { tool: 'rectangle', takes: (slot) => slot === 1 }, [0, 11, 2]).design.cells,
  ).toEqual(['||.', '...']);
  expect(drag(blank, chimera(2, 3), { tool: 'column' }, [2]).design.cells).toEqual(['.+.', '.+.']);
  expect(drag({ cells: ['.. ..', '.. ..'] }, cubic(2), { tool: 'row' }, [0, 4]).design.cells).toEqual([
    '++ ++',
    '.. ..',
  ]);
});

test('the lock refuses only the vertices that would close a cycle', () => {
  const painted = drag({ cells: ['...', '...'] }, square(2, 3), { tool: 'brush', lock: 1 }, [0, 1, 4, 3, 5]);
  expect(painted).toEqual({ design: { cells: ['++.', '.++'] }, refused: 1 });
});

test('painting a pattern changes the tile or the band, in any placement', () => {
  const design = { pattern: { tile: ['..'], rows: ['..'], transpose: true } };
  const paint = (vertex, placement) =>
    drag(design, chimera(4), { tool: 'brush' }, [vertex], placement).design.pattern;
  expect(paint(2, 0)).toMatchObject({ tile: ['..'], rows: ['.-'] });
  expect(paint(2, 1)).toMatchObject({ tile: ['.-'], rows: ['..'] });
  // Placement 8 is the first transposed one, where H(1, 0) is the V of the picture's cell (0, 1).
  expect(paint(2, 8)).toMatchObject({ tile: ['|.'], rows: ['..'] });
});

test('the lock judges a pattern by all the repeats of a vertex', () => {
  const design = { pattern: { tile: ['+.'], transpose: false } };
  expect(drag(design, square(3, 4), { tool: 'brush', lock: 1 }, [1])).toEqual({
    design: undefined,
    refused: 1,
  });
});
