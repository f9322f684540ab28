import { setFlagsFromString } from 'node:v8';
import { kernelFlags } from './v8-flags';

let flags = process.env.SGS_V8_FLAGS?.split(/\s+/).filter(Boolean) ?? kernelFlags(process.versions.v8);
let areSet = false;
let beforeCompiling: (() => void) | undefined;

/** Compiles a kernel file that was imported with `?inline`. */
export function compileKernels(dataUrl: string): WebAssembly.Module {
  beforeCompiling?.();
  if (!areSet) for (const flag of flags) setFlagsFromString(flag);
  areSet = true;
  return new WebAssembly.Module(Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64'));
}

export function listenToCompiling(listen: () => void): void {
  beforeCompiling = listen;
}

/** Leaves V8 as it is. It must come before the first kernel. */
export function setNoFlags(): void {
  flags = [];
}

export function flagsInUse(): readonly string[] {
  return flags;
}
