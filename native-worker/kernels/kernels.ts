import { InputError } from '../../core/errors';
import { compileKernels } from './compile';
import type { KernelExports } from './exports';
import { KernelMemory } from './kernel-memory';
import wasm from './sampler.wasm?inline';

const PAGE = 65536;
const CACHE_LINE = 64;
/** One WebAssembly memory ends at 4 GiB. */
const MOST_BYTES = 2 ** 32 - PAGE;

let compiled: WebAssembly.Module | undefined;

/** A fresh instance of the sampler kernels. */
export class Kernels extends KernelMemory {
  readonly call: KernelExports;
  /** Returns the address of a plan that was left unmade. The memory may grow in the call that asks for it. */
  planSubgraph?: (subgraph: number) => number;
  private top: number;

  constructor() {
    super();
    compiled ??= compileKernels(wasm);
    const host = { planSubgraph: (subgraph: number): number => this.planSubgraph!(subgraph) };
    this.call = new WebAssembly.Instance(compiled, { host }).exports as unknown as KernelExports;
    this.top = this.call.heapStart();
  }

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
}
