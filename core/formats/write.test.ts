import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ensembleSchema, generateInstance, membersOf } from '../ensembles/ensemble';
import { CONVENTIONS, senseOf, type Instance, type QuadraticInstance } from '../model/instance';
import { objective } from '../model/objective';
import { Random } from '../random';
import { dwaveIndex } from '../topology/chimera';
import { OUTPUT_FORMATS, type OutputFormat } from './format';
import { selbyCoordinates } from './readers/selby';
import { energyWith, quadratic, read, sampleOf } from './testing/files';
import { formatForName, stemOf, writeInstance } from './write';

function generated(settings: object, seed = 1): Instance {
  const ensemble = ensembleSchema.parse(settings);
  return generateInstance(ensemble, membersOf(ensemble)[0], seed);
}

const LABELS = [
  String,
  (i: number) => String(3 * i + 5),
  (i: number) => `s${i}`,
  (i: number) => `="a, ${i}"\n#`,
];

/** Any convention, sense, offset and labels, with couplers missing and spins left isolated. */
function instances(graphs: readonly object[], scales: readonly number[]) {
  return fc
    .record({
      graph: fc.constantFrom(...graphs),
      range: fc.constantFrom(1, 7, 'gaussian'),
      scale: fc.constantFrom(...scales),
      fields: fc.boolean(),
      convention: fc.constantFrom(...CONVENTIONS),
      maximise: fc.boolean(),
      offset: fc.constantFrom(0, -2.5, 1 / 3),
      label: fc.constantFrom(...LABELS),
      kept: fc.constantFrom(1, 0.7, 0.1),
      seed: fc.nat(),
    })
    .map(
      ({
        graph,
        range,
        scale,
        fields,
        convention,
        maximise,
        offset,
        label,
        kept,
        seed,
      }): QuadraticInstance => {
        const whole = generated({ ...graph, range, scale, fields }, seed) as QuadraticInstance;
        const random = new Random(seed);
        const alive = Array.from(whole.heads, () => random.uniform() < kept);
        const live = (_: number, e: number) => alive[e];
        return {
          ...whole,
          labels: whole.labels.map((_, i) => label(i)),
          heads: whole.heads.filter(live),
          tails: whole.tails.filter(live),
          weights: whole.weights.filter(live),
          convention,
          maximise: maximise || convention === 'maxcut',
          offset: offset * scale,
        };
      },
    );
}

/** The labels that the variables have in the written file, by the rules of docs/formats.md. */
function labelsAfter(
  { labels, topology }: Instance,
  format: OutputFormat,
  copy: Instance,
): readonly string[] {
  if (labels.every((label) => copy.labels.includes(label)) && format !== 'uai') return labels;
  if (topology.kind !== 'chimera' || format === 'uai') return labels.map((_, i) => String(i));
  return Array.from(topology.sites, (site) =>
    String(format === 'selby' ? selbyCoordinates(topology, site) : dwaveIndex(site)),
  );
}

test.each(OUTPUT_FORMATS)(
  '%s keeps the energy of every state, or says that it changed the sign',
  (format) => {
    const graphs = [{ chimera: '1x2' }, { chimera: '3x2' }, ...(format === 'selby' ? [] : [{ square: 3 }])];
    const scales = format === 'uai' ? [1, 0.1] : [1, 0.1, 1e-9, 1e25];
    const property = fc.property(instances(graphs, scales), fc.nat(), (instance, seed) => {
      const { text, notices } = writeInstance(instance, format);
      const { instance: copy, format: detected } = read(text);
      expect([detected, copy.labels.length]).toEqual([format, instance.labels.length]);
      const names = labelsAfter(instance, format, copy);
      expect(notices.some((text) => /cannot hold.* labels/.test(text))).toBe(
        names.join() !== instance.labels.join(),
      );
      const sign = senseOf(instance) * senseOf(copy);
      expect(notices.some((text) => /signs were changed/.test(text))).toBe(sign < 0);

      const size = [...instance.weights, ...instance.linear, instance.offset].reduce(
        (sum, w) => sum + Math.abs(w),
        0,
      );
      const random = new Random(seed);
      for (let trial = 0; trial < 5; trial++) {
        const state = Uint8Array.from(instance.labels, () => random.below(2));
        const energy = energyWith(copy, ...names.filter((_, i) => state[i]));
        expect(Math.abs(sign * energy - objective(instance, state))).toBeLessThanOrEqual(1e-13 * size);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 80 });
  },
);

describe('the stored form gives back the very same instance', () => {
  const again = (instance: Instance) => read(writeInstance(instance, 'sgs').text).instance;

  test('with any convention, labels and topology', () => {
    const graphs = [{ chimera: '2x3' }, { cubic: '2x3x4', periodic: true }];
    const same = (instance: QuadraticInstance) => {
      expect(again(instance)).toEqual(instance);
    };
    fc.assert(fc.property(instances(graphs, [1, 0.1, 1e-9]), same), { seed: 3, numRuns: 40 });
  });

  test('on a chip, which is found again from its labels', () => {
    expect(again(generated({ zephyr: 1 }))).toEqual(generated({ zephyr: 1 }));
  });

  test('with tables, differing numbers of states and forbidden entries', () => {
    const { instance } = read(sampleOf('uai'));
    expect(again(instance)).toEqual(instance);
  });
});

test('a Potts model survives UAI', () => {
  const instance = generated({ square: 3, states: 3, range: 'gaussian', fields: true });
  const copy = read(writeInstance(instance, 'uai').text).instance;
  const state = Uint8Array.of(0, 2, 2, 1, 1, 2, 0, 1, 2);
  expect(objective(copy, state)).toBeCloseTo(objective(instance, state), 12);
  expect(copy.topology).toEqual(instance.topology);
});

test.each(['coo', 'qbsolv', 'selby', 'dimod-json', 'bqpjson'] as const)(
  'Chimera is still Chimera in %s',
  (format) => {
    const fromSelby = read(writeInstance(generated({ chimera: '2x3' }), 'selby').text).instance;
    expect(read(writeInstance(fromSelby, format).text).instance.topology).toMatchObject({
      kind: 'chimera',
      rows: 2,
      columns: 3,
    });
  },
);

test.each(['coo', 'qbsolv', 'csv'] as const)(
  'an offset is not lost in %s, and other programs are warned of it',
  (format) => {
    const { text, notices } = writeInstance(quadratic(sampleOf('bqpjson')), format);
    expect(read(text).instance.offset).toBe(-2.5);
    expect(notices.join()).toMatch(/offset, -2.5/);
  },
);

test('COO has no exponents, which dimod does not read', () => {
  expect(writeInstance(quadratic('0 1 1.5e-7\n1 2 -2e21\n'), 'coo').text).toBe(
    '# vartype=SPIN\n0 1 0.00000015\n1 2 -2000000000000000000000\n',
  );
});

test("dimod's labels keep their types", () => {
  const { text } = writeInstance(quadratic(sampleOf('dimod-json')), 'dimod-json');
  expect(JSON.parse(text).variable_labels).toEqual(['a', 7, ['b', 1]]);
});

test('a model that a format cannot hold is refused', () => {
  expect(() => writeInstance(generated({ square: 3 }), 'selby')).toThrow(/only Chimera/);
  expect(() => writeInstance(generated({ square: 3, states: 3 }), 'coo')).toThrow(/cannot hold tables/);
  expect(() => writeInstance(quadratic('0 1 1000'), 'uai')).toThrow(/exp\(-E\)/);
});

test('a name picks a format, and gives a stem', () => {
  const names = ['a.sgs.json', 'a.bqp.json', 'a.JSON', 'a.qubo.gz', 'a.txt', 'a'];
  const instance = quadratic('0 1 1');
  expect(names.map((name) => formatForName(name, instance))).toEqual([
    'sgs',
    'bqpjson',
    'dimod-json',
    'qbsolv',
    'coo',
    'coo',
  ]);
  expect([...names, 'a.01', 'a.01.qubo'].map(stemOf)).toEqual([...'aaaaaa', 'a.01', 'a.01']);
});
