import { cellEnergies, chainEnergy, columns, fieldEnergy, small, vertexCount } from './disorder';

/** For each cell: 256 energies of its edge and fields, then 16 of each of its two chain edges onwards. */
const CELL_ENTRIES: usize = 288;
const ENERGIES: usize = memory.data(128, 16);
let tables: usize = 0;

export function energyTableBytes(): usize {
  return (vertexCount >> 1) * CELL_ENTRIES * (small ? sizeof<i16>() : sizeof<f64>());
}

function fill<T>(): void {
  for (let h = 0, at = tables; h < vertexCount; h += 2) {
    for (let v = 0; v < 16; v++) {
      cellEnergies(ENERGIES, h, v);
      const ofV = fieldEnergy(h + 1, v);
      for (let s = 0; s < 16; s++, at += sizeof<T>()) store<T>(at, <T>(load<f64>(ENERGIES + 8 * s) + ofV));
    }
    for (let i = 0; i < 32; i++, at += sizeof<T>()) store<T>(at, <T>chainEnergy(h + (i >> 4), i & 15));
  }
}

export function fillEnergyTables(address: usize): void {
  tables = address;
  if (small) fill<i16>();
  else fill<f64>();
}

/** At the last row and column this reads neighbours that are not there, but their edges' tables are 0. */
function total<T, Sum>(state: usize): f64 {
  const below = 2 * columns + 1;
  let cells: Sum = 0;
  let chains: Sum = 0;
  for (
    let at = tables, end = state + vertexCount;
    state < end;
    state += 2, at += CELL_ENTRIES * sizeof<T>()
  ) {
    const h = <usize>load<u8>(state);
    const v = <usize>load<u8>(state, 1);
    cells += load<T>(at + (16 * v + h) * sizeof<T>());
    chains +=
      <Sum>load<T>(at + (h ^ load<u8>(state, 2)) * sizeof<T>(), 256 * sizeof<T>()) +
      <Sum>load<T>(at + (v ^ load<u8>(state + below)) * sizeof<T>(), 272 * sizeof<T>());
  }
  return <f64>(cells + chains);
}

/** The state must be followed by a row of cells' worth of zeros. */
export function chimeraEnergy(state: usize): f64 {
  return small ? total<i16, i32>(state) : total<f64, f64>(state);
}
