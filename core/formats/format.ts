import { z } from 'zod';
import { CONVENTIONS, type Instance } from '../model/instance';

/** Each format's name in options, and its name for people. */
export const FORMAT_TITLES = {
  selby: 'Selby',
  coo: 'dimod COO',
  triples: 'bare triples',
  csv: 'CSV edge list',
  'csv-items': 'CSV of a dict',
  'dimod-json': 'dimod JSON',
  bqpjson: 'bqpjson',
  qbsolv: 'qbsolv',
  qubist: 'Qubist',
  gset: 'Gset / Biq Mac',
  edges: 'edge list without weights',
  networkx: 'networkx edge list',
  dimacs: 'DIMACS graph',
  'or-library': 'OR-Library',
  matrix: 'dense matrix',
  npy: 'NumPy array',
  'matrix-market': 'Matrix Market',
  python: 'Python or JSON data',
  bqm: 'dimod BQM file',
  lp: 'LP',
  qplib: 'QPLIB',
  uai: 'UAI',
  sgs: 'Subgraph Workbench',
} as const;

export type Format = keyof typeof FORMAT_TITLES;
export const FORMATS = Object.keys(FORMAT_TITLES) as Format[];

export const OUTPUT_FORMATS = [
  'coo',
  'dimod-json',
  'bqpjson',
  'qbsolv',
  'selby',
  'csv',
  'uai',
  'sgs',
] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const BOTH_DIRECTIONS = ['add', 'once'] as const;
export const HEADER_ANSWERS = ['yes', 'no'] as const;
/** In place of the name of the weights' column, this gives every edge the weight 1. */
export const NO_WEIGHTS = 'none';

/** What the user may say about a file. Each is found from its content otherwise. */
export const readOptionsSchema = z.strictObject({
  format: z.enum(FORMATS).optional(),
  convention: z.enum(CONVENTIONS).optional(),
  maximise: z.boolean().optional(),
  /** The decimal mark. The other of the two then separates thousands. */
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** What to do with a coupler that is listed as `i j w` and as `j i w`. By default they add. */
  bothDirections: z.enum(BOTH_DIRECTIONS).optional(),
  /** Whether a first row of numbers, such as `0,1,2`, is a header and not data. */
  header: z.enum(HEADER_ANSWERS).optional(),
  /** The column that holds the weights, by its name or by its number from 1. */
  weightColumn: z.string().min(1).optional(),
  /** Which of a file's several problems to read, counted from 1. */
  problem: z.int().min(1).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

export interface ReadResult {
  readonly instance: Instance;
  readonly format: Format;
  /** What was assumed or looks suspicious, as whole sentences for the user. */
  readonly notices: readonly string[];
}

export interface WriteResult {
  readonly text: string;
  /** What the format could not hold, as whole sentences for the user. */
  readonly notices: readonly string[];
}
