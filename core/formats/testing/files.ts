import { gunzipSync } from 'node:zlib';
import { isInputError } from '../../errors';
import type { Instance, QuadraticInstance } from '../../model/instance';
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

interface Sample {
  readonly format: Format;
  readonly text: string;
  /** The variables in state 1, and the energy of that state, worked out from the format's definition. */
  readonly up: readonly (string | number)[];
  readonly energy: number;
}

const TRIPLES = '0 0 0.25\n0 4 -1.5\n1 4 2\n1 5 -3e-1\n';
// s0 = s4 = +1 and s1 = s5 = -1: 0.25 - 1.5 - 2 - 0.3.
const ISING = { up: [0, 4], energy: -3.55 };

export const SAMPLES: readonly Sample[] = [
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
