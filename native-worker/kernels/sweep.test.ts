import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { drawDisorder } from '../../core/model/disorder';
import { chimeraFrame } from '../../core/topology/chimera';
import { objective } from '../../core/model/objective';
import { createTempering } from '../solvers/pt.solver';
import { Enumeration } from '../engine/testing/enumerate';
import { thinned } from '../engine/testing/instances';
import { isChessboardSweep } from '../planner/chessboard';
import { programFor } from '../planner/planner';

const tw0 = (instance, beta) => createTempering(instance, { ...parseMethod('pt-tw0'), betas: [beta] }, 5);

describe.each([
  [2, 1],
  [1, 7],
  [3, 3],
  [4, 6],
  [7, 5],
  [8, 8],
  [3, 40],
])('the fused sweep on %i x %i', (rows, columns) => {
  const base = drawDisorder(chimeraFrame({ rows, columns }), { range: 4, fields: true }, rows);
  // Even couplings and odd fields leave no ties, so a cold sweep has only one outcome.
  const instance = thinned(
    { ...base, weights: base.weights.map((j) => 2 * j), linear: base.linear.map((h) => 2 * h + 1) },
    (site) => site % 23 !== 3,
  );

  test('serves TW0, and does what its four updates do', () => {
    expect(isChessboardSweep({ rows, columns }, programFor(instance, 0).cover)).toBe(true);
    const [fused, plain] = [tw0(instance, 100), tw0(instance, 100)];
    // Counting changes takes one update at a time.
    plain.countChanges();
    for (let sweep = 0; sweep < 3; sweep++) {
      expect(fused.sample(1).costs).toEqual(plain.sample(1).costs);
      expect(fused.state(0)).toEqual(plain.state(0));
    }
  });

  test('reports the energy of the state that it leaves', () => {
    const tempering = tw0(instance, 0.05);
    for (let sweep = 0; sweep < 20; sweep++) {
      expect(tempering.sample(1).costs[0]).toBe(objective(instance, tempering.state(0)));
    }
  });
});

test.each([0.03, 0.2])('the fused sweep visits states as enumeration says, at beta = %d', (beta) => {
  const whole = drawDisorder(chimeraFrame({ rows: 2, columns: 2 }), { range: 3, fields: true }, 1);
  const instance = thinned(whole, (site) => site % 4 === 0 || site % 12 === 1);
  const enumeration = new Enumeration(instance, new Uint8Array(instance.labels.length), [
    ...instance.labels.keys(),
  ]);
  const tempering = tw0(instance, beta);
  // Correlations last about two sweeps at these temperatures, so states 30 apart count as independent.
  const indices = Array.from({ length: 20000 }, () => {
    tempering.run(30);
    return enumeration.indexOf(tempering.state(0));
  });
  expect(enumeration.deviation(indices, enumeration.chances(beta))).toBeLessThan(1);
  expect(enumeration.deviation(indices, enumeration.chances(beta + 0.03))).toBeGreaterThan(1);
});

test.each([
  [37, 1],
  [9, 2],
  [70, 2],
])('%i temperatures in %i copies keep their energies, however the steps are divided', (count, copies) => {
  const instance = drawDisorder(chimeraFrame({ rows: 5, columns: 7 }), { range: 7, fields: true }, 2);
  const method = { ...parseMethod('pt-tw0'), betas: Array.from({ length: count }, (_, i) => 0.02 * (i + 1)) };
  const [whole, divided] = [0, 1].map(() => createTempering(instance, method, 5, { overlaps: copies > 1 }));
  const costs = whole.sample(20).costs.slice(-count);
  expect([...costs]).toEqual(method.betas.map((_, t) => objective(instance, whole.state(t))));
  expect(whole.bestCost).toBe(objective(instance, whole.bestState()));
  divided.run(7);
  divided.sample(4, { magnetisations: true });
  divided.run(9);
  expect(divided.snapshot()).toBe(whole.snapshot());
});

test('the fused sweep does not round a chance far below 1/256', () => {
  const free = drawDisorder(chimeraFrame({ rows: 8, columns: 8 }), { range: 1, scale: 0 }, 1);
  const { costs } = tw0({ ...free, linear: free.linear.map(() => 1) }, 3.5).sample(4000);
  const ups = costs.reduce((sum, cost) => sum + (cost + 512) / 2, 0);
  const mean = (costs.length * 512) / (1 + Math.exp(7));
  expect(Math.abs(ups - mean)).toBeLessThan(5 * Math.sqrt(mean));
});
