// workerd compiles modules when a worker is deployed, and refuses to do so later.

import compiled from "./engine.wasm";

export function wasmModule(): WebAssembly.Module {
  return compiled;
}

/** The copier would never be optimised here, and then a loop is as quick. */
export function stringCopierModule(): WebAssembly.Module | null {
  return null;
}
