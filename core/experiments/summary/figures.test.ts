// What a summary may and may not claim, each on records whose truth is known.
import { describe, expect, test } from 'vitest';
import { chartKindsOf } from '../../charts/charts';
import { chartsOf } from '../../charts/testing/charts';
import { Random } from '../../random';
import { summaryTable } from '../../tables/summary-table';
import { experimentSchema } from '../experiment';
import { ExperimentPlan } from '../plan';
import { experimentOf, planOf, recordOf, summaryOf } from '../testing/plans';
import { fitsOf } from './fits';

type Fields = (instance: number, method: number, size: number) => object;

/** A record of every trial. */
function recordsOf(plan: ExperimentPlan, fields: Fields) {
  return plan.groups.flatMap(({ first, count, size }) =>
    Array.from({ length: count }, (_, i) =>
      plan.methods.map(({ name }, method) =>
        recordOf(plan.nameOf(first + i), name, { type: plan.rules.kind, ...fields(i, method, Number(size)) }),
      ),
    ).flat(),
  );
}

function summarised(settings: object, fields: Fields) {
  const plan = planOf(settings);
  return summaryOf(plan, recordsOf(plan, fields));
}

const solved = (seconds: number, energy = -10) => ({
  state: '',
  seconds: 1,
  energy,
  trace: [[seconds, 1, energy]],
});
const doubled = (q4s: number[]) => ({
  round: q4s.length - 2,
  betas: [1],
  lengths: q4s.map((q4, k) => ({ steps: 250 * 2 ** k, energy: -10, q2: [1], q4: [q4] })),
});

describe('a method against its own copy', () => {
  const methods = ['a', 'b'].map((name) => ({ method: 'pt-tw1', name }));
  const wait = (random: Random) => -Math.log(1 - random.uniform());
  const trials: Record<string, (hardness: number, random: Random) => object> = {
    tts: (hardness, random) => {
      let [hits, seconds] = [0, 0];
      while (hits < 10 && (seconds += hardness * wait(random)) < 100) hits++;
      return { hits, seconds: Math.min(100, seconds), bound: hits < 10 };
    },
    equilibration: (hardness, random) => ({
      length: Math.ceil(100 * hardness * Math.exp(0.5 * random.gaussian())),
    }),
    sample: (hardness, random) => ({
      ...{ betas: [1], roundTrips: 5, energyErrors: [1], overlaps: [[0.5]] },
      observables: { energy: [1], autocorrelationTime: [1 + hardness * Math.exp(0.5 * random.gaussian())] },
    }),
    solve: (hardness, random) => {
      const seconds = 0.1 * hardness * wait(random);
      return seconds < 1 ? solved(seconds) : solved(0.5, -9);
    },
  };

  test.each(Object.keys(trials))('wins at most one time in twenty in %s', (kind) => {
    const random = new Random(14);
    const runs = 90;
    const plans = [6, 8, 20].map((count) => planOf({ kind, methods, instances: { chimera: 2, count } }));
    const wins = Array.from({ length: runs }, (_, run) => {
      const plan = plans[run % plans.length];
      const hardness = Array.from({ length: plan.instanceCount }, () => Math.exp(1.5 * random.gaussian()));
      return summaryOf(
        plan,
        recordsOf(plan, (i) => trials[kind](hardness[i], random)),
      ).verdict;
    }).filter(({ certainty }) => certainty === 'clear');
    expect(wins.length / runs).toBeLessThanOrEqual(0.05);
  });

  test('never wins in binder, where one of them may stop at half the R by chance', () => {
    const summary = summarised(
      { kind: 'binder', methods, betas: [1], instances: { chimera: 2, count: 30 } },
      (_, method) => doubled(method ? [1.2, 1.1, 1.1] : [1.1, 1.1]),
    );
    expect(summary.results.map(({ measures }) => measures.steps!.mean)).toEqual(
      [500, 1000].map((value) => ({ value, low: null, high: null })),
    );
    expect(summary).toMatchObject({ comparisons: [], fits: [], verdict: { certainty: 'none' } });
  });
});

describe('hits', () => {
  const settings = { hits: 200, instances: { chimera: 2, count: 10 } };

  test('192 of 200 leave a clear 4.2 clear', () => {
    const { verdict, trials } = summarised(settings, (i, method) => {
      const hits = method === 1 && i === 0 ? 192 : 200;
      return { hits, bound: hits < 200, seconds: hits * (1 + i) * (method ? 1 : 4.2) };
    });
    expect(verdict).toMatchObject({
      certainty: 'clear',
      winner: 'pt-tw1',
      factor: { value: expect.closeTo(4.2) },
    });
    expect(verdict.factor!.bound).toBeUndefined();
    expect(trials.bounded).toBe(0);
  });

  test('the interval of a narrow but clear win is not rounded to 1', () => {
    const { verdict } = summarised({ ...settings, hits: 1e6 }, (i, method) => ({
      hits: 1e6,
      seconds: method ? 1 : [1.01, 1.6][i % 2],
    }));
    expect(verdict.certainty).toBe('clear');
    expect(verdict.factor!.low).toBeLessThan(1.05);
    expect(verdict.sentence).toMatch(/interval 1\.0\d to/);
  });

  test('"at least" is the lower end of the interval, and no upper end is given', () => {
    const { verdict } = summarised(settings, (i, method) =>
      method ? { hits: 200, seconds: 2 ** i / 1000 } : { hits: i < 5 ? 3 : 0, bound: true, seconds: 100 },
    );
    const { value, low, high } = verdict.factor!;
    expect([low, high]).toEqual([value, null]);
    expect(verdict.sentence).toMatch(
      new RegExp(`pt-tw1 is at least ${Number(value.toPrecision(2))} times as fast`),
    );
    expect(verdict.sentence).not.toMatch(/\d to \d/);
  });

  test('the axis of tts99 says what it is', () => {
    const [{ y }] = chartsOf(
      summarised(settings, () => ({})),
      { measure: 'tts99' },
    );
    expect([y.label, y.printed]).toEqual([
      expect.stringContaining('× ln 100'),
      expect.stringContaining('\\ln 100'),
    ]);
  });
});

test('a round trip is timed without the burn-in, and a run that made none gives a bound', () => {
  const settings = {
    kind: 'sample',
    betas: [1],
    burnIn: 300,
    steps: 100,
    instances: { chimera: 2, count: 1 },
  };
  const { results } = summarised({ ...settings, methods: ['pt-tw0', 'pt-tw1'] }, (_, method) => ({
    ...{
      betas: [1],
      steps: 400,
      seconds: 8,
      roundTrips: method ? 0 : 40,
      energyErrors: [1],
      overlaps: [[0.5]],
    },
    observables: { energy: [1], autocorrelationTime: [1] },
  }));
  const [some, none] = results.map(({ measures }) => measures.secondsPerRoundTrip!.mean);
  expect([some.value, some.bound]).toEqual([expect.closeTo(2 / 40, 9), undefined]);
  expect([none.value, none.bound]).toEqual([expect.closeTo(2 / -Math.log(0.025), 6), 'lower']);
});

describe('solve', () => {
  const settings = { kind: 'solve', instances: { chimera: 2, count: 6 }, methods: ['sa', 'gs-tw1'] };

  test('ranks by success first', () => {
    const { verdict, results } = summarised(settings, (_, method) =>
      method ? solved(4.5) : solved(0.1, -9),
    );
    expect(verdict).toMatchObject({ certainty: 'clear', winner: 'gs-tw1' });
    expect(verdict.sentence).toBe('On c2-range1, gs-tw1 solved 6 of 6 instances against 0 for sa.');
    expect(results[0].measures.success!.mean).toEqual({
      value: 0,
      low: 0,
      high: expect.closeTo(1 - 0.025 ** (1 / 6), 6),
    });
  });

  test('calls no winner on one instance more', () => {
    const { verdict } = summarised(settings, (i, method) =>
      method ? solved(0.9) : solved(0.001, i ? -10 : -9),
    );
    expect(verdict).toMatchObject({ certainty: 'unclear', winner: 'gs-tw1' });
    expect(verdict.sentence).toContain('solved 6 of 6 instances against 5 for sa');
  });

  test('gives a lone method no successes, and says whose the energy is', () => {
    const { results, warnings } = summarised({ ...settings, methods: ['sa'] }, () => solved(0.1));
    expect(Object.keys(results[0].measures)).toEqual(['time', 'steps']);
    expect(warnings).toEqual([
      expect.stringMatching(/^On 6 instances the best known energy is only one method's own/),
    ]);
  });
});

describe('fits', () => {
  const methods = ['gs-tw1'];
  const rootOf = (size: number) => size * Math.sqrt(8);

  test('keep ensembles apart', () => {
    const instances = [
      { chimera: [3, 4, 5], range: 7 },
      { chimera: [6, 7], range: 1 },
    ];
    const summary = summarised({ methods, instances }, (_, __, size) => ({
      seconds: 10 ** ((size < 6 ? 0.3 : 0.1) * rootOf(size)),
    }));
    expect(summary.fits.filter(({ statistic }) => statistic === 'mean')).toMatchObject([
      { ensemble: 'chimera-range7', slope: { value: expect.closeTo(0.3, 9) } },
      { ensemble: 'chimera-range1', slope: { value: expect.closeTo(0.1, 9) } },
    ]);
    expect(chartsOf(summary)[0].series.filter(({ draw }) => draw === 'line')).toHaveLength(2);
  });

  test('leave out censored sizes, keep to the chosen range, and say both', () => {
    const summary = summarised({ methods, instances: { chimera: [2, 3, 4, 5, 6] } }, (_, __, size) =>
      size === 6 ? { hits: 0, bound: true } : { seconds: size === 2 ? 1e3 : 10 ** (0.3 * rootOf(size)) },
    );
    expect(summary.fits[0].lackOfFit!.chance).toBeLessThan(1e-3);
    expect(chartsOf(summary)[0].caption).toContain('sizes 2 to 5, without the censored 6, a poor fit');
    expect(fitsOf(summary, { fitFrom: 3 })[0]).toMatchObject({
      slope: { value: expect.closeTo(0.3, 9) },
      censored: ['c6-range1'],
    });
    const line = chartsOf(summary, { fitFrom: 3 })[0].series[1].points;
    expect([line[0].x, line.at(-1)!.x]).toEqual([3, 5].map((size) => expect.closeTo(rootOf(size), 9)));
  });

  test('go against N^(2/3) in three dimensions', () => {
    const summary = summarised({ methods, instances: { cubic: [3, 4, 5] } }, (_, __, size) => ({
      seconds: 10 ** (0.05 * size ** 2),
    }));
    expect(summary.fits[0]).toMatchObject({ power: 2 / 3, slope: { value: expect.closeTo(0.05, 9) } });
  });
});

test('files go by their own names, and against N', () => {
  const files = [100, 200].map((spins) => ({
    path: `instances/${spins}`,
    name: `G${spins}`,
    group: `files-n${spins}`,
  }));
  const facts = Object.fromEntries(
    files.map(({ path }, i) => [path, { size: 100 * (i + 1), spins: 100 * (i + 1) }]),
  );
  const recorded = { created: '', product: '0', processor: 'test', files: facts };
  const plan = new ExperimentPlan({
    ...experimentSchema.parse(experimentOf({ instances: { files }, hits: 10 })),
    recorded,
  });
  const summary = summaryOf(
    plan,
    recordsOf(plan, () => ({})),
  );
  expect(summary.verdict.sentence).toContain('G200');
  expect(JSON.stringify(chartsOf(summary))).not.toContain('files-n');
  expect(summary.fits[0].power).toBe(1);
});

test('a comparison across two versions says so, and names no winner', () => {
  const summary = summarised({ instances: { chimera: 2, count: 8 } }, (_, method) => ({
    seconds: method ? 1 : 9,
    product: method ? '0.2.0' : '0.1.0',
  }));
  expect(summary.verdict).toMatchObject({
    certainty: 'unclear',
    sentence: expect.stringContaining('versions 0.1.0 and 0.2.0'),
  });
  expect(summary.warnings).toEqual([expect.stringContaining('within the comparisons on c2-range1')]);
});

describe('sizes of a lattice', () => {
  const temperatures = { from: 0.9, to: 1.3, count: 9 };
  const settings = {
    kind: 'binder',
    methods: ['pt-tw0'],
    temperatures,
    instances: { cubic: [4, 6, 8], periodic: true },
  };
  /** xi / L scales with T_c = 1.12 and nu = 2. */
  const scaling: Fields = (i, _, side) => {
    const betas = planOf(settings).ladderOf({} as never, 0) as number[];
    const q2 = betas.map(() => 0.3);
    const lengths = betas.map(
      (beta) => 0.6 - 0.3 * (1 / beta - 1.12) * Math.sqrt(side) + (i % 2 ? 1e-3 : -1e-3),
    );
    const waveOverlap = lengths.map(
      (ratio) => 0.3 / (1 + (2 * Math.sin(Math.PI / side) * ratio * side) ** 2),
    );
    const length = { energy: -1, q2, q4: q2, waveOverlap };
    return {
      betas,
      model: { spins: side ** 3, couplers: 1, components: 1, side },
      lengths: [
        { steps: 250, ...length },
        { steps: 500, ...length },
      ],
    };
  };

  test('cross at T_c, and collapse with nu', () => {
    const summary = summarised(settings, scaling);
    const crossings = summary.crossings.filter(({ observable }) => observable === 'xiOverL');
    expect(crossings.map(({ temperature }) => temperature.value)).toEqual(
      Array(3).fill(expect.closeTo(1.12, 3)),
    );
    expect(summary.collapses[0]).toMatchObject({
      tc: { value: expect.closeTo(1.12, 2) },
      nu: { value: expect.closeTo(2, 1) },
    });
    const quantities = new Set([...summaryTable(summary).rows].map((row) => row[6]));
    expect([...quantities]).toEqual(
      expect.arrayContaining(['xi_over_l', 'susceptibility', 'crossing_temperature', 'tc', 'nu']),
    );
    const collapse = (chosen: object) => chartsOf(summary, chosen).find(({ id }) => id === 'collapse')!;
    expect(collapse({ tc: 1.12 }).conditions).toMatch(/\\nu = (2|2\.0\d|1\.9\d)\$/);
    expect(collapse({ tc: 1, nu: 1 }).series[0].points.at(-1)!.x).toBeCloseTo(-0.4);
    expect(chartKindsOf(summary).map(({ id }) => id)).not.toContain('binder-scaled');
  });
});
