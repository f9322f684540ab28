import { expect, test } from 'vitest';
import { objective } from '../../core/model/objective';
import { Machine } from '../engine/machine';
import { range7 } from '../engine/testing/instances';
import { programFor } from '../planner/planner';
import { Search } from './search';
import { started } from './solver';

const instance = range7(6);

function searchOn() {
  const machine = new Machine(instance, programFor(instance, 1));
  return { machine, search: started(new Search(machine), 1) };
}

test('a descent on its own gives the energy of the state that it leaves, and never rises', () => {
  const { machine, search } = searchOn();
  const address = machine.newState();
  const energies = Array.from({ length: 20 }, () => {
    const energy = search.descend(address, 'random');
    expect(machine.costOf(energy)).toBe(objective(instance, machine.readState(address)));
    expect(search.descentUpdates).toBeGreaterThan(4);
    expect(search.descend(address)).toBeLessThanOrEqual(energy);
    return energy;
  });
  expect(new Set(energies).size).toBeGreaterThan(5);
  expect(search.bestCost).toBe(Infinity);
});

test('a search that is offered a state is at once as good as that state', () => {
  const long = searchOn().search;
  long.run(2000);
  const { search } = searchOn();
  search.offer(long.bestState());
  expect(objective(instance, search.bestState())).toBe(search.bestCost);
  expect(search.bestCost).toBeLessThanOrEqual(long.bestCost);
});
