import { setFlagsFromString } from 'node:v8';

/** Compiles a kernel file that was imported with `?inline`. */
export function compileKernels(dataUrl: string): WebAssembly.Module {
  // V8 would start on quick, slow code and swap it out later, which would bias the first timings.
  setFlagsFromString('--no-liftoff');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  // No kernel recurses, and the check in every loop takes a register and two instructions.
  setFlagsFromString('--no-wasm-stack-checks');
  return new WebAssembly.Module(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));
}
