// All memory is reserved during set-up. The search itself allocates nothing.

const CACHE_LINE: u64 = 64;
const PAGE: u64 = 65536;

let top: u64 = __heap_base;
/** Set when a reservation did not fit into the 4 GiB of a WebAssembly memory. */
let exhausted = false;

/** Zeroed bytes at the start of a cache line. Pages that are never touched cost nothing. */
export function reserve(bytes: f64): usize {
  const address = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  top = address + <u64>bytes;
  const missing = <i64>(top / PAGE + 1) - memory.size();
  // Growing is slow, so it goes further than it must where it can.
  const needed = <i32>min<i64>(missing, 65537);
  if (needed > 0 && memory.grow(needed + (memory.size() >> 1) + 16) < 0 && memory.grow(needed) < 0)
    exhausted = true;
  return <usize>address;
}

export function isExhausted(): bool {
  return exhausted;
}

/** An array of numbers or addresses, without a header or checks of bounds. */
@unmanaged
export class List<T> {
  [key: number]: T;

  @inline static none<T>(): List<T> {
    return changetype<List<T>>(0);
  }

  static of<T>(length: i32): List<T> {
    return changetype<List<T>>(reserve(<f64>length * <f64>sizeof<T>()));
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  /** The list that starts at an element. */
  @inline from(index: i32): List<T> {
    return changetype<List<T>>(this.address + <usize>index * sizeof<T>());
  }

  @inline clear(length: i32): void {
    memory.fill(this.address, 0, <usize>length * sizeof<T>());
  }

  @inline @operator('[]') get(index: i32): T {
    return load<T>(this.address + <usize>index * sizeof<T>());
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    store<T>(this.address + <usize>index * sizeof<T>(), value);
  }
}

/** One byte a variable, padded with zeros to a multiple of 16. A spin is -1 in state 0 and +1 in state 1. */
export type State = List<u8>;
