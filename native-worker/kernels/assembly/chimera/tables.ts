import { TableRow } from '../codes';
import { beta } from '../vector-math';
import {
  cellEnergies,
  cellField,
  chainCoupling,
  chainEnergy,
  field,
  fieldEnergy,
  previousInChain,
  spin,
  vertexCount,
} from './disorder';
import { Lanes } from './lanes';

const ENERGIES: usize = memory.data(128, 16);
const CELL_FIELDS: usize = memory.data(128, 16);

function put<T, Kind>(rows: usize, row: i32, state: i32, energy: f64, entropy: f64): void {
  store<T>(rows + (16 * row + state) * sizeof<T>(), changetype<Lanes<T, Kind>>(0).encode(energy, entropy));
}

/** ln(2 cosh(beta f)) - beta |f|. */
function spinEntropy<T, Kind>(localField: f64): f64 {
  return changetype<Lanes<T, Kind>>(0).minimises ? 0 : Math.log1p(Math.exp(-2 * beta * abs(localField)));
}

/**
 * With both its chain neighbours held, a vertex's four spins are independent given its partner, so its
 * message is a product of four rows: 2 cosh(beta * field on the spin), for each state of the spin's two
 * neighbours. Each is divided by its value without the partner, to keep it in the cell edge's range.
 */
function fillLeaf<T, Kind>(rows: usize, vertex: i32): void {
  const previous = previousInChain(vertex);
  for (let k = 0; k < 4; k++) {
    for (let s = 0; s < 16; s++) store<f64>(CELL_FIELDS + 8 * s, cellField(vertex, k, s));
    for (let held = 0; held < 4; held++) {
      const outer =
        field(vertex, k) +
        chainCoupling(previous, k) * spin(held, 0) +
        chainCoupling(vertex, k) * spin(held, 1);
      const outerEntropy = spinEntropy<T, Kind>(outer);
      for (let s = 0; s < 16; s++) {
        const total = outer + load<f64>(CELL_FIELDS + 8 * s);
        // The message also carries the partner's own fields, in its first part.
        const energy = abs(outer) - abs(total) + (k === 0 ? fieldEnergy(vertex ^ 1, s) : 0);
        put<T, Kind>(
          rows,
          TableRow.Leaf + 4 * k + held,
          s,
          energy,
          spinEntropy<T, Kind>(total) - outerEntropy,
        );
      }
    }
  }
}

/** Writes the rows of every big vertex (see TableRow) for the beta that is set. */
export function fillTables<T, Kind>(tables: usize): void {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const rows = tables + (vertexCount + vertex * TableRow.Count) * 16 * sizeof<T>();
    for (let partner = 0; partner < 16; partner++) {
      cellEnergies(ENERGIES, vertex, partner);
      for (let s = 0; s < 16; s++)
        put<T, Kind>(rows, TableRow.Cell + partner, s, load<f64>(ENERGIES + 8 * s), 0);
    }
    for (let s = 0; s < 16; s++) {
      // Relative to equal states, so that the entries at 1, 2, 4 and 8 are the one-spin steps' weights.
      put<T, Kind>(tables, vertex, s, chainEnergy(vertex, s) - chainEnergy(vertex, 0), 0);
      put<T, Kind>(rows, TableRow.Field, s, fieldEnergy(vertex, s), 0);
    }
    fillLeaf<T, Kind>(rows, vertex);
  }
}
