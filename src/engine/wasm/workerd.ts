// workerd compiles modules when a worker is deployed, and refuses to do so later.

import compiled from "./engine.wasm";

export function wasmModule(): WebAssembly.Module {
  return compiled;
}
