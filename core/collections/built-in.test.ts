import { expect, test } from 'vitest';
import { finish } from '../graph/work';
import { traitsOf } from './board';
import { FOUND_COLLECTIONS } from './built-in';
import { kindOf } from './collection';
import { Inspector } from './inspect';
import { boardOfSide } from './testing/boards';

test.each(FOUND_COLLECTIONS)('$name covers every checked size within its width', (collection) => {
  const kind = kindOf(collection);
  for (const side of traitsOf(kind).editor.checked) {
    const { designs, coverage } = finish(new Inspector(boardOfSide(kind, side)).inspect(collection));
    expect([side, coverage.uncoveredVertices]).toEqual([side, 0]);
    expect(Math.max(...designs.map(({ width }) => width))).toBeLessThanOrEqual(collection.widthLimit);
  }
});
