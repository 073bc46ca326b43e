// Says what would keep the module from starting and how to mend it, in a tenth of the time that starting it takes.

const EMPTY_MODULE = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** `(func (result v128) (i8x16.splat (i32.const 0)))`. SIMD is the newest feature that the module uses. */
const SIMD_FUNCTION = [1, 5, 1, 0x60, 0, 1, 0x7b, 3, 2, 1, 0, 10, 8, 1, 6, 0, 0x41, 0, 0xfd, 0x0f, 0x0b];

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

export function checkRuntime(): void {
  if (typeof WebAssembly === "undefined") throw new Error(NO_WASM);
  try {
    // WebKit applies a content security policy only at instantiation.
    new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(EMPTY_MODULE)));
  } catch (cause) {
    throw new Error(FORBIDDEN, { cause });
  }
  if (!WebAssembly.validate(new Uint8Array([...EMPTY_MODULE, ...SIMD_FUNCTION]))) throw new Error(NO_SIMD);
}
