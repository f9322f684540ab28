import { describe, expect, test } from 'vitest';
import { parseMethod } from '../../core/methods/method';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { randomGraph } from '../bench/instances';
import { Lanes } from '../engine/lanes';
import { Machine } from '../engine/machine';
import { Enumeration } from '../engine/testing/enumerate';
import { GLASSES } from '../engine/testing/glasses';
import { cubic, randomFrame } from '../engine/testing/instances';
import { subgraphProgram, updater } from '../engine/testing/updater';
import { programFor } from '../planner/planner';
import { createSolver } from './create-solver';
import { Search } from './search';
import { started } from './solver';
import { Tempering } from './tempering';

function searchOver(instance, program) {
  const lanes = Lanes.of(instance, program);
  return started(new Search(lanes.machine, { patience: 1 }, lanes), 1);
}

describe.each(['+-1', 'Range 7', 'six decimals'])('a search of %s in lanes', (name) => {
  test.each([0.15, 0.4, 0.9])('finds the minimum of a subgraph of density %d', (density) => {
    const random = new Random(8);
    const instance = GLASSES[name](randomFrame(random, 13, density));
    const vertices = random.shuffle([...instance.labels.keys()]).slice(3);
    const search = searchOver(instance, subgraphProgram(instance, vertices));
    for (let trial = 0; trial < 5; trial++) {
      const start = Uint8Array.from(instance.labels, () => random.below(2));
      const enumeration = new Enumeration(instance, start, vertices);
      search.restart();
      search.offer(start);
      expect(enumeration.costs[enumeration.indexOf(search.bestState())]).toBeCloseTo(enumeration.least, 9);
    }
  });

  test('finds the minimum that the tables find, on 216 spins', () => {
    const instance = GLASSES[name](cubic(6));
    const order = programFor(instance, 3).order(0);
    const start = new Uint8Array(instance.labels.length);
    const search = searchOver(instance, subgraphProgram(instance, order, true));
    search.offer(start);
    expect(search.bestCost).toBeCloseTo(objective(instance, updater(instance, order).from(start)), 8);
    expect(search.bestCost).toBeCloseTo(objective(instance, search.bestState()), 8);
  });

  test('goes on from a snapshot as if it had never stopped', () => {
    const [whole, resumed] = [0, 1].map(() =>
      createSolver(GLASSES[name](cubic(6)), parseMethod('gs-tw1'), 1),
    );
    whole.run(30);
    resumed.restore(whole.snapshot());
    expect(resumed.run(100)).toBe(whole.run(100));
    expect(resumed.snapshot()).toBe(whole.snapshot());
  });
});

test('a search in lanes settles a tie with a fair coin', () => {
  const instance = GLASSES['+-1'](randomGraph(2000, 0), false);
  const search = createSolver(instance, parseMethod('gs-tw0'), 1);
  search.offer(new Uint8Array(2000));
  expect(Math.abs(search.bestState().reduce((sum, up) => sum + up, -1000))).toBeLessThan(5 * Math.sqrt(500));
});

test('a search keeps real weights out of lanes', () => {
  const instance = GLASSES['real weights'](cubic(3));
  expect(Lanes.of(instance, programFor(instance, 1))).toBeUndefined();
});

describe('a snapshot of one state, as version 0.1 wrote it', () => {
  const instance = GLASSES['six decimals'](cubic(4));
  const machine = () => new Machine(instance, programFor(instance, 1));

  function expectResumed(old, snapshot, method) {
    const resumed = createSolver(instance, method, 9);
    resumed.restore(snapshot);
    expect([resumed.bestCost, resumed.bestState()]).toEqual([old.bestCost, old.bestState()]);
    return resumed;
  }

  test('resumes tempering with each state on its rung', () => {
    const betas = [0.3, 0.4, 0.5, 0.6];
    const old = started(new Tempering(machine(), 64, { betas, copies: 1 }), 1);
    old.run(50);
    const resumed = expectResumed(old, old.snapshot(), { ...parseMethod('pt-tw1'), betas });
    betas.forEach((_, t) => expect(resumed.state(t)).toEqual(old.state(t)));
    expect(resumed.exchanges()).toEqual(old.exchanges());
  });

  test('resumes a search', () => {
    const old = started(new Search(machine()), 1);
    old.run(20);
    const resumed = expectResumed(old, old.snapshot(), parseMethod('gs-tw1'));
    resumed.run(200);
    expect(resumed.bestCost).toBeCloseTo(objective(instance, resumed.bestState()), 8);
  });

  test('resumes an anneal where it was', () => {
    const method = { ...parseMethod('sa'), sweeps: 100 };
    const old = createSolver(instance, method, 1);
    old.run(60);
    // Its share that is done, its pace and its rows are what the old version lacked.
    const bytes = Buffer.from(old.snapshot().slice(2), 'base64').subarray(0, -16 - 16 * 64);
    const { cooling } = expectResumed(old, `1:${bytes.toString('base64')}`, method);
    expect([cooling.finishWithin(40), cooling.finishWithin(39)]).toEqual([false, true]);
  });
});
