import { describe, expect, test } from 'vitest';
import { eliminate } from '../../core/graph/elimination';
import { drawDisorder } from '../../core/model/disorder';
import { objective } from '../../core/model/objective';
import { Random } from '../../core/random';
import { bigVertexGraph, placeOf, chimeraFrame } from '../../core/topology/chimera';
import { Machine } from '../engine/machine';
import { Enumeration } from '../engine/testing/enumerate';
import { EXACT, exactInstance, range7, thinned } from '../engine/testing/instances';
import { Oracle } from '../engine/testing/reference';
import { subgraphProgram, updater } from '../engine/testing/updater';
import { programFor } from '../planner/planner';
import { NumberFormat } from './assembly/codes';

const SHAPE = { rows: 3, columns: 4 };
const GRAPH = bigVertexGraph(SHAPE);
const MOST_VERTICES = [3, 9, 13, 17];

/** A random subgraph of the width, thinned to a number of spins that can be enumerated, with its surroundings whole. */
function scene(width, seed, distribution) {
  const random = new Random(1000 * width + seed);
  const vertices = random.shuffle([...GRAPH.keys()]);
  const size = 1 + random.below(MOST_VERTICES[width]);
  for (const vertex of vertices.slice()) {
    const rest = vertices.filter((other) => other !== vertex);
    const wider = eliminate(GRAPH, vertices).width > width;
    if ((wider || vertices.length > size) && eliminate(GRAPH, rest).width >= width && rest.length > 0) {
      vertices.splice(vertices.indexOf(vertex), 1);
    }
  }
  if (eliminate(GRAPH, vertices).width !== width || vertices.length > 17)
    return scene(width, seed + 100, distribution);
  // One spin of every vertex in a line is the same one, so that the chains stay unbroken.
  const lanes = Array.from({ length: 8 }, () => random.below(4));
  const live = new Set(
    vertices.map((vertex) => {
      const { x, y, orientation } = placeOf(SHAPE, vertex);
      return 4 * vertex + lanes[orientation ? 4 + x : y];
    }),
  );
  while (live.size < Math.min(14, 4 * vertices.length))
    live.add(4 * vertices[random.below(vertices.length)] + random.below(4));
  const whole = drawDisorder(chimeraFrame(SHAPE), distribution, seed);
  const instance = thinned(whole, (site) => live.has(site) || !vertices.includes(site >> 2));
  const start = Uint8Array.from(instance.labels, () => random.below(2));
  const free = [...instance.labels.keys()].filter((i) => live.has(instance.topology.sites[i]));
  return { instance, vertices, start, enumeration: new Enumeration(instance, start, free) };
}

function draws({ instance, vertices, start, enumeration }, count, beta?, format?) {
  const update = updater(instance, vertices, beta, format);
  return Array.from({ length: count }, (_, i) => {
    const state = update.from(start);
    const index = enumeration.indexOf(state);
    if (i < 20) {
      expect(update.cost()).toBeCloseTo(objective(instance, state), 6);
      const expected = start.slice();
      enumeration.write(index, expected);
      expect(state).toEqual(expected);
    }
    return index;
  });
}

const WHOLE = { range: 3, fields: true };
const REAL = { range: 'gaussian', scale: 2, fields: true };
const DRAWS = [6000, 6000, 3000, 1000];

describe.each([0, 1, 2, 3])('an update of treewidth %i', (width) => {
  const scenes = [WHOLE, REAL, WHOLE, REAL]
    .slice(width === 3 ? 2 : 0)
    .map((weights, seed) => scene(width, seed, weights));

  test.each(['SumF32', 'SumF64', 'SumLog'])('in %s matches enumeration', (name) => {
    for (const each of scenes) {
      const indices = draws(each, DRAWS[width], 0.3, NumberFormat[name]);
      expect(each.enumeration.deviation(indices, each.enumeration.chances(0.3))).toBeLessThan(1);
    }
  });

  test.each([0, 2, 20, 1e30])('matches enumeration at beta = %d, in the format chosen for it', (beta) => {
    for (const each of scenes.slice(0, 2)) {
      expect(
        each.enumeration.deviation(draws(each, DRAWS[width] / 2, beta), each.enumeration.chances(beta)),
      ).toBeLessThan(1);
    }
  });

  test.each([...(width < 2 ? ['MinI8'] : []), 'MinI16', 'MinI32', 'MinF64'])(
    'in %s reaches every minimum, and nothing else',
    (name) => {
      for (let seed = 0; seed < (width === 3 ? 1 : 4); seed++) {
        const each = scene(width, seed, { range: 1 });
        const { costs, least } = each.enumeration;
        const minima = [...costs.keys()].filter((index) => costs[index] === least);
        const found = new Set(draws(each, 100 * Math.min(30, minima.length), undefined, NumberFormat[name]));
        expect([...found].filter((index) => costs[index] !== least)).toEqual([]);
        expect(found.size).toBeGreaterThanOrEqual(Math.min(30, minima.length));
      }
    },
  );
});

// Random subgraphs keep few spins of each vertex, and so can hide a small error in a whole cell's message.
describe.each([
  ['a leaf', [10, 11], 8, 100000],
  ['two strands and their hub', [3, 8, 10, 11, 12, 19], 12, 100000],
  ['a ring of two rungs', [10, 11, 12, 13, 18, 19, 20, 21], 14, 30000],
])('%s with all eight spins of the cell', (_, vertices, spins, count) => {
  const whole = drawDisorder(chimeraFrame(SHAPE), { range: 1, fields: true }, 4);
  const isFree = (site) => site >> 3 === 5 || (vertices.includes(site >> 2) && site % 4 === 0);
  const instance = thinned(whole, (site) => isFree(site) || !vertices.includes(site >> 2));
  const random = new Random(2);
  const start = Uint8Array.from(instance.labels, () => random.below(2));
  const free = [...instance.labels.keys()].filter((i) => isFree(instance.topology.sites[i]));
  const enumeration = new Enumeration(instance, start, free);

  test.each(['SumF32', 'SumF64', 'SumLog'])('matches enumeration in %s', (name) => {
    expect(free).toHaveLength(spins);
    const indices = draws({ instance, vertices, start, enumeration }, count, 0.4, NumberFormat[name]);
    expect(enumeration.deviation(indices, enumeration.chances(0.4))).toBeLessThan(1);
  });
});

test('a draw at a warmer beta is corrected by rejection', () => {
  const { instance, vertices, start, enumeration } = scene(1, 0, WHOLE);
  const machine = new Machine(instance, subgraphProgram(instance, vertices));
  const { call } = machine.kernels;
  const [cold, address] = [machine.temperature(0.45, NumberFormat.SumLog), machine.newState()];
  call.setProposal(cold, machine.temperature(0.3), machine.temperature());
  call.seed(3);
  machine.writeState(address, start);
  const indices = Array.from({ length: 30000 }, () => {
    call.update(0, address, cold);
    return enumeration.indexOf(machine.readState(address));
  });
  expect(enumeration.deviation(indices, enumeration.chances(0.45))).toBeLessThan(1);
});

test('the cold end of Range 7 has a warmer beta to draw at, and real weights have none', () => {
  const proposalOf = (instance) => new Machine(instance, programFor(instance, 1)).problem.proposalBeta;
  expect(proposalOf(range7(8))).toBeGreaterThan(4);
  expect(proposalOf(drawDisorder(chimeraFrame(SHAPE), REAL, 1))).toBeUndefined();
});

describe.each([1, 2])('the combs of tw%i, with every spin alive', (width) => {
  test.each(['SumF32', 'SumF64', 'SumLog'])('match the reference update in %s', (name) => {
    const instance = drawDisorder(
      chimeraFrame({ rows: 4, columns: 4 }),
      name === 'SumF64' ? REAL : WHOLE,
      width,
    );
    const variableAt = new Map(Array.from(instance.topology.sites, (site, i) => [site, i]));
    const random = new Random(width);
    const oracle = new Oracle(instance);
    for (const order of random.shuffle(programFor(instance, width).orders).slice(0, 4 - width)) {
      const start = Uint8Array.from(instance.labels, () => random.below(2));
      const update = updater(instance, order, 0.35, NumberFormat[name]);
      const spins = order.flatMap((vertex) => [0, 1, 2, 3].map((k) => variableAt.get(4 * vertex + k)));
      oracle.add(
        spins,
        start,
        0.35,
        Array.from({ length: 2000 }, () => update.from(start)),
      );
    }
    expect(oracle.deviation).toBeLessThan(1);
  });
});

test.each([
  [[5, 5, 5], 'MinI8'],
  [[1, 13, 5], 'MinI8'],
  [[7, 7, 5], 'MinI16'],
])('a ferromagnet with cell, chain and field weights %j is minimised in %s', ([cell, chain, field], name) => {
  // Without frustration the energies reach their bound, which is close to the end of a byte.
  const base = range7(5);
  const { sites } = base.topology;
  const weights = base.weights.map((_, e) =>
    sites[base.heads[e]] >> 3 === sites[base.tails[e]] >> 3 ? -cell : -chain,
  );
  const instance = {
    ...base,
    weights,
    linear: base.linear.map((_, i) => (i % 8 === 0 ? field : i % 8 === 5 ? -1 : 0)),
  };
  const random = new Random(1);
  for (const order of programFor(instance, 1).orders.slice(0, 8)) {
    const [narrow, wide] = [undefined, NumberFormat.MinF64].map((format) =>
      updater(instance, order, undefined, format),
    );
    expect(narrow.format).toBe(NumberFormat[name]);
    for (const chance of [0, 0.2, 0.5, 1]) {
      const start = Uint8Array.from(instance.labels, () => Number(random.uniform() < chance));
      expect(objective(instance, narrow.from(start))).toBe(objective(instance, wide.from(start)));
    }
  }
});

test.each([
  [1, 'MinI8'],
  [2, 'MinI16'],
  [2, 'MinI32'],
  [2, 'MinF64'],
])('where every state ties, a comb of tw%i tosses a fair coin for each spin in %s', (width, name) => {
  const instance = drawDisorder(chimeraFrame({ rows: 4, columns: 4 }), { range: 1, scale: 0 }, 1);
  const order = programFor(instance, width).order(1);
  const update = updater(instance, order, undefined, NumberFormat[name]);
  const draws = Array.from({ length: 400 }, () => update.from(new Uint8Array(128)));
  instance.topology.sites.forEach((site, i) => {
    const ups = draws.reduce((sum, state) => sum + state[i], 0);
    // Five standard deviations.
    if (order.includes(site >> 2)) expect(Math.abs(ups - 200)).toBeLessThan(50);
  });
});

test('the comparison with enumeration notices a beta that is a fifth too high', () => {
  const each = scene(1, 0, WHOLE);
  expect(
    each.enumeration.deviation(draws(each, DRAWS[1], 0.36), each.enumeration.chances(0.3)),
  ).toBeGreaterThan(1);
});

test('a chance far below 1/256 is not rounded by the byte-wide heat bath', () => {
  const frame = chimeraFrame({ rows: 8, columns: 8 });
  const free = drawDisorder(frame, { range: 1, scale: 0 }, 1);
  const instance = { ...free, linear: free.linear.map(() => 1) };
  const vertices = Array.from({ length: 64 }, (_, cell) => 2 * cell + (((cell >> 3) + cell) & 1));
  const update = updater(instance, vertices, 3.5);
  let ups = 0;
  for (let i = 0; i < 4000; i++) ups += update.from(new Uint8Array(512)).reduce((a, b) => a + b);
  const mean = (4000 * 256) / (1 + Math.exp(7));
  expect(Math.abs(ups - mean)).toBeLessThan(5 * Math.sqrt(mean));
});

describe.each(Object.keys(EXACT).filter((name) => /^c[35]/.test(name)))('%s as one subgraph', (name) => {
  const instance = exactInstance(name);
  const all = [...bigVertexGraph(instance.topology).keys()];
  const start = new Uint8Array(instance.labels.length);

  test('is minimised in one update', () => {
    expect(objective(instance, updater(instance, all).from(start))).toBeCloseTo(EXACT[name].groundEnergy, 6);
  });

  test('gives perfect samples at every beta', () => {
    const count = 100;
    for (const { beta, meanEnergy } of EXACT[name].temperatures) {
      const update = updater(instance, all, beta);
      const energies = Array.from({ length: count }, () => objective(instance, update.from(start)));
      const mean = energies.reduce((a, b) => a + b) / count;
      const variance = energies.reduce((sum, energy) => sum + (energy - mean) ** 2, 0) / (count - 1);
      // Excitations too rare to be seen are not in the variance. Each costs some 10 / beta at most.
      expect(Math.abs(mean - meanEnergy)).toBeLessThan(5 * Math.sqrt(variance / count) + 50 / (beta * count));
    }
  });
});

test.each([
  ['MinI16', { range: 7 }],
  ['MinI32', { range: 100000, fields: true }],
  ['MinF64', { range: 'gaussian', scale: Math.PI, fields: true }],
])(
  'an update at beta = infinity never raises the energy, and agrees with the logarithmic kernel, in %s',
  (name, weights) => {
    const random = new Random(5);
    const shape = { rows: 5, columns: 6 };
    const graph = bigVertexGraph(shape);
    const instance = drawDisorder(chimeraFrame(shape), weights, 3);
    let state = Uint8Array.from(instance.labels, () => random.below(2));
    const widths = new Set();
    for (let i = 0; i < 40; i++) {
      const share = 0.6 + i / 100;
      const vertices = [...graph.keys()].filter(() => random.uniform() < share);
      if (eliminate(graph, vertices).width > 3) continue;
      const update = updater(instance, vertices);
      const next = update.from(state);
      expect(update.format).toBe(NumberFormat[name === 'MinI16' && update.width < 2 ? 'MinI8' : name]);
      expect(objective(instance, next)).toBeLessThanOrEqual(objective(instance, state));
      expect(objective(instance, updater(instance, vertices, 1e12).from(state))).toBeCloseTo(
        objective(instance, next),
        6,
      );
      widths.add(update.width);
      if (i % 4 === 0) state = next;
    }
    expect([...widths].sort()).toEqual([1, 2, 3]);
  },
);

test.each([1, 2])(
  'at treewidth %i, a format at the edge of its range draws as the logarithmic one does',
  (width) => {
    // Without frustration the bound is nearly reached, and neighbours at random make messages disagree.
    const base = range7(4);
    const instance = { ...base, weights: base.weights.map(() => -3.5) };
    const graph = bigVertexGraph(instance.topology);
    const random = new Random(9);
    const vertices = [];
    for (const vertex of random.shuffle([...graph.keys()])) {
      if (eliminate(graph, [...vertices, vertex]).width <= width) vertices.push(vertex);
    }
    const start = Uint8Array.from(instance.labels, () => random.below(2));
    for (const format of [NumberFormat.SumF32, NumberFormat.SumF64]) {
      let beta = 20;
      while (updater(instance, vertices, beta).format > format) beta *= 0.9;
      const [fast, safe] = [format, NumberFormat.SumLog].map((each) =>
        updater(instance, vertices, beta, each),
      );
      // The same random numbers give the same draws, unless one falls within rounding of a boundary.
      for (let i = 0; i < 50; i++) expect(fast.from(start)).toEqual(safe.from(start));
    }
  },
);
