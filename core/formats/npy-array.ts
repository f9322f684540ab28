import { parse } from 'npyjs';
import { startsWith } from '../text/decode';
import { faultIn, quoted } from '../text/place';

export interface NpyArray {
  readonly shape: readonly number[];
  /** Of an array of two dimensions. One of a single dimension is its row 0. */
  at(row: number, column: number): number;
}

export function isNpy(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x93, ...new TextEncoder().encode('NUMPY'));
}

/** What `numpy.save` writes, if it holds real numbers. */
export function readNpyArray(bytes: Uint8Array, fileName: string): NpyArray {
  const type = /'descr': *('[^']*'|\[)/.exec(String.fromCharCode(...bytes.subarray(0, 256)))?.[1] ?? '';
  if (type === "'|O'") {
    throw faultIn(
      fileName,
      undefined,
      'this .npy file holds pickled Python objects, which cannot be read without running them. Save an array of numbers, or print the dict to a text file.',
    );
  }
  if (type && !/^'[<|](?:b1|[iu][1248]|f[248])'$/.test(type))
    throw faultIn(
      fileName,
      undefined,
      `this .npy file has the dtype ${quoted(type.replaceAll("'", ''))}. Save it after astype(float).`,
    );
  const damaged = faultIn(fileName, undefined, 'this .npy file is damaged or cut short.');
  let array: ReturnType<typeof parse>;
  try {
    // The copy starts its buffer, which the file's bytes may not.
    array = parse(new Uint8Array(bytes).buffer);
  } catch {
    throw damaged;
  }
  const { shape, fortranOrder } = array;
  const data = array.data as unknown as ArrayLike<number | bigint | boolean>;
  if (
    !shape.every(Number.isInteger) ||
    shape.some((side) => side < 0) ||
    shape.reduce((all, side) => all * side, 1) !== data.length
  )
    throw damaged;
  const [rows, columns] = shape.length === 2 ? shape : [1, data.length];
  return { shape, at: (i, j) => Number(data[fortranOrder ? j * rows + i : i * columns + j]) };
}
