import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { senseOf, type Instance, type State } from '../../core/model/instance';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { CHILD, FIRST_MEMBER } from './assembly/layout';
import { loadLandscape } from './landscape';
import { RecombinationModule } from './module';
import { costOf, smallInstance, stateCounts } from './testing/instances';

/** Merges in the kernels, and returns the child with the cost that they claim for it. */
function merged(instance: Instance, parents: State[], width: number, how: 'mix' | 'mergeFromBest') {
  const kernels = new RecombinationModule();
  const { call } = kernels;
  const { constant, unit } = loadLandscape(kernels, instance, false);
  call.reserveStates(parents.length);
  call.reserveMerge(width, 3);
  call.seed(1);
  parents.forEach((state, p) => {
    kernels.bytes(call.stateAt(FIRST_MEMBER + p), state.length).set(state);
    call.measure(FIRST_MEMBER + p);
    call.choose(p, FIRST_MEMBER + p);
  });
  call[how](parents.length, width);
  const child = kernels.bytes(call.stateAt(CHILD), instance.labels.length).slice();
  return { child, cost: constant + unit * kernels.doubles(call.energiesAt(), CHILD + 1)[CHILD] };
}

/** Each block's variables, found the slow way: neighbours are joined if the same parents agree at both. */
function blocksOf({ heads, tails, labels }: Instance, parents: State[]): number[][] {
  const pattern = labels.map((_, i) => parents.map((p) => parents.findIndex((q) => q[i] === p[i])).join());
  let block = labels.map((_, i) => i);
  heads.forEach((head, e) => {
    const [from, to] = [block[head], block[tails[e]]];
    if (pattern[head] === pattern[tails[e]]) block = block.map((b) => (b === from ? to : b));
  });
  return [...new Set(block)].map((b) => [...block.keys()].filter((i) => block[i] === b));
}

/** The least cost over every choice of every block: either sign for spins, any parent's values for tables. */
function leastMixture(instance: Instance, parents: State[]): number {
  const donors = instance.kind === 'table' ? parents : [parents[0], parents[0].map((s) => 1 - s)];
  const options = blocksOf(instance, parents).map((block) => ({
    block,
    donors: [...new Map(donors.map((donor) => [donor[block[0]], donor])).values()],
  }));
  const state = parents[0].slice();
  const least = (b: number): number => {
    if (b === options.length) return senseOf(instance) * objective(instance, state);
    const costs = options[b].donors.map((donor) => {
      for (const i of options[b].block) state[i] = donor[i];
      return least(b + 1);
    });
    return Math.min(...costs);
  };
  return least(0);
}

/** Parents that differ from one state in patches, so that blocks have several variables. */
function randomParents(random: Random, instance: Instance, count: number): State[] {
  const counts = stateCounts(instance);
  const base = Uint8Array.from(counts, (states) => random.below(states));
  return Array.from({ length: count }, () => {
    const chance = random.uniform();
    return base.map((value, i) => (random.uniform() < chance ? random.below(counts[i]) : value));
  });
}

describe.each(['quadratic', 'table'] as const)('a merge on a %s instance', (kind) => {
  const cases = fc.record({ seed: fc.nat(), count: fc.integer({ min: 2, max: 16 }) });

  test('finds the best choice of all the blocks when it is wide enough', () => {
    fc.assert(
      fc.property(cases, ({ seed, count }) => {
        const random = new Random(seed);
        const instance = smallInstance(
          random,
          kind,
          kind === 'table' ? 1 + random.below(5) : 1 + random.below(10),
        );
        const parents = randomParents(random, instance, count);
        const { child, cost } = merged(instance, parents, 16, 'mix');
        const least = leastMixture(instance, parents);
        if (least === Infinity) return;
        expect(costOf(instance, child)).toBeCloseTo(least, 9);
        expect(cost).toBeCloseTo(least, 9);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('gives a child no worse than any parent, and its true cost, at any width', () => {
    fc.assert(
      fc.property(cases, fc.integer({ min: 1, max: 12 }), ({ seed, count }, width) => {
        const random = new Random(seed);
        const instance = smallInstance(random, kind, 20 + random.below(60), false);
        const parents = randomParents(random, instance, count);
        const { child, cost } = merged(instance, parents, width, 'mergeFromBest');
        expect(cost).toBeCloseTo(costOf(instance, child), 8);
        expect(cost).toBeLessThanOrEqual(Math.min(...parents.map((p) => costOf(instance, p))) + 1e-8);
      }),
      { seed: 2, numRuns: 60 },
    );
  });
});
