import { expect, test } from 'vitest';
import { chimera, collectionOf, square } from '../../core/collections/testing/boards';
import handler from './duel.job';

function duel(board, collection, rival, algorithm = 'gs') {
  const [challenger, other] = [collection, rival].map((one) => ({ algorithm, collection: one }));
  const task = handler.start({ board, challenger, rival: other, seed: 1, seconds: 0.3 });
  // Twenty slices more, so that both sides have had their turns however busy the machine is.
  while (!task.advance());
  for (let slice = 0; slice < 20; slice++) task.advance();
  return task.result();
}

test('trees reach the lowest energy far more often than single big vertices in the same time', () => {
  const { challenger, rival } = duel(chimera(5), 1, 0);
  expect(challenger.hits).toBeGreaterThan(2 * rival.hits + 10);
});

test.each(['gs', 'pt'])('%s counts changes where the challenger makes them', (algorithm) => {
  // The first spin is in one subgraph of twenty.
  const subgraphs = [{ cells: ['+..', '...'] }, ...Array(19).fill({ cells: ['.++', '+++'] })];
  const { changes } = duel(square(2, 3), collectionOf(subgraphs, { graph: 'square' }), 1, algorithm);
  expect(changes).toHaveLength(6);
  expect(Math.min(...changes)).toBeGreaterThan(0);
  if (algorithm === 'pt') expect(changes.indexOf(Math.min(...changes))).toBe(0);
});

test('a duel stopped before it has a target claims nothing', () => {
  const method = { algorithm: 'gs', collection: 1 };
  const task = handler.start({
    board: chimera(2),
    challenger: method,
    rival: method,
    seed: 1,
    seconds: 1000,
  });
  task.advance();
  expect(task.result()).toMatchObject({ challenger: { hits: 0 }, rival: { hits: 0 } });
});
