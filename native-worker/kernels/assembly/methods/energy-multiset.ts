import { ENERGY_NODE_BYTES, MAX_ENERGY_NODES } from '../codes';

@unmanaged
class Node {
  energy: f64;
  /** Of this energy and of those in the lower subtree. */
  count: f64;
  lower: u32;
  higher: u32;
}

/**
 * The multiset A of section 6.1, as a search tree whose nodes follow this header in memory. Energies
 * arrive in nearly random order, so it needs no balancing. Once it has MAX_ENERGY_NODES distinct values,
 * which takes real weights and a long run, a new one is counted with its neighbour in value.
 */
@unmanaged
export class EnergyMultiset {
  size: f64;
  nodeCount: u32;

  /** Nodes count from 1, so that 0 means none and the header takes its place. */
  private node(index: u32): Node {
    return changetype<Node>(changetype<usize>(this) + index * ENERGY_NODE_BYTES);
  }

  clear(): void {
    this.size = 0;
    this.nodeCount = 0;
  }

  add(energy: f64): void {
    this.size += 1;
    const fresh = this.nodeCount + 1;
    for (let index = min<u32>(1, this.nodeCount); index;) {
      const node = this.node(index);
      const isLower = energy < node.energy;
      index = isLower ? node.lower : node.higher;
      const ends = energy === node.energy || (!index && fresh > <u32>MAX_ENERGY_NODES);
      if (isLower || ends) node.count += 1;
      if (ends) return;
      if (!index && isLower) node.lower = fresh;
      else if (!index) node.higher = fresh;
    }
    const leaf = this.node(++this.nodeCount);
    leaf.energy = energy;
    leaf.count = 1;
    leaf.lower = leaf.higher = 0;
  }

  countAtMost(energy: f64): f64 {
    let count: f64 = 0;
    for (let index = min<u32>(1, this.nodeCount); index;) {
      const node = this.node(index);
      if (energy >= node.energy) count += node.count;
      index = energy < node.energy ? node.lower : node.higher;
    }
    return count;
  }
}
