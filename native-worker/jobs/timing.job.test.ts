import { expect, test } from 'vitest';
import { chimera, collectionOf, square } from '../../core/collections/testing/boards';
import handler from './timing.job';

function time(board, algorithm, collections, more = {}) {
  const methods = collections.map((collection) => ({ algorithm, collection }));
  const limits = { events: 20, seconds: 0.3, wallSeconds: Infinity, settleShare: 0.5 };
  const task = handler.start({ board, methods, range: 7, measure: 'solution', seed: 1, ...limits, ...more });
  while (!task.advance());
  return task.result();
}

test('trees reach the lowest energy far sooner than single big vertices', () => {
  const [trees, single] = time(chimera(5), 'gs', [1, 0]).timings;
  expect(trees.events).toBeGreaterThanOrEqual(20);
  expect(single.seconds).toBeGreaterThan(2 * trees.seconds);
});

test('a chain that seldom updates most of its spins has the longer autocorrelation time', () => {
  const halves = (weight) =>
    collectionOf([{ cells: ['+..', '+..'], weight }, { cells: ['.++', '.++'] }], { graph: 'square' });
  const { timings } = time(square(2, 3), 'pt', [halves(1), halves(200)], { measure: 'autocorrelation' });
  // Events count independent samples, which no clock enters but through the equal shares of time.
  expect(timings[0].events).toBeGreaterThan(3 * timings[1].events);
  expect(timings[1].seconds).toBeGreaterThan(3 * timings[0].seconds);
});

test.each(['gs', 'pt'])('%s counts changes where the first method makes them', (algorithm) => {
  // The first spin is in one subgraph of twenty.
  const subgraphs = [{ cells: ['+..', '...'] }, ...Array(19).fill({ cells: ['.++', '+++'] })];
  const collections = [collectionOf(subgraphs, { graph: 'square' }), 1];
  const { changes } = time(square(2, 3), algorithm, collections, {
    countsChanges: true,
    events: Infinity,
    seconds: 0.1,
  });
  expect(changes).toHaveLength(6);
  expect(Math.min(...changes)).toBeGreaterThan(0);
  if (algorithm === 'pt') expect(changes.indexOf(Math.min(...changes))).toBe(0);
});

test('a target that is settled too soon is known to be no ground state', () => {
  expect(time(chimera(6), 'gs', [1, 1], { settleShare: 1e-9 }).undercut).toBe(true);
  expect(time(chimera(2), 'gs', [1, 1], { settleShare: 1 }).undercut).toBe(false);
});
