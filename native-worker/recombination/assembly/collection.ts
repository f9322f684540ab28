// Descents by a collection. The sampler kernels hold four spins of Chimera in a byte, and elsewhere one variable.
import { descendByCollection, descentEffort } from './host';
import { Start } from './layout';
import { List } from './memory';
import { variables } from './model';
import { energies, stateAt } from './states';
import { Effort, Price } from './work';

let vertices = List.none<u8>();
let vertexCount: i32 = 0;
/** For each variable, 4 * its vertex + its lowest bit there. */
let sites = List.none<i32>();
let mask: i32 = 0;

export function setCollection(buffer: List<u8>, count: i32, sitesAt: List<i32>, valueMask: i32): void {
  vertices = buffer;
  vertexCount = count;
  sites = sitesAt;
  mask = valueMask;
}

export function descendInCollection(slot: i32, start: Start): void {
  const state = stateAt(slot);
  const packed = vertices;
  const site = sites;
  if (start !== Start.Random) {
    packed.clear(vertexCount);
    for (let i = 0; i < variables; i++) packed[site[i] >> 2] |= <u8>((<i32>state[i]) << (site[i] & 3));
  }
  energies[slot] = descendByCollection(start);
  Effort.add(descentEffort());
  for (let i = 0; i < variables; i++) state[i] = <u8>(((<i32>packed[site[i] >> 2]) >> (site[i] & 3)) & mask);
  Effort.spend(Price.ReadLink, 2 * variables);
}
