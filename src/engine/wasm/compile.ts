// Compiles the module, or says what stands in the way and how to mend it.

const EMPTY_MODULE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

const NO_WASM =
  "leftmost needs WebAssembly, which is turned off here. " +
  "Run without --jitless, or exempt this site from the browser's lockdown or enhanced security mode.";
const FORBIDDEN =
  "leftmost is not allowed to compile its WebAssembly module. " +
  "In a browser, add 'wasm-unsafe-eval' to script-src in the Content-Security-Policy. " +
  'In an edge worker, bundle with the "workerd" or "edge-light" export condition.';
const NO_SIMD =
  "leftmost needs WebAssembly SIMD, which this runtime or processor lacks. " +
  "Use a current browser or runtime, on ARM64 or on x86 with SSE4.1, which a virtual machine may hide.";

/** `unpack` gives the module's bytes, and runs Wasm to do so. */
export function compile(unpack: () => Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (typeof WebAssembly === "undefined") throw new Error(NO_WASM);
  let bytes: Uint8Array<ArrayBuffer> | undefined;
  try {
    bytes = unpack();
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    // Both faults are a CompileError, worded differently in each runtime.
    if (!mayCompile()) throw new Error(FORBIDDEN, { cause });
    // SIMD is the newest feature that the module uses.
    if (bytes && !WebAssembly.validate(bytes)) throw new Error(NO_SIMD, { cause });
    throw cause;
  }
}

/** WebKit applies a content security policy only at instantiation. */
function mayCompile(): boolean {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(EMPTY_MODULE)));
    return true;
  } catch {
    return false;
  }
}
