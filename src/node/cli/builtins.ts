// Node's modules, taken without `import` where that can be done. Importing one runs all its lazy getters, which load
// streams and much else, and that is a tenth of the time of a small search.

export const {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  opendirSync,
  readFileSync,
  readSync,
  readdirSync,
  statSync,
  writeSync,
} = process.getBuiltinModule?.("node:fs") ?? (await import("node:fs"));
export const { isUtf8 } = process.getBuiltinModule?.("node:buffer") ?? (await import("node:buffer"));
export const { getSystemErrorMap } = process.getBuiltinModule?.("node:util") ?? (await import("node:util"));
