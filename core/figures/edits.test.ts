import { expect, test } from 'vitest';
import { editsFor, subjectOf, withFigure, withSeriesEdit } from './edits';

const chart = (more = {}) => ({
  ...{ id: 'energy', title: 'Energy', conditions: '$L = 4$', x: { label: 'T' }, y: { label: 'Mean' } },
  ...more,
});
const edits = { width: 86, conditions: 'Mine', x: { title: '$T/J$', max: 2 }, y: { title: '$E$', min: -9 } };
const kept = [{ subject: subjectOf(chart()), edits }];

test('another size takes over the style and the titles, but no range and no note', () => {
  expect(editsFor(kept, chart())).toEqual(edits);
  expect(editsFor(kept, chart({ conditions: '$L = 6$' }))).toEqual({
    width: 86,
    x: { title: '$T/J$' },
    y: { title: '$E$' },
  });
});

test('another quantity does not get the title of this one, and another chart gets nothing', () => {
  expect(editsFor(kept, chart({ y: { label: 'Median' } }))).toEqual({ ...edits, y: undefined });
  expect(editsFor(kept, chart({ id: 'overlap' }))).toBeUndefined();
});

test('a figure that was reset stays so when its neighbour is edited', () => {
  const other = chart({ conditions: '$L = 6$' });
  expect(editsFor(withFigure([{ subject: subjectOf(other), edits: {} }], kept[0]), other)).toEqual({});
});

test('a marker that is given to one series is taken from the other', () => {
  const first = withSeriesEdit({}, { name: 'a', marker: 'star', colour: '#000000' });
  expect(withSeriesEdit(first, { name: 'b', marker: 'star' }).series).toEqual([
    { name: 'a', colour: '#000000' },
    { name: 'b', marker: 'star' },
  ]);
});
