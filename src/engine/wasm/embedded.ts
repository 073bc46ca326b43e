/** The build puts the module here. */
declare const ENGINE_BASE64: string;

export function wasmModule(): WebAssembly.Module {
  const binary = atob(ENGINE_BASE64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
