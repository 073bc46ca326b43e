// Runs the fuzzer on the source, around the module that has its assertions on.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { nodeBinary } from "../bench/lib/install.ts";

const outfile = "build/fuzz.js";
await build({
  entryPoints: ["test/fuzz/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["koffi"],
  define: { ENGINE_BASE64: JSON.stringify(readFileSync("build/engine.checked.wasm", "base64")) },
});
const flags = process.argv.slice(2);
const node = flags.includes("--node")
  ? nodeBinary(flags.splice(flags.indexOf("--node"), 2)[1] ?? "")
  : process.execPath;
process.exitCode = spawnSync(node, [outfile, ...flags], { stdio: "inherit" }).status ?? 1;
