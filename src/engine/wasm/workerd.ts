// workerd compiles modules when a worker is deployed, and refuses to do so later.

import compiled from "./engine.wasm";
import { compileStringCopier } from "./string-copier.ts";

// From the compatibility date 2025-06-01, it may also compile while the worker starts.
const stringCopier = compileStringCopier();

export function wasmModule(): WebAssembly.Module {
  return compiled;
}

export function stringCopierModule(): WebAssembly.Module | null {
  return stringCopier;
}
