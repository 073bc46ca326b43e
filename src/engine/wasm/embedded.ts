// The module as text inside the bundle, so that importing the package needs no second file and no `await`.

import { encodeUtf8Into } from "../../utf8.ts";
import { isWorkerd } from "./platform.ts";
import { checkRuntime } from "./runtime-check.ts";
import type { Transcoder, TranscodingExports } from "./transcoder.ts";

// The build supplies these. scripts/embed.ts describes the text, and writes the small module that unpacks it.
declare const ENGINE_TEXT: string;
declare const ENGINE_LENGTH: number;
declare const ENGINE_UNPACKER: string;
/** See scripts/string-copier.ts. */
declare const STRING_COPIER: string;

interface Unpacker {
  readonly memory: WebAssembly.Memory;
  /** Writes the bytes at the start of the memory, from the text that follows their place. */
  unpack(): void;
}

/** workerd may compile while a worker starts, and never in a request. */
export function mayStartLater(): boolean {
  checkRuntime();
  return !isWorkerd();
}

export function wasmModule(): WebAssembly.Module {
  return new WebAssembly.Module(unpackEngine());
}

/** Null where the runtime lacks the `wasm:js-string` builtins. */
export function stringCopierModule(): WebAssembly.Module | null {
  try {
    const Module = WebAssembly.Module as new (bytes: BufferSource, options: object) => WebAssembly.Module;
    const module = new Module(fromBase64(STRING_COPIER), { builtins: ["js-string"] });
    return WebAssembly.Module.imports(module).length === 1 ? module : null;
  } catch {
    return null;
  }
}

export function startTranscoder(_exports: TranscodingExports): Transcoder | null {
  return null;
}

function unpackEngine(): Uint8Array<ArrayBuffer> {
  const unpacker = new WebAssembly.Module(fromBase64(ENGINE_UNPACKER));
  const { memory, unpack } = new WebAssembly.Instance(unpacker).exports as unknown as Unpacker;
  encodeUtf8Into(ENGINE_TEXT, new Uint8Array(memory.buffer, ENGINE_LENGTH));
  unpack();
  return new Uint8Array(memory.buffer, 0, ENGINE_LENGTH);
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
}
