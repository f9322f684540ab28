import { InputError } from '../../core/errors';
import { compileKernels } from './compile';
import type { KernelExports } from './exports';
import wasm from './sampler.wasm?inline';

const PAGE = 65536;
const CACHE_LINE = 64;
/** One WebAssembly memory ends at 4 GiB. */
const MOST_BYTES = 2 ** 32 - PAGE;

let compiled: WebAssembly.Module | undefined;

/** A fresh instance of the sampler kernels, with its own memory, which is freed with it. */
export class Kernels {
  readonly call: KernelExports;
  /** Returns the address of a plan that was left unmade. The memory may grow in the call that asks for it. */
  planSubgraph?: (subgraph: number) => number;
  private top: number;

  constructor() {
    compiled ??= compileKernels(wasm);
    const host = { planSubgraph: (subgraph: number): number => this.planSubgraph!(subgraph) };
    this.call = new WebAssembly.Instance(compiled, { host }).exports as unknown as KernelExports;
    this.top = this.call.heapStart();
  }

  /** Zeroed bytes at the start of a cache line. Views made before this call may be detached by it. */
  allocate(bytes: number): number {
    const address = Math.ceil(this.top / CACHE_LINE) * CACHE_LINE;
    this.top = address + bytes;
    if (this.top > MOST_BYTES) {
      throw new InputError(
        'The tables of this instance and method need more than 4 GiB. Use fewer temperatures or a lower treewidth.',
      );
    }
    const { memory } = this.call;
    const size = memory.buffer.byteLength;
    // Growing is slow, and pages that are never touched cost nothing.
    if (this.top > size) memory.grow(Math.ceil((Math.min(MOST_BYTES, 2 * this.top + 2 ** 21) - size) / PAGE));
    return address;
  }

  /** Allocates a copy of the data. */
  place(data: ArrayBufferView): number {
    const address = this.allocate(data.byteLength);
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return address;
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.call.memory.buffer, address, length);
  }

  doubles(address: number, length: number): Float64Array {
    return new Float64Array(this.call.memory.buffer, address, length);
  }
}
