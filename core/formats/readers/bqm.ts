import { z } from 'zod';
import { startsWith } from '../../text/decode';
import { labelsSchema, labelTexts } from '../dimod-labels';
import { LIMITS, overLimit } from '../limits';
import { addChecked } from '../named-terms';
import type { Reader, Source } from '../source';
import { numberLabels, Terms, type FoundModel } from '../terms';

const MAGIC = new TextEncoder().encode('DIMODBQM');
const LABELS_MAGIC = new TextEncoder().encode('VARS');

/** NumPy's types by name: their bytes, and how to read one. Indices are never negative. */
const TYPES = {
  float32: [4, (view, at) => view.getFloat32(at, true)],
  float64: [8, (view, at) => view.getFloat64(at, true)],
  int32: [4, (view, at) => view.getUint32(at, true)],
  uint32: [4, (view, at) => view.getUint32(at, true)],
  int64: [8, (view, at) => Number(view.getBigUint64(at, true))],
  uint64: [8, (view, at) => Number(view.getBigUint64(at, true))],
} satisfies Record<string, [number, (view: DataView, at: number) => number]>;

const indexType = z.enum(['int32', 'uint32', 'int64', 'uint64']);
const headerSchema = z.object({
  shape: z.tuple([z.int().min(0), z.int().min(0)]),
  dtype: z.enum(['float32', 'float64']),
  itype: indexType,
  ntype: indexType,
  vartype: z.enum(['SPIN', 'BINARY']),
  /** The labels in version 1. In version 2, whether they follow the biases. */
  variables: z.union([z.boolean(), labelsSchema]),
});

class Bytes {
  private at = 0;
  private readonly view: DataView;

  constructor(private readonly source: Source) {
    const { buffer, byteOffset, length } = source.bytes;
    this.view = new DataView(buffer, byteOffset, length);
  }

  damaged(): Error {
    return this.source.fault(undefined, `this BQM file is damaged or cut short at byte ${this.at}.`);
  }

  /** Passes so many bytes, and returns where they start. */
  private pass(count: number): number {
    if (this.at + count > this.view.byteLength) throw this.damaged();
    return (this.at += count) - count;
  }

  take(count: number): Uint8Array {
    return this.source.bytes.subarray(this.pass(count), this.at);
  }

  number(type: keyof typeof TYPES): number {
    const [size, get] = TYPES[type];
    return get(this.view, this.pass(size));
  }

  /** JSON, after its length. */
  json<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const text = new TextDecoder().decode(this.take(this.number('uint32')));
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      throw this.damaged();
    }
  }
}

/**
 * What `BinaryQuadraticModel.to_file` writes: the offset, then each variable's bias, then each one's
 * neighbours.
 */
function readBqm(source: Source): FoundModel {
  const bytes = new Bytes(source);
  if (!startsWith(bytes.take(MAGIC.length), ...MAGIC))
    throw source.fault(undefined, 'a BQM file starts with DIMODBQM.');
  const [version] = bytes.take(2);
  if (version > 2)
    throw source.fault(undefined, `this BQM file has version ${version}. Save it with to_file(version=2).`);
  const { shape, dtype, itype, ntype, vartype, variables } = bytes.json(headerSchema);
  const [size, couplers] = shape;
  if (size > LIMITS.spins) throw source.fault(undefined, overLimit('spins'));

  const offset = bytes.number(dtype);
  if (!Number.isFinite(offset)) throw bytes.damaged();
  const terms = new Terms();
  const starts: number[] = [];
  for (let i = 0; i < size; i++) {
    starts.push(bytes.number(ntype));
    addChecked(source, terms, i, i, bytes.number(dtype));
  }
  // Each coupler is listed from both of its ends.
  starts.push(2 * couplers);
  for (let i = 0; i < size; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const [j, bias] = [bytes.number(itype), bytes.number(dtype)];
      if (j >= size) throw bytes.damaged();
      if (j > i) addChecked(source, terms, i, j, bias);
    }
  }
  if (variables === true && !startsWith(bytes.take(LABELS_MAGIC.length), ...LABELS_MAGIC))
    throw bytes.damaged();
  const given = variables === true ? bytes.json(labelsSchema) : variables;
  const labels = given ? labelTexts(given) : numberLabels(size, 0);
  if (terms.count !== size + couplers || labels.length !== size || new Set(labels).size < size)
    throw bytes.damaged();
  return {
    format: 'bqm',
    labels,
    terms,
    convention: vartype === 'SPIN' ? 'ising' : 'qubo',
    declared: true,
    offset,
  };
}

export const bqm: Reader = {
  formats: ['bqm'],
  detect: ({ bytes }) => startsWith(bytes, ...MAGIC),
  read: readBqm,
};
