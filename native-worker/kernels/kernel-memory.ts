export type MemorySpan = readonly [address: number, bytes: number];

/** An instance of a kernel module, with its own memory, which is freed with it. */
export abstract class KernelMemory {
  abstract readonly call: { readonly memory: WebAssembly.Memory };

  /** Zeroed bytes at the start of a cache line. Views made before this call may be detached by it. */
  abstract allocate(bytes: number): number;

  /** Allocates a copy of the data. */
  place(data: ArrayBufferView): number {
    const address = this.allocate(data.byteLength);
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return address;
  }

  /** The kernels return an address above 2 GiB as a negative number, which is taken here too. */
  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.call.memory.buffer, address >>> 0, length);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.call.memory.buffer, address >>> 0, length);
  }

  /** The ranges' bytes, end to end. */
  save(ranges: readonly MemorySpan[]): Buffer {
    return Buffer.concat(ranges.map((range) => this.bytes(...range)));
  }

  /** Puts back what was saved. A range's length may be held in an earlier range, so each is looked up in its turn. */
  restore(saved: Uint8Array, ranges: () => readonly MemorySpan[]): void {
    let read = 0;
    for (let i = 0; i < ranges().length; i++) {
      const [address, length] = ranges()[i];
      this.bytes(address, length).set(saved.subarray(read, (read += length)));
    }
    if (read !== saved.length) throw new Error('The checkpoint does not fit this instance and method.');
  }
}
