import { LIMITS } from '../limits';
import { addChecked } from '../named-terms';
import { isNpy, readNpyArray, type NpyArray } from '../npy-array';
import type { Reader, Source } from '../source';
import { numberLabels, renumber, Terms, type FoundModel } from '../terms';
import { matrixDoubt } from './matrix';

function readMatrix(source: Source, { shape: [size], at }: NpyArray): FoundModel {
  const terms = new Terms();
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) if (at(i, j) !== 0) addChecked(source, terms, i, j, at(i, j));
  const labels = numberLabels(size, 0);
  return {
    format: 'npy',
    shape: 'matrix',
    labels,
    terms,
    convention: 'qubo',
    declared: false,
    doubt: matrixDoubt(terms),
  };
}

/** Rows `i j w`, if the first two columns can number spins. */
function readTriples(source: Source, { shape: [count], at }: NpyArray): FoundModel | undefined {
  const terms = new Terms();
  const isSpin = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= LIMITS.index;
  for (let t = 0; t < count; t++) {
    if (!isSpin(at(t, 0)) || !isSpin(at(t, 1))) return undefined;
    addChecked(source, terms, at(t, 0), at(t, 1), at(t, 2));
  }
  source.notices.push('The array has three columns, which were taken as "i j w".');
  return { format: 'npy', labels: renumber(terms).map(String), terms, convention: 'ising', declared: false };
}

function readNpy(source: Source): FoundModel {
  const array = readNpyArray(source.bytes, source.name);
  const { shape } = array;
  if (shape.length === 2 && shape[0] === shape[1]) return readMatrix(source, array);
  const triples = shape.length === 2 && shape[1] === 3 && readTriples(source, array);
  if (triples) return triples;
  throw source.fault(
    undefined,
    `this array has the shape (${shape.join(', ')}), but must be one square matrix, or rows "i j w".`,
  );
}

export const npy: Reader = { formats: ['npy'], detect: ({ bytes }) => isNpy(bytes), read: readNpy };
