import { describe, expect, test } from 'vitest';
import { quadratic, read, refusal, sampleOf, termsOf } from './testing/files';

const noticesOf = (...args: Parameters<typeof read>) => read(...args).notices.join(' ');

describe('Python and JSON data', () => {
  test.each([
    "defaultdict(<class 'int'>, {(0, 0): -1, (0, 1): 2, (1, 2): 3})",
    'import numpy as np\nQ = {(np.int64(0), 0): np.float64(-1.0), (0, 1): 2, (2, 1): 3,}',
    'OrderedDict([((0, 0), -1), ((0, 1), 2), ((1, 2), 3)])',
    'The QUBO\n=====\nNumber of variables: 3\nQ: {(0, 0): -1, (0, 1): 2, (1, 2): 3}',
    'Q = {(0, 0): -1, (0, 1): 2, (1, 2): 3}\noffset = 0',
    'my_model = {(0,): -1, (0, 1): 2, (1, 2): 3}',
    '(0, 0): -1\n(0, 1): 2\n(1, 2): 3\n',
    '[(0, 0, -1), (0, 1, 2), (1, 2, 3)]',
    '[[-1.  2.  0.]\n [ 0.  0.  3.]\n [ 0.  0.  0.]]',
    'array([[-1, 2, 0], [0, 0, 3], [0, 0, 0]], dtype=int32)',
    'Q = [-1 2 0; 0 0 3; 0 0 0];',
    '{"(0, 0)": -1, "0,1": 2, "1-2": 3}',
    '{"0": {"0": -1, "1": 2}, "1": {"2": 3}}',
    '{"model": {"linear": {"0": -1}, "quadratic": [[0, 1, 2], [1, 2, 3]]}}',
    '{"h": [-1, 0, 0], "J": [[0, 2, 0], [0, 0, 3], [0, 0, 0]]}',
    '{"terms": [{"ids": [0], "c": -1}, {"ids": [0, 1], "c": 2}, {"ids": [1, 2], "c": 3}]}',
    '{"terms": [[0], [0, 1], [1, 2]], "weights": [-1, 2, 3]}',
    '[{"i": 0, "j": 0, "value": -1}, {"i": 0, "j": 1, "value": 2}, {"i": 1, "j": 2, "value": 3}]',
    '{"shape": [3, 3], "row": [0, 0, 1], "col": [0, 1, 2], "data": [-1, 2, 3]}',
  ])('%j', (text) => expect(termsOf(text)).toBe('0:-1 0,1:2 1,2:3'));

  test.each([
    ["BinaryQuadraticModel({'a': 1.0}, {('b', 'a'): 2.0}, 7.0, 'SPIN')", 'ising'],
    ["BinaryQuadraticModel({'a': 1.0}, {('b', 'a'): 2.0}, 7.0, Vartype.BINARY)", 'qubo'],
    ["({'a': 1.0}, {('a', 'b'): 2.0}, 7.0)", 'ising'],
    ["({('a', 'a'): 1.0, ('a', 'b'): 2.0}, 7.0)", 'qubo'],
    ["{(): 7, ('a',): 1, ('a', 'b'): 2}", 'qubo'],
    ['{"varLabels": ["a", "b"], "linear": {"0": 1}, "quadratic": {"0,1": 2}, "offset": 7}', 'qubo'],
    ['{"labels": ["a", "b"], "Q": [[1, 2], [0, 0]], "constant": 7}', 'qubo'],
  ])('%j has its offset, as %s', (text, convention) => {
    expect(quadratic(text)).toMatchObject({ offset: 7, convention });
    expect(termsOf(text)).toBe('a:1 a,b:2');
  });

  test('names the keys and comments that it does not use', () => {
    expect(noticesOf('{"Q": [[1]], "scale": 2, "edges": [[0, 1]]}')).toMatch(/Not used: "scale", "edges"/);
    expect(noticesOf('# offset 7\n{(0, 1): 2}')).toMatch(/line 1 speaks of the offset/);
  });

  test.each([
    ["{(0, 1): __import__('os').system('x')}", /never run/],
    ['Q = {(0, 1): 2}\nprint(Q)', /line 2: "print"/],
    ['{(0, 1): 2 * 3}', /expected "," or "}"/],
    ['{(0, 1): 2,\n (0, 1, 2): 3}', /line 2: this is a k-local term/],
    ['{(0, 1): nan}', /"nan"/],
    ['{(0, 1): 2, (1,', /cut short/],
    ['[[1 2 ... 3]\n [4 5 ... 6]]', /left out when this was printed/],
    ['[[1, 2, 3, 4], [5, 6, 7, 8]]', /neither a square matrix/],
    ['{"a": {"Q": [[1]]}, "b": {"Q": [[2]]}}', /"Q" is given again/],
    ['{"one": [[1]], "two": [[2]]}', /both "one" and "two" could be the couplers/],
    ['{"0": 1, "1": -1}', /not an instance/],
    ['['.repeat(5000), /nested/],
  ])('refuses %j', (text, cause) => expect(refusal(text)).toMatch(cause));
});

describe('graphs', () => {
  test.each([
    ["(0, 0) (0, 1) {'weight': np.float64(2.0)}\n(0, 1) (1, 1) {}\n", '[0,0],[0,1]:2 [0,1],[1,1]:1'],
    ['(0, 0) (0, 1) 2\n(0, 1) (1, 1)\n', '[0,0],[0,1]:2 [0,1],[1,1]:1'],
    ['a b\nb c\nc d\n', 'a,b:1 b,c:1 c,d:1'],
    ['# FromNodeId ToNodeId\n0 1\n1 0\n1 2\n2 1\n', '0,1:1 1,2:1'],
    ['4 3\n1 2\n2 3\n3 4\n', '1,2:1 2,3:1 3,4:1'],
    ['c Source: (unknown)\nc\nc\np edge 2 1\ne 1 2\n', '1,2:1'],
    ['p col 3 2\nn 1 5\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n', '1,2:1 2,3:1'],
    [
      '{"graph": {}, "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "weight": 2}]}',
      'a,b:2',
    ],
  ])('%j is a max-cut problem', (text, terms) =>
    expect([termsOf(text), quadratic(text).convention]).toEqual([terms, 'maxcut']),
  );

  test('the user picks among the attributes of edges', () => {
    const text = "0 1 {'cost': 2, 'time': 3}\n";
    expect(refusal(text)).toMatch(/"cost", "time".*--weight-column/);
    expect(termsOf(text, { weightColumn: 'time' })).toBe('0,1:3');
  });

  test('counts that do not hold are refused', () => {
    expect(refusal('p edge 3 3\ne 1 2\ne 2 3\n')).toMatch(/promises 3 edges/);
    expect(refusal('p edge 3000000 0\n')).toMatch(/limit/);
    expect(refusal('2\n3 2\n1 2 1\n2 1\n1 2 1\n')).toMatch(/line 2: the header promises 2 terms/);
  });
});

describe('LP', () => {
  test.each([
    [
      'CPLEX',
      '\\ENCODING=ISO-8859-1\nMinimize\n obj: - x#0 + [ 4 x#0*x#1\n - 2 x#1^2 ]/2 + 7\nSubject To\n\nBounds\n 0 <= x#0 <= 1\n\nBinaries\n x#0 x#1\nEnd\n',
    ],
    [
      'Gurobi',
      'Minimize\n - x[0] + 7 Constant + [ 4 x[0] * x[1] - 2 x[1] ^2 ] / 2\nSubject To\nBounds\n Constant = 1\nBinaries\n x[0] x[1]\nEnd\n',
    ],
    [
      'Pyomo',
      '\\* Pyomo *\\\nmin\nobj:\n-1 x(0)\n+7 ONE_VAR_CONSTANT\n+ [\n+4 x(0) * x(1)\n-2 x(1) ^ 2\n] / 2\ns.t.\nc_e_ONE_VAR_CONSTANT:\nONE_VAR_CONSTANT = 1.0\nbounds\n 0 <= x(0) <= 1\nbinary\n x(0)\n x(1)\nend\n',
    ],
    [
      'a solver that starts with the bracket',
      'min\n obj: [ 4 x * y - 2 y * y ]/2 - x +7\nst\nbounds\n x <= 1\nbin\n x\n y\nend\n',
    ],
    ['a person', 'MINIMISE 7 - a - [-4a * b + 2b^2]/2\nBOUNDS\na <= 1\n1 >= b >= 0\nGENERAL\na b\nEND'],
  ])('as %s writes it', (_, text) => {
    const { linear, weights, offset } = quadratic(text);
    expect([...linear, ...weights, offset]).toEqual([-1, -1, 2, 7]);
  });

  test.each([
    ['Subject To\n', 'Subject To\n c1: a + b <= 1\n', /line 3: this LP file has 1 constraint.*cqm_to_bqm/],
    [' a b c\n', ' a b\n', /"c" of this LP file is not binary/],
    ['a * b', 'a * b * c', /k-local/],
    ['End\n', '', /cut short/],
  ])('with %j as %j is refused', (from, to, cause) =>
    expect(refusal(sampleOf('lp').replace(from, to))).toMatch(cause),
  );
});

test('QPLIB has its sense and names, and no constraints', () => {
  const text = sampleOf('qplib')
    .replace('minimize', 'maximize')
    .replace(/0\n0\n$/, '1\n2 b\n0\n');
  expect(quadratic(text)).toMatchObject({ maximise: true, labels: ['1', 'b', '3'] });
  expect(refusal(text.replace('QBN', 'QBL'))).toMatch(/QBL, has 2 constraints/);
  expect(refusal(text.replace('QBN', 'QCB'))).toMatch(/not binary/);
});

const ZIP = `PK\x03\x04${'\0'.repeat(26)}`;

test.each([
  ['MATLAB 5.0 MAT-file, Platform: x\0', /\.mat file.*writematrix/],
  [`${ZIP}Q.npy\0`, /\.npz archive.*numpy\.load/],
  [`${ZIP}[Content_Types].xml\0`, /\.xlsx workbook.*CSV/],
  ['\xfd7zXZ\0', /xz.*unxz/],
  ['\x80\x04\x95', /pickle/],
  ['DIMODCQM\x02\0', /constrained.*cqm_to_bqm/],
  ['c x\np cnf 3 2\n1 -2 0\n2 3 0\n', /CNF.*make_quadratic/],
  ['* #variable= 2 #constraint= 0\nmin: +1 x1 -2 x1 x2 ;\n', /OPB.*LP file/],
  ['NAME x\nROWS\n N COST\n', /MPS.*LP file/],
  ['graph [\n  node [\n', /GML.*networkx/],
])('%j is refused by name, with the way to convert it', (text, cause) =>
  expect(refusal(Buffer.from(text, 'latin1'))).toMatch(cause),
);
