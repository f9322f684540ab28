/**
 * The flags that make a version of V8 run the kernels at full speed from the first call. No answer depends
 * on them. Set at run time, a flag does not bring along the flags that it implies, so those are listed too.
 */
export function kernelFlags(v8Version: string): string[] {
  return [
    // V8 would start on quick, slow code and swap it out later, which would bias the first timings.
    '--no-liftoff',
    '--no-wasm-dynamic-tiering',
    // A function that is first reached in mid-trial would be compiled in that trial's time.
    '--no-wasm-lazy-compilation',
    // Deoptimisation falls back on Liftoff, and V8 aborts without it. Older versions lack the flag.
    ...(parseInt(v8Version) >= 13 ? ['--no-wasm-deopt'] : []),
    // No kernel recurses, and the check in every loop takes a register and two instructions.
    '--no-wasm-stack-checks',
  ];
}
