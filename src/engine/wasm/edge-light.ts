// As workerd.ts, in the spelling of Vercel's edge runtime.

import compiled from "./engine.wasm?module";

export function mayStartLater(): boolean {
  return true;
}

export function wasmModule(): WebAssembly.Module {
  return compiled;
}

export function stringCopierModule(): WebAssembly.Module | null {
  return null;
}

export { startTranscoder } from "./transcoder.ts";
