import { expect, test } from 'vitest';
import { coverageOf } from '../../core/collections/cover';
import { Decomposition } from '../../core/graph/decomposition';
import { drawDisorder } from '../../core/model/disorder';
import { chimeraFrame } from '../../core/topology/chimera';
import { objective } from '../../core/model/objective';
import { Machine } from '../engine/machine';
import { range7 } from '../engine/testing/instances';
import { Search } from '../solvers/search';
import { Role, rolesOf } from './chimera-roles';
import { programFor } from './planner';

test.each([0, 1, 2, 3])(
  'tw%i has that width and covers the graph, wherever that is taken on trust',
  (width) => {
    for (const [rows, columns] of [
      [5, 5],
      [5, 9],
      [8, 6],
    ]) {
      const program = programFor(drawDisorder(chimeraFrame({ rows, columns }), { range: 1 }, 1), width);
      const widths = program.orders.map((order) => new Decomposition(program.graph, order).width);
      expect([Math.max(...widths), program.width]).toEqual([width, width]);
      const { uncoveredVertices, uncoveredEdges } = coverageOf(program.graph, program.cover.subgraphs);
      expect([uncoveredVertices, width > 0 ? uncoveredEdges : 0]).toEqual([0, 0]);
    }
  },
);

test('the combs of C8 are summed as strands and rungs wherever they can be', () => {
  const count = (width, subgraph, role) => {
    const program = programFor(range7(8), width);
    const order = program.order(subgraph);
    const roles = rolesOf(new Decomposition(program.graph, order));
    return order.filter((vertex) => roles[vertex] === role).length;
  };
  // Four columns without their H, and four with: seven cells of each lie off the spine.
  for (let tree = 0; tree < 32; tree++)
    expect([count(1, tree, Role.Strand), count(1, tree, Role.Leaf)]).toEqual([28, 28]);
  expect(count(2, 0, Role.RungEnd)).toBe(3 * 7);
});

test('a large collection is planned as it is used, with the same results', () => {
  const instance = range7(24);
  const [lazy, eager] = [0, 1].map(() => new Machine(instance, programFor(instance, 1)));
  const planned = [];
  const plan = lazy.kernels.planSubgraph;
  lazy.kernels.planSubgraph = (subgraph) => (planned.push(subgraph), plan(subgraph));
  const [address, zero] = [eager.newState(), eager.temperature()];
  eager.program.cover.subgraphs.forEach((_, i) => eager.kernels.call.update(i, address, zero));
  const searches = [lazy, eager].map((machine) => new Search(machine));
  for (const search of searches) {
    search.restart(1);
    search.run(40);
  }
  expect(new Set(planned).size).toBe(planned.length);
  expect(planned.length).toBeGreaterThan(10);
  expect(planned.length).toBeLessThan(96);
  expect(searches[0].snapshot()).toBe(searches[1].snapshot());
  expect(searches[0].bestCost).toBe(objective(instance, searches[0].bestState()));
});
