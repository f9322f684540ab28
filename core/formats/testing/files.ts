import { gunzipSync } from 'node:zlib';
import { isInputError } from '../../errors';
import { senseOf, type Instance, type QuadraticInstance } from '../../model/instance';
import { objective } from '../../model/objective';
import type { Format, ReadOptions } from '../format';
import { readInstance } from '../read';

export function read(content: string | Uint8Array, options: ReadOptions = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return readInstance(bytes, 'f', options, gunzipSync);
}

export function quadratic(content: string | Uint8Array, options: ReadOptions = {}) {
  return read(content, options).instance as QuadraticInstance;
}

/** The message with which a file is refused. */
export function refusal(content: string | Uint8Array, options: ReadOptions = {}): string {
  try {
    read(content, options);
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
  return 'the file was accepted';
}

/** The objective with the named variables in state 1 and the others in state 0. */
export function energyWith(instance: Instance, ...up: (string | number)[]): number {
  const ones = up.map(String);
  return objective(
    instance,
    Uint8Array.from(instance.labels, (label) => Number(ones.includes(label))),
  );
}

/** A file's fields and then its couplers, each in order of their labels: `a:1 a,b:-2`. */
export function termsOf(content: string | Uint8Array, options: ReadOptions = {}): string {
  const { labels, linear, heads, tails, weights } = quadratic(content, options);
  const fields = labels.flatMap((label, i) => (linear[i] ? `${label}:${linear[i]}` : []));
  const couplers = Array.from(
    weights,
    (weight, e) => `${[labels[heads[e]], labels[tails[e]]].sort()}:${weight}`,
  );
  return [...fields.sort(), ...couplers.sort()].join(' ');
}

/** The best objective of a small model of two-state variables, by trying every state. */
export function bestOf(instance: Instance): number {
  const energies = Array.from({ length: 2 ** instance.labels.length }, (_, bits) =>
    objective(
      instance,
      Uint8Array.from(instance.labels, (_, i) => (bits >> i) & 1),
    ),
  );
  return senseOf(instance) < 0 ? Math.max(...energies) : Math.min(...energies);
}

interface Sample {
  readonly format: Format;
  /** Of a binary format, its bytes as Latin-1. */
  readonly text: string;
  readonly isBinary?: boolean;
  /** The variables in state 1, and the energy of that state, worked out from the format's definition. */
  readonly up: readonly (string | number)[];
  readonly energy: number;
}

const TRIPLES = '0 0 0.25\n0 4 -1.5\n1 4 2\n1 5 -3e-1\n';
// s0 = s4 = +1 and s1 = s5 = -1: 0.25 - 1.5 - 2 - 0.3.
const ISING = { up: [0, 4], energy: -3.55 };

const MATRIX = [
  [-3, 2.5, 0, 1],
  [0, -2, 2, 0],
  [0, 0, -4, 3],
  [0.5, 0, 0, -1],
];
// x0 = x1 = x3 = 1: -3 - 2 - 1 + 2.5 + 1 + 0.5.
const QUBO = { up: [0, 1, 3], energy: -2 };

/** A file as `numpy.save` writes it. */
export function npyBytes(type: string, shape: string, data: ArrayBufferView, order = 'False'): Buffer {
  const header = `{'descr': '${type}', 'fortran_order': ${order}, 'shape': ${shape}, }`.padEnd(117);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'), Buffer.from(data.buffer)]);
}

/** dimod 0.12 wrote this for BQM({'a': 0.5, 7: 0, ('b', 1): -2}, {('a', ('b', 1)): 3, (7, ('b', 1)): -0.25}, 10, 'SPIN'). */
const BQM =
  'RElNT0RCUU0CALIAAAB7ImR0eXBlIjogImZsb2F0NjQiLCAiaXR5cGUiOiAiaW50MzIiLCAibnR5cGUiOiAiaW50MzIiLCAic2hh' +
  'cGUiOiBbMywgMl0sICJ0eXBlIjogIkJpbmFyeVF1YWRyYXRpY01vZGVsIiwgInZhcmlhYmxlcyI6IHRydWUsICJ2YXJ0eXBlIjog' +
  'IlNQSU4ifQogICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgAAAAAAAAJEAAAAAAAAAAAAAA4D8BAAAAAAAAAAAAAMAD' +
  'AAAAAAAAAAAAAAABAAAAAAAAAAAACEAAAAAAAAAAAAAACEACAAAAAAAAAAAA0L8BAAAAAAAAAAAA0L9WQVJTOAAAAFsiYSIsIFsi' +
  'YiIsIDFdLCA3XSAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAgICAg';

export function bytesOf({ text, isBinary }: Pick<Sample, 'text' | 'isBinary'>): Buffer {
  return Buffer.from(text, isBinary ? 'latin1' : 'utf8');
}

export const SAMPLES: readonly Sample[] = [
  { format: 'csv-items', text: '"(0, 0)",-1\n"(0, 1)",2.5\n"(1, 2)",4\n', up: [0, 1], energy: 1.5 },
  { format: 'edges', text: '0 1\n1 2\n0 2\n2 3\n', up: [2], energy: 3 },
  {
    format: 'networkx',
    text: "a b {'weight': 2.5}\nb c {'weight': -3, 'colour': 'red'}\na c {}\n",
    up: ['c'],
    energy: -2,
  },
  { format: 'dimacs', text: 'c a path\np edge 4 3\ne 1 2\ne 2 3 -2.5\ne 3 4\n', up: [2], energy: -1.5 },
  { format: 'or-library', text: '2\n3 3\n1 1 3\n1 2 -2.5\n3 3 1\n2 1\n1 2 9\n', up: [1, 2], energy: -2 },
  { format: 'matrix', text: `${MATRIX.map((row) => row.join(' ')).join('\n')}\n`, ...QUBO },
  {
    format: 'npy',
    text: npyBytes('<f8', '(4, 4)', Float64Array.from(MATRIX.flat())).toString('latin1'),
    isBinary: true,
    ...QUBO,
  },
  {
    format: 'matrix-market',
    text: '%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 -1\n2 1 1.5\n3 2 4\n',
    up: [1, 2],
    energy: 2,
  },
  {
    format: 'python',
    text: "h = {'a': 0.5, 'b': -1}\nJ = {('a', 'b'): 2, ('b', 'c'): -1.5}\n",
    up: ['a'],
    energy: 0.5 + 1 - 2 - 1.5,
  },
  {
    format: 'bqm',
    text: Buffer.from(BQM, 'base64').toString('latin1'),
    isBinary: true,
    up: ['a', 7],
    energy: 10 + 0.5 + 2 - 3 + 0.25,
  },
  {
    format: 'lp',
    text: 'Maximize\n obj: -2 a - 3.5 b + c + [ 8 a * b - 6 b * c + 2 a ^2 ] / 2 + 7\nSubject To\nBinaries\n a b c\nEnd\n',
    up: ['a', 'b'],
    energy: -2 - 3.5 + 4 + 1 + 7,
  },
  {
    format: 'qplib',
    text: 'small\nQBN\nminimize\n3\n2\n2 1 8\n3 3 -6\n5\n1\n1 -2\n7\n1e30\n0\n0\n0\n0\n0\n0\n',
    up: [1, 2, 3],
    energy: 4 - 3 - 2 + 5 + 5 + 7,
  },
  { format: 'triples', text: TRIPLES, ...ISING },
  { format: 'coo', text: `# vartype=SPIN\n${TRIPLES}`, ...ISING },
  { format: 'csv', text: `source,target,weight\n${TRIPLES.replaceAll(' ', ',')}`, ...ISING },
  { format: 'qubist', text: `8 4\n${TRIPLES}`, ...ISING },
  { format: 'gset', text: '4 3\n1 2 1.5\n2 3 -2\n3 4 7\n', up: [2], energy: -0.5 },
  { format: 'qbsolv', text: `c a comment\np qubo 0 8 1 3\n${TRIPLES}`, up: [0, 4], energy: -1.25 },
  {
    format: 'selby',
    text: '2 2\n0 0 0 1 0 0 1 3 -1.5\n0 0 0 1 1 0 0 1 4\n0 0 1 3 0 1 1 3 2\n0 0 1 3 0 0 1 3 7\n',
    up: ['0,0,0,1', '0,0,1,3'],
    energy: 5.5,
  },
  {
    format: 'uai',
    text: 'MARKOV\n2\n2 3\n2\n1 0\n2 0 1\n2\n0.25 0.5\n6\n1 2 3\n0.125 5 0\n',
    up: [0],
    energy: -Math.log(0.5 * 0.125),
  },
  {
    format: 'dimod-json',
    text: JSON.stringify(
      {
        variable_labels: ['a', 7, ['b', 1]],
        variable_type: 'SPIN',
        offset: 10,
        linear_biases: [0.5, 0, -2],
        quadratic_head: [2, 1],
        quadratic_tail: [0, 2],
        quadratic_biases: [3, -0.25],
      },
      null,
      1,
    ),
    up: ['a', 7],
    energy: 10 + 0.5 + 2 - 3 + 0.25,
  },
  {
    format: 'bqpjson',
    text: JSON.stringify(
      {
        variable_ids: [30, 2, 11],
        variable_domain: 'boolean',
        scale: 2.5,
        offset: -1,
        linear_terms: [{ id: 30, coeff: 4 }],
        quadratic_terms: [
          { id_head: 30, id_tail: 2, coeff: -0.5 },
          { id_head: 2, id_tail: 11, coeff: 9 },
        ],
      },
      null,
      1,
    ),
    up: [2, 30],
    energy: 2.5 * (-1 + 4 - 0.5),
  },
  {
    // Version 1 of the stored form, which must stay readable.
    format: 'sgs',
    text: `{
  "format": "subgraph-workbench-instance",
  "version": 1,
  "kind": "quadratic",
  "convention": "physics",
  "maximise": false,
  "offset": 0.5,
  "topology": {"kind":"chimera","rows":1,"columns":1,"sites":[4,0]},
  "labels": ["p","q"],
  "linear": [2,0],
  "couplers": [
    [0, 1, -3]
  ]
}`,
    up: ['p'],
    energy: 0.5 - 2 - 3,
  },
];

export function sampleOf(format: Format): string {
  return SAMPLES.find((sample) => sample.format === format)!.text;
}
