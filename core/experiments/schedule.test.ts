import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deriveSeed, Random } from '../random';
import type { TrialOrder } from './jobs';
import { orderFor } from './orders';
import { Ledger, type Unit } from './ledger';
import type { ExperimentPlan } from './plan';
import { TrialSchedule } from './schedule';
import { planOf, recordOf, resultsOf } from './testing/plans';

/** Finds one of a few energies, as a function of what it is asked alone, and so often misses the best. */
function search(plan: ExperimentPlan, { type, instance, method, round, target }: Unit) {
  if (type === 'reference') return { version: 1, type, instance: plan.nameOf(instance), energy: -1 };
  const [name, { name: methodName }] = [plan.nameOf(instance), plan.methods[method]];
  const found = -(deriveSeed(1, name, methodName, String(target)) % 5) - 1;
  return recordOf(name, methodName, { round, target, energy: Math.min(found, target ?? 0) });
}

/** Ends the units in hand in a random order, and now and then starts again from the records, as after a crash. */
function simulate(
  plan: ExperimentPlan,
  workers: number,
  seed: number,
  work = search,
  records: ReturnType<typeof search>[] = [],
) {
  const random = new Random(seed);
  for (;;) {
    const ledger = new Ledger(plan);
    for (const record of records) ledger.add(record);
    const schedule = new TrialSchedule(ledger);
    const inHand: Unit[] = [];
    do {
      while (inHand.length < workers && schedule.peek()) inHand.push(schedule.take()!);
      if (inHand.length === 0) return { ledger, records };
      const [unit] = inHand.splice(random.below(inHand.length), 1);
      records.push(work(plan, unit));
      ledger.add(records.at(-1));
      schedule.finish(unit);
    } while (seed === 0 || random.uniform() > 0.1);
  }
}

const texts = (records: object[]) => records.map((record) => JSON.stringify(record)).sort();
const four = { methods: ['gs-tw1', 'gs-tw2', 'pt-tw0', 'pt-tw1'], instances: { chimera: [2, 3], count: 6 } };

test('the same trials are run, each once, whatever the workers and the crashes', () => {
  const plan = planOf(four);
  const alone = simulate(plan, 1, 0);
  expect(alone.records.some(({ round }) => round > 1)).toBe(true);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1 }), (workers, seed) => {
      expect(texts(simulate(plan, workers, seed).records)).toEqual(texts(alone.records));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('in the end every method has counted against the lowest energy that any found', () => {
  const plan = planOf(four);
  const { ledger, records } = simulate(plan, 3, 7);
  expect(ledger.counts()).toEqual({ total: 48, done: 48, failed: 0 });
  for (const { instance, method } of records.filter(({ type }) => type === 'tts')) {
    const own = records.filter((record) => record.instance === instance);
    const last = own.findLast((record) => record.method === method);
    expect(last.energy).toBe(Math.min(...own.map(({ energy }) => energy)));
  }
});

test('a maximised objective spoils the lower ones', () => {
  const ledger = new Ledger(planOf());
  ledger.add(recordOf('c2-range1-1', 'gs-tw1', { energy: 5, maximised: true }));
  ledger.add(recordOf('c2-range1-1', 'pt-tw1', { energy: 6, maximised: true }));
  expect(ledger.due(0)).toEqual([{ type: 'trial', instance: 0, method: 0, round: 1, target: 6 }]);
});

test('a proof comes first, and gives every method its target', () => {
  const ledger = new Ledger(planOf({ prove: true }));
  expect(ledger.due(0).map(({ type }) => type)).toEqual(['proof']);
  ledger.add({ version: 1, type: 'proof', instance: 'c2-range1-1', energy: -12 });
  expect(ledger.due(0).map(({ target }) => target)).toEqual([-12, -12]);
});

test('a run stopped at any moment has done the same share of every group', () => {
  const plan = planOf({
    instances: [
      { chimera: 2, count: 40 },
      { chimera: 3, count: 10 },
    ],
  });
  const { records } = simulate(plan, 1, 0, (_, unit) => ({ ...search(plan, unit), energy: -1 }));
  for (let end = 1; end <= records.length; end++) {
    const count = (group: string, method: string) =>
      records.slice(0, end).filter((record) => record.instance.startsWith(group) && record.method === method)
        .length;
    expect(Math.abs(count('c2', 'gs-tw1') / 40 - count('c3', 'gs-tw1') / 10)).toBeLessThanOrEqual(0.1 + 1e-9);
    expect(count('c', 'gs-tw1') - count('c', 'pt-tw1')).toBeOneOf([-1, 0, 1]);
  }
});

test('shards divide the instances evenly, each to one', () => {
  const plan = planOf(four);
  const ledgers = [1, 2, 3].map((index) => new Ledger(plan, { index, count: 3 }));
  expect(ledgers.map((ledger) => ledger.counts().total)).toEqual([16, 16, 16]);
  for (let i = 0; i < plan.instanceCount; i++)
    expect(ledgers.filter((ledger) => ledger.inScope(i))).toHaveLength(1);
});

test.each([
  [16_000, 800],
  [400, 400],
])('R is doubled for all the disorders until g_q is stable, or up to %d', (maxSteps, last) => {
  const plan = planOf({
    kind: 'binder',
    methods: ['pt-tw1'],
    betas: [1],
    steps: 50,
    maxSteps,
    tolerance: 0.01,
  });
  // g_q is 1 - 7 / R, which moves by 0.0175 up to R = 400 and by 0.00875 up to 800.
  const measure = (_: ExperimentPlan, { instance, round }: Unit) => {
    const lengths = Array.from({ length: round + 2 }, (_, k) => 50 * 2 ** k).map((steps) => ({
      steps,
      q2: [1],
      q4: [1 + 14 / steps],
    }));
    return recordOf(plan.nameOf(instance), 'pt-tw1', { type: 'binder', round, lengths });
  };
  const { ledger, records } = simulate(plan, 3, 4, measure);
  expect(ledger.counts().done).toBe(4);
  expect(records.slice(-4).map(({ lengths }) => lengths.at(-1).steps)).toEqual([last, last, last, last]);
  expect(records).toHaveLength(4 * Math.log2(last / 50));
});

test('a reference search comes first, unless a target is known or trials have begun', () => {
  const ledger = new Ledger(planOf());
  expect(ledger.due(0).map(({ type }) => type)).toEqual(['reference']);
  ledger.add({ version: 1, type: 'reference', instance: 'c2-range1-1', energy: -12 });
  expect(ledger.due(0).map(({ target }) => target)).toEqual([-12, -12]);
  ledger.add(recordOf('c2-range1-2', 'gs-tw1'));
  expect(ledger.due(1)).toMatchObject([{ type: 'trial', method: 1, target: undefined }]);
  expect(new Ledger(planOf({ kind: 'solve' })).due(0)[0].type).toBe('trial');
});

test('a hopeless method has two turns, and waits until all the rest is done', () => {
  const plan = planOf({ instances: { chimera: [2, 3, 4], count: 10 } });
  const ledger = new Ledger(plan);
  const schedule = new TrialSchedule(ledger);
  const hopeless: (number | undefined)[] = [];
  while (ledger.counts().done < 40) {
    const unit = schedule.take()!;
    const order = orderFor(ledger, unit) as TrialOrder;
    const stuck = unit.method === 1 && plan.groupOf(unit.instance).size !== 2;
    if (stuck) hopeless.push(order.turnSeconds);
    const cut = stuck && { hits: 0, bound: true, seconds: 900, resume: {} };
    ledger.add({ ...search(plan, unit), energy: -1, ...cut });
    schedule.finish(unit);
  }
  // Two on C3, which also speak for C4, and the one on C4 that came between them.
  expect(hopeless).toEqual([600, 600, 600]);
  const rest = Array.from({ length: 20 }, () => orderFor(ledger, schedule.take()!) as TrialOrder);
  expect(rest.map(({ turnSeconds, earlier }) => [turnSeconds, earlier?.seconds]).slice(0, 4)).toEqual([
    ...Array(3).fill([900, 900]),
    [600, undefined],
  ]);
  expect(schedule.take()).toBeUndefined();
});

test('raising the hits or the budget takes up again only the trials that would gain', () => {
  const budget = { steps: 100 };
  const records = [
    recordOf('c2-range1-1', 'gs-tw1', { hits: 10, budget }),
    recordOf('c2-range1-1', 'pt-tw1', { hits: 3, bound: true, budget }),
  ];
  const dueWith = (settings: object) => resultsOf(planOf(settings), records).ledger.due(0);
  expect(dueWith({ hits: 10, budget })).toEqual([]);
  expect(dueWith({ hits: 20, budget })).toMatchObject([
    { method: 0, round: 1, target: -10, earlier: records[0] },
  ]);
  expect(dueWith({ hits: 10, budget: { steps: 200 } })).toMatchObject([{ method: 1, earlier: records[1] }]);
});
