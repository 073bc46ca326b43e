// Node's modules, taken without `import` where that can be done. Importing one runs all its lazy getters, which load
// streams and much else, and that is a tenth of the time of a small search.

/** From `node:fs`. */
export const {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  opendirSync,
  readFileSync,
  readSync,
  readdirSync,
  realpathSync,
  statSync,
  writeSync,
} = process.getBuiltinModule?.("node:fs") ?? (await import("node:fs"));
/** From `node:buffer`. */
export const { isUtf8 } = process.getBuiltinModule?.("node:buffer") ?? (await import("node:buffer"));
/** From `node:util`. */
export const { getSystemErrorMap } = process.getBuiltinModule?.("node:util") ?? (await import("node:util"));
