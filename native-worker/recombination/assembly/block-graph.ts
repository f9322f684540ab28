// The graph on which a merge minimises. Each vertex is a choice: 0 keeps what the first parent has.
// Edges are found by hashing, and are never removed: an edge counts while both its ends remain.
import { List, reserve } from './memory';

/** An edge is two of these, 32 bytes in all, each in the list of one end. */
@unmanaged
export class Half {
  other: i32;
  next: Half;
  /** In the first half: the cost of choosing differently at the two ends. */
  value: f64;

  @inline get edge(): Half {
    return changetype<Half>(changetype<usize>(this) & ~31);
  }

  @inline get second(): Half {
    return changetype<Half>(changetype<usize>(this) + 16);
  }
}

const EDGE_BYTES: usize = 32;

export let vertices: i32 = 0;
export let degree = List.none<i32>();
export let firstHalf = List.none<usize>();
/** The cost of choosing 1. */
export let bias = List.none<f64>();
export let edgeCount: i32 = 0;
let edges: usize = 0;
let slots = List.none<usize>();
let slotBits: i32 = 0;
let mostSlotBits: i32 = 0;

/** The table has at least twice as many slots as edges, and more where few edges make much fill. */
function slotBitsFor(edges: i32): i32 {
  return 32 - clz(2 * edges + min(2 * edges, 1 << 20) + 1023);
}

export function reserveBlockGraph(mostVertices: i32, mostEdges: i32): void {
  degree = List.of<i32>(mostVertices);
  firstHalf = List.of<usize>(mostVertices);
  bias = List.of<f64>(mostVertices);
  mostSlotBits = slotBitsFor(mostEdges);
  slots = List.of<usize>(1 << mostSlotBits);
  edges = reserve(<f64>EDGE_BYTES * <f64>(1 << (mostSlotBits - 1)));
}

/** Starts a graph without edges, with room for `mostEdges` and for fill. */
export function clearBlockGraph(count: i32, mostEdges: i32): void {
  vertices = count;
  edgeCount = 0;
  slotBits = slotBitsFor(mostEdges);
  slots.clear(1 << slotBits);
  degree.clear(count);
  firstHalf.clear(count);
  bias.clear(count);
}

export class Edges {
  @inline static at(index: i32): Half {
    return changetype<Half>(edges + EDGE_BYTES * index);
  }

  @inline static indexOf(edge: Half): i32 {
    return <i32>((changetype<usize>(edge) - edges) / EDGE_BYTES);
  }

  @inline static room(): i32 {
    return (1 << (slotBits - 1)) - edgeCount;
  }

  @inline private static attach(half: Half, vertex: i32, other: i32): void {
    half.other = other;
    half.next = changetype<Half>(firstHalf[vertex]);
    half.value = 0;
    firstHalf[vertex] = changetype<usize>(half);
    degree[vertex]++;
  }

  /** The edge between two vertices, which is made if it is new. */
  @inline static between(a: i32, b: i32): Half {
    const low = select(a, b, a < b);
    const high = a ^ b ^ low;
    const table = slots;
    let slot = <i32>((<u32>low * 0x9e3779b1 + <u32>high * 0x85ebca6b) >> (32 - slotBits));
    let edge = changetype<Half>(table[slot]);
    while (changetype<usize>(edge) && (edge.other ^ high) | (edge.second.other ^ low)) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
      edge = changetype<Half>(table[slot]);
    }
    if (!changetype<usize>(edge)) {
      edge = Edges.at(edgeCount++);
      table[slot] = changetype<usize>(edge);
      Edges.attach(edge, low, high);
      Edges.attach(edge.second, high, low);
    }
    return edge;
  }
}
