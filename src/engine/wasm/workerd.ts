// workerd compiles modules when a worker is deployed, and refuses to do so later.

import compiled from "./engine.wasm";

export { startTranscoder } from "./transcoder.ts";

export function mayStartLater(): boolean {
  return true;
}

export function wasmModule(): WebAssembly.Module {
  return compiled;
}

export function stringCopierModule(): WebAssembly.Module | null {
  return null;
}
