/** Starts the module, and returns its exports. */
export function instantiate(module: WebAssembly.Module, host: WebAssembly.ModuleImports): WebAssembly.Exports {
  // Only the module with assertions imports this. A string is UTF-16, after its length in bytes.
  const abort = (_message: number, file: number, line: number): never => {
    const { buffer } = exports.memory as WebAssembly.Memory;
    const name = new Uint16Array(buffer, file, new Uint32Array(buffer)[file / 4 - 1] / 2);
    throw new Error(`an assertion failed at ${String.fromCharCode(...name)}:${line}`);
  };
  const { exports } = new WebAssembly.Instance(module, { host, env: { abort } });
  // The instance keeps them in a slow kind of object.
  return { ...exports };
}
