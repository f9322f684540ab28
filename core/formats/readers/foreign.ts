/* eslint-disable no-control-regex -- The signatures of binary files hold control characters. */
import { startsWith } from '../../text/decode';
import type { Reader, Source } from '../source';

export const CONSTRAINTS_ADVICE =
  "Constraints must first become penalties: use dimod.cqm_to_bqm(dimod.lp.load(file)) or Qiskit's QuadraticProgramToQubo, and save the result.";

/** A form that cannot be read: how to know it, and what it is with the way to convert it. */
type Form = readonly [mark: RegExp, what: string];

const AS_NPY = 'and save the matrix with numpy.save';
const AS_EDGES = 'and save it with networkx.write_weighted_edgelist';
const AS_BQM = 'and save the model with to_file() or to_serializable()';

/** By their first bytes, as Latin-1. Archives and old workbooks are named where text is decoded. */
const BINARY_FORMS: readonly Form[] = [
  [
    /^MATLAB \d\.\d MAT-file/,
    `a MATLAB .mat file. Save the matrix with writematrix(Q, 'Q.csv'), or load it with scipy.io.loadmat ${AS_NPY}`,
  ],
  [
    /^PK\x03\x04[^]{26}(?:indices|indptr|row|col|format|data|shape)\.npy[^]*\b(?:format|indptr|col)\.npy/,
    'a sparse matrix in a NumPy .npz archive. Load it with scipy.sparse.load_npz, and save it with scipy.io.mmwrite',
  ],
  [
    /^PK\x03\x04[^]{26}[^\0]{1,200}\.npy/,
    `a NumPy .npz archive. Unzip it to get its .npy files, or load it with numpy.load ${AS_NPY}`,
  ],
  [/^PK\x03\x04[^]*(?:xl\/|\[Content_Types\]\.xml)/, 'an Excel .xlsx workbook. Save the sheet as CSV'],
  [/^\x89HDF\r\n/, `an HDF5 file, as MATLAB 7.3, JLD2 and QUBOTools write. Load it with h5py ${AS_NPY}`],
  [
    /^\x80[\x02-\x05]/,
    'a Python pickle, which cannot be read without running it. Load it in Python, and save a dict with print or a matrix with numpy.save',
  ],
  [/^[^]{257}ustar[\0 ]/, 'a tar archive. Unpack it first'],
  [/^PAR1[^]*\0/, 'a Parquet table. Load it with pandas.read_parquet, and save it with to_csv'],
  [
    /^DIMODCQM/,
    `one of dimod's constrained quadratic models. Turn it into a binary one with dimod.cqm_to_bqm, ${AS_BQM}`,
  ],
  [
    /^DIMOD(?:QM|DQM)/,
    `one of dimod's models with variables that need not be binary. Make a BinaryQuadraticModel of it, ${AS_BQM}`,
  ],
];

/** By a line near the top. */
const TEXT_FORMS: readonly Form[] = [
  [
    /^[ \t]*p\s+w?cnf\s+\d|^h(?: -?\d+)+ 0$/im,
    `a satisfiability problem in DIMACS CNF or WCNF. Write each clause as a polynomial, reduce them with dimod.make_quadratic, ${AS_BQM}`,
  ],
  [
    /^\* *#variable=|^min: *[+-]?\d+ +~?x\d|^[+-]?\d+ +~?x\d.*[>=]= *[+-]?\d+ *;/m,
    `a pseudo-Boolean problem in OPB. Write it as an LP file, for example with SCIP's "write problem". ${CONSTRAINTS_ADVICE.slice(0, -1)}`,
  ],
  [
    /^ROWS\s*\n\s+[NLGE]\s/m,
    'an MPS file. Write it as an LP file with CPLEX, Gurobi, HiGHS or SCIP; that can be read if it is binary and has no constraints',
  ],
  [
    /^[ \t]*(?:max|min)(?:imi[sz]e)?:[^;\n]*;/im,
    "a model in lp_solve's own LP format. Write it in CPLEX's LP format",
  ],
  [/^[ \t]*(?:graph|node)\s*\[\s*$/m, `a graph in GML. Load it with networkx.read_gml, ${AS_EDGES}`],
  [/<(?:graphml|gexf)\b/, `a graph in GraphML or GEXF. Load it with networkx, ${AS_EDGES}`],
  [/^\*vertices +\d/im, `a graph in Pajek's format. Load it with networkx.read_pajek, ${AS_EDGES}`],
  [
    /^(?:NODE_COORD_SECTION|EDGE_WEIGHT_TYPE *:)/m,
    'a routing problem in TSPLIB. Make a QUBO of it first, for example with dwave_networkx.traveling_salesperson_qubo',
  ],
  [
    /^[IZ]{4,}[, \t]+[+-]?\d\S*\n[IZ]{4,}[, \t]|^SparsePauliOp\(/m,
    `an operator in Qiskit's Pauli strings. Turn it into a model with qiskit_optimization's from_ising, and write that as an LP file`,
  ],
  [
    /^var +(?:Domain|bool|\{|\d).*:/m,
    'a MiniZinc model. If bqpjson wrote it, use the .json or .qubo file of the same problem',
  ],
  [/^version https:\S+git-lfs/, 'a Git LFS pointer, not the file itself. Fetch that with git lfs pull'],
  [/^\s*<(?:!doctype html|html)/i, 'a web page. Download the raw file'],
];

function refusing(causeOf: (source: Source) => string | undefined): Reader {
  return {
    formats: [],
    detect: (source) => causeOf(source) !== undefined,
    read(source) {
      throw source.fault(undefined, `this file is ${causeOf(source)}.`);
    },
  };
}

export const foreignBinary = refusing(({ bytes, name }) => {
  // A zip archive lists its members at its end.
  const ends = startsWith(bytes, 0x50, 0x4b)
    ? [...bytes.subarray(0, 512), ...bytes.subarray(-4096)]
    : bytes.subarray(0, 512);
  const start = String.fromCharCode(...ends);
  // MATLAB's version 4 has no signature.
  const isOldMat = /\.mat$/i.test(name) && /^[^]{0,3}\0\0/.test(start);
  return (isOldMat ? BINARY_FORMS[0] : BINARY_FORMS.find(([mark]) => mark.test(start)))?.[1];
});

export const foreignText = refusing(({ text }) => {
  const start = text.slice(0, 1 << 15);
  return TEXT_FORMS.find(([mark]) => mark.test(start))?.[1];
});
