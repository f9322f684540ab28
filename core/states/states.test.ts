import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isInputError } from '../errors';
import { readInstance } from '../formats/read';
import { stateValues } from '../model/instance';
import { readFixed, readStates } from './read-states';
import { STATE_FORMATS, writeStates } from './write-states';

const bytes = (text) => new TextEncoder().encode(text);
const instanceOf = (text, options = {}) => readInstance(bytes(text), 'model', options).instance;
const labelled = (labels, variable_type = 'SPIN') =>
  instanceOf(
    JSON.stringify({
      variable_labels: labels,
      variable_type,
      linear_biases: labels.map((_, i) => i + 1),
      quadratic_head: [],
      quadratic_tail: [],
      quadratic_biases: [],
    }),
  );

const named = labelled(['a', 'b', 'c']);
const numbered = labelled([0, 1, 2]);
const potts = instanceOf('MARKOV 3 3 3 3 0');

function read(text, instance = named) {
  const { states, notices } = readStates(bytes(text), 'states', instance);
  return {
    values: states.map((state) => stateValues(instance, state).join(' ')),
    notices: notices.join(' '),
  };
}
const fixed = (text, instance = named) =>
  [...readFixed(bytes(text), 'fix', instance).fixed.entries()].filter(([, state]) => state >= 0);

describe('reading states', () => {
  it.each([
    ['CSV', 'c,a,b\n1,1,-1\n-1,-1,1\n'],
    [
      'CSV from pandas',
      ',a,b,c,chain_break_fraction,energy,num_occurrences\n0,1,-1,1,0.0,2.0,7\n1,-1,1,-1,0.0,-2.0,3\n',
    ],
    [
      'CSV with a column of dicts',
      `,sample,energy\n0,"{'a': 1, 'b': -1, 'c': 1}",2\n1,"{'a': -1, 'b': 1, 'c': -1}",-2\n`,
    ],
    ['semicolons and a title', 'My samples\na;b;c\n1;-1;1\n-1;1;-1\n'],
    [
      'a printed SampleSet',
      "   a  b  c energy num_oc.\n0 +1 -1 +1    2.0       1\n1 -1 +1 -1   -2.0       1\n['SPIN', 2 rows, 2 samples, 3 variables]\n",
    ],
    ['bare rows', '1 -1 1\n-1 1 -1\n'],
    ['strings of bits', '101\n010\n'],
    ['strings of signs', '+-+\n-+-\n'],
    ['equations', 'a=1 b=-1 c=1\na=-1 b=1 c=-1\n'],
    ['JSON lists', '[[1, -1, 1], [-1, 1, -1]]'],
    ['a printed array', '[[ 1 -1  1]\n [-1  1 -1]]'],
    ['JSON lines', '{"a": 1, "b": -1, "c": 1}\n{"a": -1, "b": 1, "c": -1}\n'],
    [
      'printed Samples',
      "[Sample(sample={'a': np.int8(1), 'b': np.int8(-1), 'c': np.int8(1)}, energy=np.float64(2.0)), {'a': -1, 'b': 1, 'c': -1}]",
    ],
    [
      'the JSON of exact',
      '{"groundEnergy":2,"state":{"a":1,"b":-1,"c":1},"temperatures":[{"beta":1,"logZ":3},{"beta":2,"samples":[{"energy":-2,"state":{"a":-1,"b":1,"c":-1}}]}]}',
    ],
    [
      'a packed SampleSet',
      '{"variable_labels":["c","b","a"],"variable_type":"SPIN","sample_data":{"data":[[5],[2]]}}',
    ],
  ])('takes %s', (_, text) => {
    const { values, notices } = read(text);
    expect(values).toEqual(['1 -1 1', '-1 1 -1']);
    expect(notices).not.toMatch(/energy|not used/);
  });

  it.each([
    ['label and value', 'variable,value\n2,1\n0,1\n1,-1\n'],
    ['label and value with no header', '0 1\n1 -1\n2 1\n'],
    ['one column', '1\n-1\n1\n'],
    ['numbers as labels', '0,1,2\n1,-1,1\n'],
    ['a printed dict', '{0: 1, 1: -1, 2: 1}'],
    ['the JSON of solve', '{"energy":2,"state":{"0":1,"1":-1,"2":1},"foundAt":{"steps":1},"betas":[1,2]}'],
    ["UAI's answer", 'MPE\n3 1 0 1\n'],
  ])('takes one state as %s', (_, text) => expect(read(text, numbered).values).toEqual(['1 -1 1']));

  it('knows a tuple in any spelling', () => {
    const instance = labelled([
      [0, 'x'],
      [1, 'x'],
      [2, 'y'],
    ]);
    expect(read("{(0, 'x'): 1, (1, 'x'): -1, (2, 'y'): 1}", instance).values).toEqual(['1 -1 1']);
    expect(read(`"(2, 'y')","(1, 'x')","(0, 'x')"\n-1,-1,1\n`, instance).values).toEqual(['1 -1 -1']);
  });

  it('says what it assumed, and where the energies of the file are not those of the instance', () => {
    expect(read('a,b,c\n0,1,1\n').notices).toMatch(/each 0 was taken as -1/);
    expect(read('1,1,1\n').notices).toMatch(/in the order of the instance/);
    expect(read('a,b,c,d\n1,1,1,1\n').notices).toMatch(/not used: "d"/);
    expect(read('a,b,c,energy\n1,1,1,-6\n').notices).toMatch(/energy -6, but on this instance it has 6/);
  });

  it.each([
    ['a,b,d\n1,1,1\n', /line 2: the state has no value for "c". It names "d"/],
    ['a,b,c\n1,1,1\n1,2,1\n', /line 3: "b" is 2, but must be -1 or 1/],
    ['a,b,c\n1,0,-1\n', /both -1 and 0/],
    ['1 1 1\n1 1 1 1\n', /line 2: the state has 4 values/],
    ['a,b,c\n', /no state was found/],
    ['', /no state was found/],
    ["{'a': os.system('x')}", /never run/],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
});

it('a damaged file gives whole states or a clear error', () => {
  const rows = [{ state: Uint8Array.of(1, 0, 1), beta: 2 }];
  const written = STATE_FORMATS.map((format) => writeStates(named, rows, format).text);
  const texts = fc.constantFrom(
    ...written,
    "[{'a': 1, 'b': 0, 'c': 1}]",
    'a=1 b=0 c=1',
    'a 1\nb 0\nc 1',
    'MPE 3 1 0 1',
  );
  const pieces = fc.constantFrom('', ...'02-.,;=:"\' \n[]{}(', 'sample', 'null');
  const property = fc.property(texts, fc.noBias(fc.nat(999)), fc.nat(3), pieces, (text, at, cut, put) => {
    const place = at % text.length;
    try {
      const { states } = readStates(bytes(text.slice(0, place) + put + text.slice(place + cut)), 'f', named);
      return states.every((state) => state.length === 3 && state.every((value) => value <= 1));
    } catch (error) {
      return isInputError(error) && !/undefined|\[object/.test(error.message);
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.MUTATIONS ?? 600) });
});

describe('reading fixed variables', () => {
  it.each([
    'a,c\n1,-1\n',
    'a,b,c\n1,,-1\n',
    'a 1\nc -1\n',
    'a = 1\nc = -1\n',
    '{"a": 1, "c": -1}',
    '[1, null, -1]',
  ])('takes %j', (text) =>
    expect(fixed(text)).toEqual([
      [0, 1],
      [2, 0],
    ]),
  );

  it.each(['2 0 2 2 1\n', '1\n2 0 2 2 1\n', '2\n 0 2\n 2 1\n'])('takes the UAI evidence %j', (text) =>
    expect(fixed(text, potts)).toEqual([
      [0, 2],
      [2, 1],
    ]),
  );

  it('takes evidence about nothing', () => expect(fixed('0\n', potts)).toEqual([]));

  it('refuses an unknown variable, a contradiction and several states', () => {
    expect(() => fixed('{"z": 1}')).toThrow(/no variable "z"/);
    expect(() => fixed('1 3 0', potts)).toThrow(/variable 3, beyond/);
    expect(() => fixed('a 1\nb 1\na -1\n')).toThrow(/"a" is given two values/);
    expect(() => fixed('a,b,c\n1,1,1\n1,1,-1\n')).toThrow(/2 states/);
  });
});

describe('writing states', () => {
  it('writes a row for each state, with its energy', () => {
    const rows = [{ state: Uint8Array.of(1, 0, 1), beta: 0.5 }];
    expect(writeStates(named, rows, 'csv').text).toBe('energy,beta,a,b,c\n2,0.5,1,-1,1\n');
  });

  it('gives back every state under any labels', () => {
    const label = fc.oneof(
      fc.nat(3),
      fc.constantFrom(
        'energy',
        'beta',
        'sample',
        '=1+1',
        '-1',
        'a;b',
        'a|b',
        'x #1',
        'é',
        "it's",
        'a=1',
        'a "b"',
        '0,0,1,2',
      ),
      fc.tuple(fc.nat(3), fc.string({ unit: fc.constantFrom('a', 'b') })),
    );
    const labels = fc.uniqueArray(label, { minLength: 1, maxLength: 6, selector: JSON.stringify });
    const cases = [
      labels,
      fc.constantFrom('SPIN', 'BINARY'),
      fc.array(fc.nat(63), { minLength: 1 }),
    ] as const;
    fc.assert(
      fc.property(...cases, (names, type, words) => {
        const instance = labelled(names, type);
        const states = words.map((word) => Uint8Array.from(names, (_, i) => (word >> i) & 1));
        for (const format of STATE_FORMATS) {
          const { text } = writeStates(
            instance,
            states.map((state) => ({ state })),
            format,
          );
          expect(readStates(bytes(text), 'states', instance)).toEqual({ states, notices: [] });
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
