import { describe, expect, test } from 'vitest';
import { labelledState, type TableInstance } from '../model/instance';
import { FORMATS } from './format';
import { bytesOf, energyWith, quadratic, read, sampleOf, SAMPLES } from './testing/files';

const noticesOf = (...args: Parameters<typeof read>) => read(...args).notices.join('\n');

test('there is a sample of every format', () => {
  expect(SAMPLES.map(({ format }) => format).sort()).toEqual([...FORMATS].sort());
});

test.each(SAMPLES)(
  '$format is detected, and means what its definition says',
  ({ format, up, energy, ...sample }) => {
    const result = read(bytesOf(sample));
    expect(result.format).toBe(format);
    expect(energyWith(result.instance, ...up)).toBeCloseTo(energy, 12);
    expect(read(bytesOf(sample), { format }).instance).toEqual(result.instance);
  },
);

describe('conventions', () => {
  const text = '1 1 5\n1 2 3\n2 3 7\n1 3 0\n';

  test.each([
    ['ising', 5 + 3 - 7, false],
    ['physics', -5 - 3 + 7, false],
    ['qubo', 5 + 3, false],
    ['qubo-symmetric', 5 + 6, false],
    ['maxcut', 7, true],
  ] as const)('%s', (convention, energy, maximise) => {
    const instance = quadratic(text, { convention });
    expect([energyWith(instance, 1, 2), instance.maximise]).toEqual([energy, maximise]);
  });

  test('an assumed one is announced, and a declared or chosen one is not', () => {
    expect(noticesOf(text)).toMatch(/Assumed ising.*--convention/);
    expect(noticesOf(sampleOf('selby'))).toMatch(/Assumed qubo/);
    expect(noticesOf(text, { convention: 'qubo' })).toBe('');
    expect(noticesOf(`# vartype: BINARY\n${text}`)).toBe('');
  });

  test('a comment declares one by name, and other words about it are pointed out', () => {
    expect(read(`# convention: Physics\n${text}`)).toMatchObject({
      instance: { convention: 'physics' },
      notices: [],
    });
    expect(noticesOf(`# convention: H = -sum J s s\n${text}`)).toMatch(
      /line 1 speaks of the convention[^]*Assumed ising/,
    );
  });

  test('overriding a declared one is announced', () => {
    expect(noticesOf(`# vartype=BINARY\n${text}`, { convention: 'ising' })).toMatch(/says that it is qubo/);
  });

  test('"n m" from 1 with a diagonal is called ambiguous', () => {
    const { instance, notices } = read(`3 4\n${text}`);
    expect(instance).toMatchObject({ convention: 'qubo-symmetric', maximise: false });
    expect(notices.join()).toMatch(/ambiguous.*--convention/);
  });

  test('"n m" with neither spin 0 nor spin n is called ambiguous until the format is given', () => {
    expect(noticesOf('8 1\n1 4 2\n')).toMatch(/ambiguous/);
    expect(quadratic('8 1\n1 4 2\n', { format: 'qubist' }).convention).toBe('ising');
  });
});

describe('terms', () => {
  test('repeats and reversed pairs add, and zero weights keep their coupler', () => {
    const { heads, tails, weights, linear } = quadratic('2 1 1\n1 2 0.5\n1 2 2\n2 3 0\n3 3 1\n3 3 1e-05\n');
    expect([[...heads], [...tails], [...weights], [...linear]]).toEqual([
      [0, 1],
      [1, 2],
      [3.5, 0],
      [0, 0, 1.00001],
    ]);
  });

  test('a list in both directions is announced, and can be counted once', () => {
    const text = '0 1 2\n1 0 2\n1 2 -1\n2 1 -1\n1 1 5\n';
    expect(noticesOf(text)).toMatch(/Every coupler is listed in both directions.*--both-directions once/);
    expect([...quadratic(text).weights]).toEqual([4, -2]);
    const once = quadratic(text, { bothDirections: 'once' });
    expect([...once.weights, ...once.linear]).toEqual([2, -1, 0, 5, 0]);
  });

  test.each([
    ['a bare comment', '#\n'],
    ['a name', '503_pm_nobias.lat\n'],
    ['a name with a number', 'Instance 7\n'],
    ['a title that happens to hold column names', 'Couplers from A to B with weight\n'],
    ['the number of spins', '4\n'],
  ])('%s above bare triples changes nothing', (_, top) => {
    expect(read(top + sampleOf('triples')).instance).toEqual(read(sampleOf('triples')).instance);
  });

  test('a title is announced', () => {
    expect(noticesOf('My glass\n0 1 1\n')).toMatch(/Line 1, "My glass", was taken as a title/);
  });

  test('spin 4,000,000,000 is one more label', () => {
    const instance = quadratic('7 4000000000 -1\n');
    expect([instance.labels, instance.linear.length]).toEqual([['7', '4000000000'], 2]);
  });

  test("Selby's header may have a third number, and both directions add", () => {
    const instance = quadratic('# c\n1 1 99\n0 0 0 0 0 0 1 2 3\n0 0 1 2 0 0 0 0 4\n');
    expect([instance.labels, [...instance.weights]]).toEqual([['0,0,0,0', '0,0,1,2'], [7]]);
  });
});

describe('CSV', () => {
  const clean = read('0 1 5\n1 2 -7\n').instance;

  test.each([
    'weight,source,target\n5,0,1\n-7,1,2',
    'J,i,j\n5,0,1\n-7,1,2',
    'weight,from_node,to_node\n5,0,1\n-7,1,2',
    ',u,v,bias\n0,0,1,5\n1,1,2,-7',
    'Spin 1;Spin 2;Coupling (GHz);Note\n0;1;5;"strong; checked"\n1;2;-7;',
    'first,second,energy\n0,1,5\n1,2,-7',
    ',,i,j,w\n,,0,1,5\n,,1,2,-7',
    '0.000e+00,1.000e+00,5.000e+00\n1.000e+00,2.000e+00,-7.000e+00',
  ])('%j', (text) => expect(read(text).instance).toEqual(clean));

  test('spins may have names', () => {
    const instance = quadratic('u,v,w\n"Doe, J",node b,2\nnode b,c,-1\n');
    expect(instance.labels).toEqual(['Doe, J', 'node b', 'c']);
    expect(quadratic('a,b,2\nb,c,-1\n').labels).toEqual(['a', 'b', 'c']);
  });

  test('a header of two columns makes an unweighted graph, and says so', () => {
    expect([...quadratic('source,target\n0,1\n1,2\n').weights]).toEqual([1, 1]);
    expect(noticesOf('source,target\n0,1\n1,2\n')).toMatch(/each is 1/);
  });
});

test('dimod labels that differ only in type stay apart', () => {
  const model = { ...JSON.parse(sampleOf('dimod-json')), variable_labels: [4, '4', '__proto__'] };
  const state = labelledState(quadratic(JSON.stringify(model)), Uint8Array.of(1, 0, 1));
  expect(Object.entries(state)).toEqual([
    ['4', 1],
    ['"4"', -1],
    ['__proto__', 1],
  ]);
});

describe('UAI', () => {
  test('a zero forbids an entry', () => {
    expect((read(sampleOf('uai')).instance as TableInstance).tables[0][5]).toBe(Infinity);
  });

  test('a scope in reverse order is transposed, and factors on one pair multiply', () => {
    const text = 'MARKOV 2 2 3 3  2 1 0  2 0 1  0  6 1 2 3 4 5 6  6 1 1 1 1 1 10  1 0.5';
    const { tables, offset } = read(text).instance as TableInstance;
    expect(tables.map((table) => Array.from(table, (energy) => Math.round(Math.exp(-energy))))).toEqual([
      [1, 3, 5, 2, 4, 60],
    ]);
    expect(offset).toBeCloseTo(Math.LN2, 14);
  });
});

describe('faults of other tools', () => {
  test("an offset and a scale in qbsolv's comments are part of every energy", () => {
    const instance = quadratic('c scale : 2.0\nc offset : 1.5\np qubo 0 2 1 1\n0 0 1\n0 1 4\n');
    expect([energyWith(instance), energyWith(instance, 0, 1)]).toEqual([3, 13]);
  });

  test('a maximised objective keeps its sign', () => {
    const instance = quadratic('p qubo 0 2 1 1\n0 0 1\n0 1 4\n', { maximise: true });
    expect([instance.maximise, energyWith(instance, 0, 1)]).toEqual([true, 5]);
  });

  test('real weights are not truncated', () => {
    expect([...quadratic('1 1\n0 0 0 0 0 0 1 0 0.4\n').weights]).toEqual([0.4]);
  });

  test('energies beyond 32 bits do not overflow', () => {
    expect(energyWith(quadratic('0 1 2147483647\n1 2 2147483647\n0 2 4294967297\n'))).toBe(8589934591);
  });

  test('the documented header "p qubo unconstrained" is accepted', () => {
    expect(quadratic('p   qubo  unconstrained  2 0 1\n0 1 4\n').labels).toEqual(['0', '1']);
  });

  test.each(['p qubo 0 0 0 0', '# vartype=SPIN', '0 0', 'i,j,w'])('%j is an empty problem', (text) => {
    expect([read(text).instance.labels, energyWith(read(text).instance)]).toEqual([[], 0]);
  });

  test('isolated spins are kept', () => {
    expect(quadratic('p qubo 0 9 2 1\n3 3 -1\n8 8 0\n0 1 4\n').labels).toEqual(['0', '1', '3', '8']);
    expect(quadratic('4 1\n1 4 1\n').labels).toEqual(['1', '2', '3', '4']);
  });
});
