// Runs the fuzzer on the source, around the module that has its assertions on.

import { spawnSync } from "node:child_process";
import { build } from "esbuild";
import { nodeBinary } from "../bench/lib/install.ts";
import { embed } from "./embed.ts";

const outfile = "build/fuzz.js";
await build({
  entryPoints: ["test/fuzz/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  external: ["koffi"],
  define: await embed("build/engine.checked.wasm"),
});
const flags = process.argv.slice(2);
const node = flags.includes("--node")
  ? nodeBinary(flags.splice(flags.indexOf("--node"), 2)[1] ?? "")
  : process.execPath;
process.exitCode = spawnSync(node, [outfile, ...flags], { stdio: "inherit" }).status ?? 1;
