// Runs the fuzzer on the source, around the module that has its assertions on.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outfile = "build/fuzz.js";
await build({
  entryPoints: ["test/fuzz/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  define: { ENGINE_BASE64: JSON.stringify(readFileSync("build/engine.checked.wasm", "base64")) },
});
await import(pathToFileURL(outfile).href);
