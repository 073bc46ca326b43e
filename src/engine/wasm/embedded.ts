// The module as text inside the bundle, so that importing the package needs no second file and no `await`.

import { compile } from "./compile.ts";

export { compileStringCopier as stringCopierModule } from "./string-copier.ts";

/** The build puts the module here. */
declare const ENGINE_BASE64: string;

interface Decoders {
  Uint8Array: { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> };
}

export function wasmModule(): WebAssembly.Module {
  return compile(decode(ENGINE_BASE64));
}

/** The loop runs cold and takes 2 ms, so the platform's decoders come first. */
function decode(base64: string): Uint8Array<ArrayBuffer> {
  const platform = globalThis as Decoders;
  const decoded = platform.Uint8Array.fromBase64?.(base64) ?? platform.Buffer?.from(base64, "base64");
  if (decoded !== undefined) return decoded;
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
