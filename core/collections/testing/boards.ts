import { withSide, type Board } from '../board';
import { collectionSchema } from '../collection';

export function chimera(rows: number, columns = rows): Board {
  return { kind: 'chimera', rows, columns, layers: 1, periodic: false };
}

export function square(rows: number, columns = rows, periodic = false): Board {
  return { kind: 'square', rows, columns, layers: 1, periodic };
}

export function cubic(side: number, periodic = false): Board {
  return { kind: 'cubic', rows: side, columns: side, layers: side, periodic };
}

export function collectionOf(subgraphs: object[], more: object = {}) {
  return collectionSchema.parse({ version: 1, name: 'mine', subgraphs, ...more });
}

export function boardOfSide(kind: Board['kind'], side: number): Board {
  return withSide({ kind, rows: 1, columns: 1, layers: 1, periodic: false }, side);
}
